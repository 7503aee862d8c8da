"""Benchmarks: `python -m bench` runs the main suite, and `python -m bench.NAME` one of the others."""
