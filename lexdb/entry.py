"""The unit that every source yields and every build takes."""

from typing import NamedTuple


class Entry(NamedTuple):
    """One reading of one form. Pass the fields after `root` by name."""

    form: str
    """The inflected word, without prefixes."""
    lemma: str
    pos: str = ""
    """A Universal Dependencies part of speech, such as `NOUN`."""
    features: str = ""
    """Universal Dependencies features, such as `Gender=Fem|Number=Plur`."""
    root: str = ""
    homograph: int = 0
    """Tells apart lemmas that are spelt alike; 0 when there is no need."""
    prefixes: str = ""
    """Attributes of the prefix table, split by spaces. Empty leaves them to the language's mask rules."""


class Source(NamedTuple):
    """Where entries came from, as a lexicon records it."""

    name: str
    licence: str = ""
