"""Which of a corpus's words a query word stands for. An index and a local lexicon share the rule."""

import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Protocol, Self

from lexdb.arguments import EPSILON, check_share
from lexdb.search.query.tree import Word
from lexdb.terms.source import EXACT, TermSource, check_features, likely
from lexdb.terms.tolerance import Tolerance

MOST_STARTING = 1000
"""The most words of a corpus that a star stands for. The shortest are kept."""


class Vocabulary(Protocol):
    """A corpus's words, each as the engine holds it and as it is looked up."""

    def having(self, term: str, epsilon: float) -> Iterable[tuple[str, str]]:
        """Those that have the term, with at least this weight."""

    def having_any(self, terms: list[str]) -> Iterable[tuple[str, str]]: ...

    def starting(self, beginnings: list[str]) -> Iterable[tuple[str, str]]:
        """Those whose normal spelling has one of these beginnings."""


@dataclass(frozen=True)
class MatchOptions:
    epsilon: float = EPSILON
    """Holds on both sides: for the lemmas of the query's word, and for those of each word of the corpus."""
    where: str | None = None
    """Features that a match must have. It is not applied to a word whose lemmas can never have them."""
    root: bool = False

    def checked(self, source: TermSource) -> Self:
        check_share(self.epsilon)
        check_features(source, self.where)
        return self

    def words(self, source: TermSource, vocabulary: Vocabulary, word: Word) -> list[str]:
        """The corpus's words that a query's word matches. If there are none, a word that the corpus lacks stands in.

        Only its other spellings may be none.
        """
        if word.match == "term":
            return [word.text]
        if word.match == "start":
            return starting(source, vocabulary.starting, word.text) or [source.normalize(word.text)]
        if word.match == "loose":
            terms = [] if self.holds(source, word.text) else Tolerance(source).sought(word.text, self.epsilon)
            return list({held: None for held, _ in vocabulary.having_any(terms)})
        own = source.normalize(word.text)
        found = [held for held, _ in vocabulary.having(EXACT + own, 0)]
        if word.match == "exact":
            return found or [own]
        lemmas = self._lemmas(source, word.text)
        if (where := self.where) and (forms := [form for lemma in lemmas for form in source.forms(lemma, where)]):
            fitting = [
                held
                for lemma in lemmas
                for held, spelling in vocabulary.having(lemma, self.epsilon)
                if source.fits(spelling, lemma, where)
            ]
            absent = (form for form in forms if not any(vocabulary.having(EXACT + source.normalize(form), 0)))
            return list(dict.fromkeys(fitting)) or [next(absent, own + "0")]
        found += [held for lemma in lemmas for held, _ in vocabulary.having(lemma, self.epsilon)]
        return list(dict.fromkeys(found)) or [own]

    def holds(self, source: TermSource, word: str) -> bool:
        """Whether a word's matches must have the features, which cannot be told of another spelling."""
        return bool(self.where and any(source.forms(each, self.where) for each in self._lemmas(source, word)))

    def _lemmas(self, source: TermSource, word: str) -> list[str]:
        lemmas = [lemma for lemma, _ in likely(source.sought(word), self.epsilon)]
        if self.root:
            lemmas += [lemma for root in source.roots(word, self.epsilon) for lemma in source.family(root)]
        return list(dict.fromkeys(lemmas))


def starting(
    source: TermSource, beginning: Callable[[list[str]], Iterable[tuple[str, str]]], letters: str
) -> list[str]:
    """The words that start with some letters, or have a likely reading that does so behind its prefix."""
    stems = tuple(Tolerance(source).stems(letters))
    words = set(beginning([prefix + stem for prefix in ("", *source.prefixes) for stem in stems]))
    found: list[str] = []
    for held, spelling in sorted(words, key=lambda pair: (len(pair[1]), pair)):
        if source.normalize(spelling).startswith(stems) or any(
            each.startswith(stems) for each in source.bases(spelling)
        ):
            if len(found) == MOST_STARTING:
                warnings.warn(f"{letters}* stands for only its {MOST_STARTING:,} shortest words", stacklevel=1)
                break
            found.append(held)
    return found
