"""The one analyzer behind every adapter: text in, terms out."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple, TypeVar

from lexdb.corpus.terms import EPSILON, EXACT, TermSource, Weighed, check_epsilon, likely
from lexdb.lexicon import Lexicon
from lexdb.search.parsing import parse_query
from lexdb.search.query import Query, Resolved, Word, resolve
from lexdb.search.sources import as_source

Value = TypeVar("Value")

_REMEMBERED = 1 << 18
LONGEST_TERM = 200
"""Engines refuse very long terms, so a run of letters is cut to this many."""


class Term(NamedTuple):
    text: str
    """A lemma, or `=` and the normalised word."""
    position: int
    """The number of its word in the text. The terms of one word share it."""
    start: int
    end: int
    """The word is `text[start:end]` of the original."""
    weight: float


class Memo(dict[str, Value]):
    """Remembers a function of a word, and starts afresh when it has grown large."""

    def __init__(self, function: Callable[[str], Value]) -> None:
        self._function = function

    def __missing__(self, word: str) -> Value:
        if len(self) >= _REMEMBERED:
            self.clear()
        value = self[word] = self._function(word)
        return value


class Analyzer:
    """Gives each word its exact term and its lemmas that weigh at least `epsilon`. It pickles.

    Calling it gives the terms as a list of strings, which is what scikit-learn and bm25s take. With `exact=False`,
    only lemmas are given.
    """

    def __init__(self, lexicon: Lexicon | TermSource | None = None, epsilon: float = EPSILON, exact: bool = True):
        self.source, self.epsilon, self.exact = as_source(lexicon), check_epsilon(epsilon), exact
        self._terms = Memo(self._of_word)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.source, self.epsilon, self.exact)

    def __repr__(self) -> str:
        return f"Analyzer({self.source.language!r}, epsilon={self.epsilon}, exact={self.exact})"

    def __call__(self, text: str) -> list[str]:
        terms = [term for word in self.source.tokenizer.words(text) for term, _ in self._terms[word]]
        return terms + [term for more in self.source.in_context(text).values() for term, _ in more]

    def terms(self, text: str) -> list[Term]:
        """Every term of a text, in order: at each position the exact word, and then its lemmas, likeliest first."""
        return [
            Term(term, position, start, end, weight)
            for position, (start, end, terms) in enumerate(self._positions(text))
            for term, weight in terms
        ]

    def _positions(self, text: str) -> Iterator[tuple[int, int, Weighed]]:
        """The start, the end and the terms of each word."""
        more = self.source.in_context(text)
        for position, (word, start, end) in enumerate(self.source.tokenizer.tokens(text, False)):
            yield start, end, self._terms[word] + more[position] if position in more else self._terms[word]

    def _resolved(self, query: str | Query) -> Resolved | None:
        """A query in the terms of this analyzer, for an adapter to render. None if it has no words."""
        return resolve(parse_query(self.source, query), self._choices)

    def _choices(self, word: Word) -> list[str]:
        if word.match == "term":
            return [word.text]
        terms = [term for term, _ in self._terms[word.text]]
        return terms[:1] if word.match == "exact" and self.exact else terms

    def _of_word(self, word: str) -> Weighed:
        lemmas = likely(self.source.lemmas(word), self.epsilon)
        terms = ((EXACT + self.source.normalize(word), 1.0), *lemmas) if self.exact else lemmas
        return tuple((term[:LONGEST_TERM], weight) for term, weight in terms)
