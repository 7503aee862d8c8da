"""What a language knows beyond its profile. The base class knows nothing, and serves most languages."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from lexdb.analysis import Analysis
from lexdb.entry import Entry


class Respellings(NamedTuple):
    """Other spellings of a word that are about equally likely."""

    words: list[str]
    likelihood: float
    """That a hit among them is what was meant. Below 1, guesses are offered beside it."""


class Segment(NamedTuple):
    """One syntactic word of a token."""

    form: str
    lemma: str
    pos: str
    features: Mapping[str, str]


class Rules:
    def full_spellings(self, written: str) -> list[tuple[str, float]]:
        """How a word with points may be spelt without them, each with a cost: the fullest first, and its own last.

        Empty if it has no points.
        """
        return []

    def disagreement(self, written: str, analysis: Analysis) -> float:
        """How badly a reading fits the points of a word; 0 if it fits."""
        return 0

    def respellings(self, word: str) -> Iterator[Respellings]:
        """Variant spellings of a normalised word, the surest first."""
        return iter(())

    def guesses(self, particles: str, form: str) -> list[Analysis]:
        """Readings of an unknown form behind a prefix, with weights in no unit."""
        return []

    def particle(self, letters: str) -> Segment:
        return Segment(letters, letters, "X", {})

    def with_suffix_apart(self, analysis: Analysis) -> list[Segment]:
        """A reading's form as its host and, if it has one, its pronoun suffix."""
        return [Segment(analysis.form, analysis.lemma, analysis.pos, analysis.features)]

    def root_spellings(self, root: str) -> list[str]:
        return [root]

    def inflect_like(self, lemma: str, model: str, pos: str) -> list[Entry] | None:
        """The forms of a new lemma by the grammar of `model`, or None if that is not known."""
        return None


def rules_of(language: str) -> Rules:
    if language == "he":
        from lexdb.languages.he.rules import HebrewRules

        return HebrewRules()
    return Rules()
