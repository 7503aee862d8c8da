"""Where the terms of a word come from. Indexes, local lexicons and queries know a language only through this."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence

from lexdb._ext.tokenizer import Tokenizer
from lexdb.errors import UsageError
from lexdb.features import restriction
from lexdb.languages.orthography import Orthography
from lexdb.store.caches import SHARED, Budget

Weighed = tuple[tuple[str, float], ...]

EXACT = "="
"""Marks the term of the word itself, apart from a lemma that is spelt the same."""
LONGEST_TERM = 200
"""Engines refuse very long terms, so a run of letters is cut to this many."""
MINOR = 0.5
"""A word of less importance is a function word."""


class TermSource(ABC):
    """A language's words and what they stand for. It must pickle, since Dask and scikit-learn send it on."""

    language: str
    tokenizer: Tokenizer
    fingerprint: str
    """Differs between sources that may answer differently."""
    settings: Mapping[str, str | None]
    """The arguments with which `open_source` opens this source again."""
    budget: Budget = SHARED
    """For the caches of whatever uses this source."""
    orthography = Orthography()
    prefixes: frozenset[str] = frozenset()
    """The letters that may stand before a word."""
    latin_is_foreign = False

    @abstractmethod
    def normalize(self, word: str) -> str:
        """The spelling, in lower case, under which a word matches exactly."""

    @abstractmethod
    def lemmas(self, word: str) -> Weighed:
        """The terms of a word as it is written, with weights up to 1, likeliest first. Never empty."""

    def knows(self, word: str) -> bool:
        """Whether a lexicon has the word, so that its lemmas are no guess."""
        return False

    def bases(self, word: str) -> list[str]:
        """What is left of a word behind each prefix that it is likely to have."""
        return []

    def sought(self, word: str) -> Weighed:
        """The terms that a query's word asks for. A compound is found by its parts, but does not ask for them."""
        return self.lemmas(word)

    def importance(self, word: str) -> float:
        """How much a query's word counts in ranking, apart from its rarity. A noun has 1, and a function word 0.3."""
        return 1.0

    def roots(self, word: str, epsilon: float) -> list[str]:
        """The roots of the word's likely lemmas."""
        return []

    def family(self, root: str) -> Sequence[str]:
        """The lemmas of a root."""
        return ()

    def has_features(self, where: str) -> bool:
        """Whether any word has these features."""
        return False

    def forms(self, lemma: str, where: str) -> Sequence[str]:
        """The forms of a lemma that have these features."""
        return ()

    def fits(self, word: str, lemma: str, where: str) -> bool:
        """Whether the word has a reading under this lemma with these features."""
        return False

    def in_context(self, text: str) -> Mapping[int, Weighed]:
        """More terms that depend on the sentence, such as senses, by the position of their word."""
        return {}


def likely(lemmas: Weighed, epsilon: float) -> Weighed:
    """Hemed's threshold: the best lemma, and the others that weigh at least `epsilon`."""
    return lemmas if len(lemmas) < 2 else (lemmas[0], *(pair for pair in lemmas[1:] if pair[1] >= epsilon))


def check_features(source: TermSource, where: str | None) -> None:
    """A misspelt feature would otherwise hold no word to anything, in silence."""
    if where is not None and restriction(where).conditions and not source.has_features(where):
        raise UsageError(f"no word of this lexicon has the features {where!r}; `lexdb analyze` shows their spelling")
