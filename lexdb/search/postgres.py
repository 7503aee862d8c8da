"""PostgreSQL: `tsvector` and `tsquery` values, to be passed as parameters. The server needs no extension."""

from lexdb.search.analyzer import Analyzer, importance_of, text_terms, written_query
from lexdb.search.query.syntaxes import Tsquery, postgres_string
from lexdb.search.query.tree import Query
from lexdb.terms.source import EXACT, MINOR
from lexdb.terms.tolerance import LOOSE

__all__ = ["tsquery", "tsvector"]

# The server keeps no more positions of a term, and no later position, than these.
_MOST_POSITIONS, _LAST_POSITION = 255, 16383
_NAME = 1.1
"""Names and numbers have more importance than this."""


def tsvector(analyzer: Analyzer, text: str) -> str:
    """The terms that `analyzer` gives `text`, with their positions, for `%s::tsvector`; empty if it has no words.

    `ts_rank` knows no rarity and takes no weights from a query, so a lemma's importance is the label of its positions.
    """
    pieces = []
    for term, places in text_terms(analyzer).by_term(text, _LAST_POSITION, _MOST_POSITIONS):
        importance = 0 if term.startswith((EXACT, LOOSE)) else importance_of(analyzer, term)
        label = "" if importance < MINOR else "A" if importance > _NAME else "B"
        pieces.append(f"{postgres_string(term)}:{places.replace(',', label + ',')}{label}")
    return " ".join(pieces)


def tsquery(analyzer: Analyzer, query: str | Query) -> str:
    """The `query` that a user typed, in the terms of `analyzer`, for `%s::tsquery`.

    A query with no words matches nothing. Raises `UsageError` for one past a limit.
    """
    return str(written_query(analyzer, query, Tsquery()))
