"""The other ways in which people write a language's words. The base class knows none."""

from collections.abc import Iterator, Sequence
from typing import Protocol

from lexdb.analysis import Analysis


class Known(Protocol):
    """A lexicon's file, as it now stands."""

    def analyze(self, written: str, guess: bool) -> tuple[Analysis, ...]: ...
    def commonness(self, word: str) -> float: ...


class Orthography:
    """A `word` is normalised, and has no prefix that a sign sets off."""

    months: Sequence[Sequence[str]] = ()
    """The names of each month."""
    calling_code = ""
    """What stands for the first 0 of a telephone number, from abroad."""

    def is_plain(self, word: str) -> bool:
        """A quick test of a word as it is written. If it passes, it is normal, and a text has no other terms for it."""
        return False

    def other_lemmas(self, written: str, word: str, lemmas: list[str], is_query: bool) -> list[str]:
        """Those of the other spellings that a word may stand for. It has these `lemmas` of its own."""
        return []

    def bare_forms(self, word: str, is_query: bool) -> list[str]:
        """Keys that stay the same whichever signs an abbreviation is written with. A text's plain word has none."""
        return []

    def pieces(self, word: str, lemmas: list[str], is_query: bool) -> list[str]:
        """The words that may be glued together in this one."""
        return []

    def spelt_out(self, word: str) -> list[tuple[str, ...]]:
        """The words that an abbreviation stands for."""
        return []

    def as_one(self, words: Sequence[str]) -> list[str]:
        """The lemmas of the abbreviations and compounds that stand for these words in a row."""
        return []

    def joined(self, pieces: Sequence[str], signs: Sequence[str]) -> list[str] | None:
        """The words that pieces make, with these signs between them. None if they are not this language's own."""
        return None

    def has_ending(self, word: str, sign: str, ending: str) -> bool:
        """Whether what follows a sign only gives the word another gender."""
        return False

    def direction(self, word: str) -> int:
        """Above 0 if a word seems to be stored from its end, and below 0 if it is not. It is 3 where that is sure."""
        return 0

    def unfinished(self, word: str) -> str:
        """How a longer word that starts with these letters spells them."""
        return word

    def finished(self, word: str) -> str:
        """How a word of just these letters spells them."""
        return word

    def slips(self, word: str) -> Iterator[tuple[str, float]]:
        """What may have been meant by one who spells by ear, or hits the next key. Any other slip costs 1."""
        return iter(())

    def retyped(self, keys: str) -> str | None:
        """What the same keys give in the keyboard's other layout."""
        return None
