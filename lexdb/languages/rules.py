"""What a language knows beyond its profile. The base class knows nothing, and serves most languages."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple, Protocol

from lexdb.analysis import Analysis
from lexdb.entry import Entry
from lexdb.errors import UsageError
from lexdb.languages.orthography import Known, Orthography


class Segment(NamedTuple):
    """One syntactic word of a token."""

    form: str
    lemma: str
    pos: str
    features: Mapping[str, str]


class Line(NamedTuple):
    """One lemma of a built-in dictionary. The fields are the file's columns, then where the line stands."""

    lemma: str
    homograph: int = 0
    pos: str = ""
    gender: str = ""
    inflection: str = "fixed"
    """The `class` column."""
    root: str = ""
    pointed: str = ""
    irregular: str = ""
    variants: str = ""
    prefixes: str = ""
    suffixes: str = ""
    layer: str = ""
    gloss: str = ""
    path: str | None = None
    number: int | None = None


class DerivedForms(Protocol):
    """Words that grammar makes from those of a lexicon, which seldom lists them."""

    def analyses(
        self, word: str, stated: list[Analysis], look_up: Callable[[str], list[Analysis]]
    ) -> list[Analysis]: ...
    def paradigm(self, given: Analysis) -> list[Analysis]: ...
    def stem(self, form: str) -> str: ...


class Sounds(Protocol):
    """A phonemic script. Each function gives None where the vowels are not known."""

    def of_reading(self, analysis: Analysis, written: str = "") -> str | None: ...
    def of_token(self, reading: Analysis, written: str) -> str: ...
    def fits_points(self, reading: Analysis, written: str) -> bool | None: ...


class LanguageRules:
    digraphs: tuple[str, ...] = ()
    """Pairs of normalised letters that are one letter in the language's other alphabet."""

    def full_spellings(self, written: str) -> list[tuple[str, float]]:
        """How a word with points may be spelt without them, each with a cost: the fullest first, and its own last.

        Empty if it has no points.
        """
        return []

    def disagreement(self, written: str, analysis: Analysis) -> float:
        """How badly a reading fits the points of a word; 0 if it fits."""
        return 0

    def respellings(self, word: str) -> Iterator[tuple[list[str], float]]:
        """Groups of variant spellings of a normalised word, the surest first.

        Each comes with the likelihood that a hit among them was meant. Below 1, guesses are offered beside it.
        """
        return iter(())

    def guessed_tags(self) -> list[tuple[str, Mapping[str, str]]]:
        """The parts of speech, with their features, that a guess may have."""
        return []

    def guesses(self, particles: str, form: str) -> list[tuple[int, str, float]]:
        """Readings of an unknown form behind a prefix: a place in `guessed_tags`, a lemma, and a weight in no unit."""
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

    def entries(self) -> Iterator[Entry]:
        """Every form of the language's built-in dictionary."""
        return iter(())

    def dictionary(self) -> Iterable[Line]:
        return ()

    def derived_forms(self) -> DerivedForms | None:
        return None

    def in_alphabet(self, text: str, alphabet: str | None = None) -> str:
        """A text in the named one of a language's two alphabets, or else in the one that it is not in."""
        return text

    def in_alphabet_of(self, typed: str, text: str) -> str:
        return text

    def ascii_readings(self, text: str) -> list[str]:
        """What a dictionary that is written in ASCII may mean by a text, the likeliest first."""
        return [text]

    def transliteration(self) -> tuple[Callable[[str], str], Callable[[str], str]]:
        """Functions into Latin letters and back, for a terminal that cannot show the language's own."""
        return str, str

    def orthography(self, known: Callable[[], Known]) -> Orthography:
        """`known` gives the lexicon against which other spellings are checked."""
        return Orthography()

    def sounds(self) -> Sounds:
        raise UsageError("this language has no phonemic script")
