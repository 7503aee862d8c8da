"""PostgreSQL: `tsvector` and `tsquery` values, to be passed as parameters. The server needs no extension."""

from lexdb.search.analyzer import Analyzer, text_terms, written_query
from lexdb.search.query.syntaxes import Tsquery, postgres_string
from lexdb.search.query.tree import Query

__all__ = ["tsquery", "tsvector"]

# The server keeps no more positions of a term, and no later position, than these.
_MOST_POSITIONS, _LAST_POSITION = 255, 16383


def tsvector(analyzer: Analyzer, text: str) -> str:
    """The terms that `analyzer` gives `text`, with their positions, for `%s::tsvector`; empty if it has no words."""
    places = text_terms(analyzer).by_term(text, _LAST_POSITION, _MOST_POSITIONS)
    return " ".join([f"{postgres_string(term)}:{own}" for term, own in places])


def tsquery(analyzer: Analyzer, query: str | Query) -> str:
    """The `query` that a user typed, in the terms of `analyzer`, for `%s::tsquery`.

    A query with no words matches nothing. Raises `UsageError` for one past a limit.
    """
    return str(written_query(analyzer, query, Tsquery()))
