"""One reading of one word."""

from collections.abc import Mapping
from typing import NamedTuple


class Analysis(NamedTuple):
    prefix: str
    """The particles in front of the form."""
    form: str
    lemma: str
    homograph: int
    """Tells apart lemmas that are spelt alike; 0 when there is no need."""
    root: str
    pos: str
    features: Mapping[str, str]
    weight: float = 1.0
    """The weights of a word's analyses sum to 1."""
    source: str = "lexicon"
    """How it was found: `lexicon`, `user`, `variant` or `guess`."""
