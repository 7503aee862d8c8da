"""Derive the built-in morpheme lists and their costs: `python -m bench.morpheme_lists [CODE...]`."""
