"""Where the terms of a word come from. Indexes, local lexicons and queries know a language only through this."""

import re
import unicodedata
from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from typing import Any

from lexdb._ext.tokenizer import Tokenizer
from lexdb.analysis import Analysis
from lexdb.errors import UsageError, WrongTypeError
from lexdb.features import Features, restriction
from lexdb.lexicon import Lexicon
from lexdb.lookup.misses import itself
from lexdb.lookup.snapshot import Snapshot

Weighed = tuple[tuple[str, float], ...]

EPSILON = 0.1
EXACT = "="
"""Marks the term of the word itself, apart from a lemma that is spelt the same."""

# A question's own words are rare in documents, so rarity alone would rank by them. Answers reword verbs, but not names.
_IMPORTANCE = {
    **dict.fromkeys(("ADP", "AUX", "CCONJ", "DET", "PART", "PRON", "SCONJ"), 0.3),
    **dict.fromkeys(("ADV", "VERB"), 0.8),
    **dict.fromkeys(("NUM", "PROPN", "X"), 1.3),
}
_INTERROGATIVE = 0.1
_THOUSANDS = re.compile(r"(?<![0-9,.])[0-9]{1,3}(,[0-9]{3})+$")


class TermSource(ABC):
    """A language's words and what they stand for. It must pickle, since Dask and scikit-learn send it on."""

    language: str
    tokenizer: Tokenizer
    fingerprint: str
    """Differs between sources that may answer differently."""
    settings: Mapping[str, str | None]
    """The arguments with which `lexdb.search.sources.open_source` opens this source again."""

    @abstractmethod
    def normalize(self, word: str) -> str:
        """The spelling, in lower case, under which a word matches exactly."""

    @abstractmethod
    def lemmas(self, word: str) -> Weighed:
        """The terms of a word as it is written, with weights up to 1, likeliest first. Never empty."""

    def sought(self, word: str) -> Weighed:
        """Those that a query's word asks for. A compound is found by its parts, but does not ask for them."""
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


class LexiconSource(TermSource):
    """Lemmas from a lexicon, with variants and guesses for the words that it lacks."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._given = lexicon
        # Among a corpus's lemmas alone, a query for משטרה would mean משטר wherever no police are mentioned.
        self.lexicon = whole(lexicon)
        snapshot = self.lexicon._snapshot
        self.language, self.tokenizer, self._fold = snapshot.profile.language, snapshot.tokenizer, snapshot.fold
        self.fingerprint = snapshot.fingerprint
        self.settings = {"language": None, "db": lexicon._path, "user": lexicon._user}

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._given,)

    def normalize(self, word: str) -> str:
        return unicodedata.normalize("NFC", self._fold(word).lower()) or word

    def lemmas(self, word: str) -> Weighed:
        lexicon, spelling = self.lexicon, self._known_spelling(word)
        if spelling is not None:
            return lexicon.weigh(spelling, 0)
        if self.language == "he" and (number := _THOUSANDS.search(word)):
            return self.lemmas(word[: number.start()] + number[0].replace(",", ""))
        if word.isascii() and self.language == "he":
            return ((self.normalize(word), 1.0),)
        weights: dict[str, float] = {}
        for analysis in lexicon._snapshot.analyses(word, True):
            weights.setdefault(
                analysis.lemma.lower() if analysis.source == "guess" else analysis.lemma, analysis.weight
            )
        total = sum(weights.values())
        return tuple((lemma, weight / total) for lemma, weight in weights.items()) or ((self.normalize(word), 1.0),)

    def importance(self, word: str) -> float:
        return sum(
            each.weight * (_INTERROGATIVE if each.features.get("PronType") == "Int" else _IMPORTANCE.get(each.pos, 1))
            for each in self.analyses(word) or [itself(word)]
        )

    def roots(self, word: str, epsilon: float) -> list[str]:
        lemmas = dict(likely(self.lemmas(word), epsilon))
        return list(dict.fromkeys(each.root for each in self.analyses(word) if each.root and each.lemma in lemmas))

    def family(self, root: str) -> Sequence[str]:
        return self.lexicon.family(root)

    def has_features(self, where: str) -> bool:
        snapshot, allows = self.lexicon._snapshot, restriction(where).allows
        own = (entry for entries in snapshot.user.entries.values() for entry in entries) if snapshot.user else ()
        return any(allows(tag.pos, tag.features) for tag in snapshot.tags) or any(
            allows(entry.pos, Features(entry.features)) for entry in own
        )

    def forms(self, lemma: str, where: str) -> Sequence[str]:
        return self.lexicon.expand(lemma, where, prefixes=False)

    def fits(self, word: str, lemma: str, where: str) -> bool:
        return any(
            each.lemma == lemma and restriction(where).allows(each.pos, each.features) for each in self.analyses(word)
        )

    def analyses(self, word: str) -> tuple[Analysis, ...]:
        return self.lexicon.analyze(self._known_spelling(word) or word, guess=True)

    def _known_spelling(self, word: str) -> str | None:
        """A capital may only start a sentence, and a query may lack one."""
        if self.lexicon.stem(word):
            return word
        return next((each for each in (word.lower(), word.title()) if each != word and self.lexicon.stem(each)), None)


class _WholeLexicon(Lexicon):
    def _read(self) -> Snapshot:
        snapshot = super()._read()
        snapshot.local = None
        return snapshot


def snapshot_of(lexicon: Lexicon) -> Snapshot:
    if not isinstance(lexicon, Lexicon):
        raise WrongTypeError(f"expected a lexicon, as lexdb.open gives, but got {type(lexicon).__name__}")
    return lexicon._snapshot


def whole(lexicon: Lexicon) -> Lexicon:
    """The lexicon itself or, for a local one, all that its parent knew."""
    snapshot = snapshot_of(lexicon)
    if not snapshot.local:
        return lexicon
    if _WholeLexicon not in snapshot.layers:
        snapshot.layers[_WholeLexicon] = _WholeLexicon(lexicon._path, lexicon._user, lexicon._cache_mb)
    parent: Lexicon = snapshot.layers[_WholeLexicon]
    return parent


def likely(lemmas: Weighed, epsilon: float) -> Weighed:
    """Hemed's threshold: the best lemma, and the others that weigh at least `epsilon`."""
    return lemmas if len(lemmas) < 2 else (lemmas[0], *(pair for pair in lemmas[1:] if pair[1] >= epsilon))


def check_features(source: TermSource, where: str | None) -> None:
    """A misspelt feature would otherwise hold no word to anything, in silence."""
    if where is not None and restriction(where).conditions and not source.has_features(where):
        raise UsageError(f"no word of this lexicon has the features {where!r}; `lexdb analyze` shows their spelling")


def check_epsilon(epsilon: float) -> float:
    if not isinstance(epsilon, int | float) or not 0 <= epsilon <= 1:
        raise UsageError(f"epsilon must be a number from 0 to 1, but is {epsilon!r}")
    return epsilon
