"""The one analyzer behind every adapter: text in, terms out."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from lexdb._ext.analyzer import TextTerms
from lexdb.arguments import EPSILON, check_share
from lexdb.lexicon import Lexicon
from lexdb.search import reranking
from lexdb.search.query.parsing import parse_query
from lexdb.search.query.spellings import with_spellings
from lexdb.search.query.syntax import MainWord, Syntax
from lexdb.search.query.tree import Phrase, Query, Word, resolve, without, words_of
from lexdb.search.ranking import Ranking
from lexdb.search.reranking import Reranked
from lexdb.terms.choosing import as_source
from lexdb.terms.source import EXACT, LONGEST_TERM, MINOR, TermSource
from lexdb.terms.tolerance import Tolerance

_MOST_MAIN_WORDS = 16
"""Only so many words of a query are ranked by their closeness."""


class Term(NamedTuple):
    text: str
    """A lemma, or `=` and the normalised word."""
    position: int
    """The number of its word in the text. The terms of one word share it."""
    start: int
    end: int
    """The word is `text[start:end]` of the original. The term of tied words, such as Wi-Fi, spans them all."""
    weight: float


class Analyzer:
    """Gives each word its exact term and its lemmas in `lexicon` that weigh at least `epsilon`. It pickles.

    The lexicon is the built-in one by default. An unknown word is guessed, or stands for itself. With `exact=False`,
    only lemmas are given. With `function_words=False`, words such as prepositions and question words are left out of
    texts and queries, and take no position. Raises `UsageError` unless `epsilon` is from 0 to 1.
    """

    def __init__(
        self,
        lexicon: Lexicon | TermSource | None = None,
        epsilon: float = EPSILON,
        exact: bool = True,
        function_words: bool = True,
    ):
        self.source, self.epsilon = as_source(lexicon), check_share(epsilon)
        self.exact, self.function_words = exact, function_words
        mark, least = EXACT if exact else None, 0 if function_words else MINOR
        self._terms = TextTerms(self.source, Tolerance(self.source), epsilon, mark, LONGEST_TERM, least)
        self._ranking = Ranking(self.source, self._terms if exact and function_words else None)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.source, self.epsilon, self.exact, *([] if self.function_words else [False]))

    def __repr__(self) -> str:
        more = "" if self.function_words else ", function_words=False"
        return f"Analyzer({self.source.language!r}, epsilon={self.epsilon}, exact={self.exact}{more})"

    def __call__(self, text: str) -> list[str]:
        """The terms of `text` as a list of strings, which is what scikit-learn and bm25s take."""
        return self._terms.flat(text)

    def terms(self, text: str) -> list[Term]:
        """Every term of `text`, in order: a word's exact term, its lemmas, likeliest first, then other spellings."""
        return self._terms.named(text, Term)

    def rerank(self, typed: str | Query, texts: Iterable[str], scores: Iterable[float] | None = None) -> list[Reranked]:
        """An engine's best hits for the query that was `typed`, in lexdb's order, each with a snippet.

        `texts` are the hits' original texts, best first, and `scores` are the engine's, if it has any. No hit is
        dropped, and ties keep their order. Raises `UsageError` for a query past a limit, or for scores that are not one
        finite number for each text.
        """
        return reranking.rerank(self._ranking, parse_query(self.source, typed), texts, scores, self.epsilon)


def text_terms(analyzer: Analyzer) -> TextTerms:
    """For an adapter: the terms of a text in its engine's shape."""
    return analyzer._terms


def importance_of(analyzer: Analyzer, word: str) -> float:
    return analyzer._ranking.importance[word]


def written_query(analyzer: Analyzer, query: str | Query, syntax: Syntax) -> Any:
    """A query in the terms of an analyzer, and in the syntax of an adapter's engine."""
    ranking, of_word = analyzer._ranking, analyzer._terms.of_word

    def choices(word: Word) -> list[str]:
        if word.match == "term":
            return [word.text]
        if word.match == "start":
            return ranking.tolerance.beginnings(word.text, analyzer.exact)
        if word.match == "loose":
            return ranking.tolerance.sought(word.text, analyzer.epsilon)
        return of_word(word.text)[: 1 if word.match == "exact" and analyzer.exact else None]

    def weight(leaf: Word | Phrase) -> float:
        return ranking.importance_of(leaf) if isinstance(leaf, Word) else 1

    def is_dropped(word: Word) -> bool:
        return word.match not in ("term", "start") and not of_word(word.text)

    parsed = parse_query(analyzer.source, query)
    parsed = parsed and with_spellings(ranking.tolerance, parsed)
    if parsed and not analyzer.function_words:
        parsed = without(parsed, is_dropped)
    if parsed is None:
        return syntax.nothing
    main = [
        MainWord(word.text, tuple(choices(word)), importance)
        for word in words_of(parsed)
        if word.is_written and (importance := ranking.importance[word.text]) >= MINOR
    ]
    return syntax.ranked(syntax.render(resolve(parsed, choices, weight, keeps_starts=True)), main[:_MOST_MAIN_WORDS])
