"""Which of a corpus's words a query word stands for. An index and a local lexicon share the rule."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Self

from lexdb.corpus.terms import EPSILON, EXACT, TermSource, check_epsilon, check_features, likely
from lexdb.search.query import Word

Vocabulary = Callable[[str, float], Iterable[tuple[str, str]]]
"""For a term and an epsilon, the words that have the term: each as the engine holds it, and as it is looked up."""


@dataclass(frozen=True)
class Reach:
    epsilon: float = EPSILON
    """Holds on both sides: for the lemmas of the query's word, and for those of each word of the corpus."""
    where: str | None = None
    """Features that a match must have. It is not applied to a word whose lemmas can never have them."""
    root: bool = False

    def checked(self, source: TermSource) -> Self:
        check_epsilon(self.epsilon)
        check_features(source, self.where)
        return self

    def words(self, source: TermSource, vocabulary: Vocabulary, word: Word) -> list[str]:
        """Never empty: where the corpus has nothing, a word that it lacks stands in."""
        if word.match == "term":
            return [word.text]
        own = source.normalize(word.text)
        found = [held for held, _ in vocabulary(EXACT + own, 0)]
        if word.match == "exact":
            return found or [own]
        lemmas = self._lemmas(source, word.text)
        if (where := self.where) and (forms := [form for lemma in lemmas for form in source.forms(lemma, where)]):
            fitting = [
                held
                for lemma in lemmas
                for held, spelling in vocabulary(lemma, self.epsilon)
                if source.fits(spelling, lemma, where)
            ]
            absent = (form for form in forms if not any(vocabulary(EXACT + source.normalize(form), 0)))
            return list(dict.fromkeys(fitting)) or [next(absent, own + "0")]
        found += [held for lemma in lemmas for held, _ in vocabulary(lemma, self.epsilon)]
        return list(dict.fromkeys(found)) or [own]

    def _lemmas(self, source: TermSource, word: str) -> list[str]:
        lemmas = [lemma for lemma, _ in likely(source.sought(word), self.epsilon)]
        if self.root:
            lemmas += [lemma for root in source.roots(word, self.epsilon) for lemma in source.family(root)]
        return list(dict.fromkeys(lemmas))
