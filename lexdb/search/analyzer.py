"""The one analyzer behind every adapter: text in, terms out."""

from typing import Any, NamedTuple

from lexdb._ext.analyzer import TextTerms
from lexdb.arguments import EPSILON, check_share
from lexdb.lexicon import Lexicon
from lexdb.search.query.parsing import parse_query
from lexdb.search.query.syntaxes import Syntax
from lexdb.search.query.tree import Query, Word, resolve
from lexdb.terms.choosing import as_source
from lexdb.terms.source import EXACT, TermSource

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


class Analyzer:
    """Gives each word its exact term and its lemmas in `lexicon` that weigh at least `epsilon`. It pickles.

    The lexicon is the built-in one by default. An unknown word is guessed, or stands for itself. With `exact=False`,
    only lemmas are given. Raises `UsageError` unless `epsilon` is from 0 to 1.
    """

    def __init__(self, lexicon: Lexicon | TermSource | None = None, epsilon: float = EPSILON, exact: bool = True):
        self.source, self.epsilon, self.exact = as_source(lexicon), check_share(epsilon), exact
        self._terms = TextTerms(self.source, epsilon, EXACT if exact else None, LONGEST_TERM)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.source, self.epsilon, self.exact)

    def __repr__(self) -> str:
        return f"Analyzer({self.source.language!r}, epsilon={self.epsilon}, exact={self.exact})"

    def __call__(self, text: str) -> list[str]:
        """The terms of `text` as a list of strings, which is what scikit-learn and bm25s take."""
        return self._terms.flat(text)

    def terms(self, text: str) -> list[Term]:
        """Every term of `text`, in order: at each position the exact word, and then its lemmas, likeliest first."""
        return self._terms.named(text, Term)


def text_terms(analyzer: Analyzer) -> TextTerms:
    """For an adapter: the terms of a text in its engine's shape."""
    return analyzer._terms


def written_query(analyzer: Analyzer, query: str | Query, syntax: Syntax) -> Any:
    """A query in the terms of an analyzer, and in the syntax of an adapter's engine."""

    def choices(word: Word) -> list[str]:
        if word.match == "term":
            return [word.text]
        terms = analyzer._terms.of_word(word.text)
        return terms[:1] if word.match == "exact" and analyzer.exact else terms

    tree = resolve(parse_query(analyzer.source, query), choices)
    return syntax.nothing if tree is None else syntax.render(tree)
