"""PostgreSQL: `tsvector` and `tsquery` values, to be passed as parameters. The server needs no extension."""

from lexdb.search.analyzer import Analyzer
from lexdb.search.query import Query
from lexdb.search.syntaxes import Tsquery, postgres_string

__all__ = ["tsquery", "tsvector"]

# The server keeps no more positions of a term, and no later position, than these.
_MOST_POSITIONS, _LAST_POSITION = 255, 16383


def tsvector(analyzer: Analyzer, text: str) -> str:
    """The terms of a text with their positions, for `%s::tsvector`."""
    places: dict[str, list[int]] = {}
    for position, (_, _, terms) in enumerate(analyzer._positions(text), 1):
        for term, _ in terms:
            places.setdefault(term, []).append(min(position, _LAST_POSITION))
    return " ".join(
        f"{postgres_string(term)}:{','.join(map(str, positions[:_MOST_POSITIONS]))}"
        for term, positions in places.items()
    )


def tsquery(analyzer: Analyzer, query: str | Query) -> str:
    """What a user typed, for `%s::tsquery`."""
    tree, syntax = analyzer._resolved(query), Tsquery()
    return str(syntax.nothing if tree is None else syntax.render(tree))
