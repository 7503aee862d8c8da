"""SQLite FTS5: a tokenizer for apsw, functions for the standard library's `sqlite3`, and queries for both."""

from collections.abc import Callable
from typing import Any

from lexdb.errors import WrongTypeError
from lexdb.extras import require
from lexdb.search import fts5_plain
from lexdb.search.analyzer import Analyzer, text_terms, written_query
from lexdb.search.query.syntaxes import COLOCATING_SIGNS, Fts5Colocated, colocatable, repeated, split_colocated
from lexdb.search.query.tree import Query

__all__ = ["match", "register"]

_ANALYSED = "\x1f"
"""Starts a phrase of a query whose words are terms already."""


def register(connection: Any, analyzer: Analyzer, name: str = "lexdb") -> None:
    """Give a `connection` the terms of `analyzer`, under a `name`.

    For apsw, that is a tokenizer: tables say `tokenize='lexdb'`. The standard library's `sqlite3` takes none, so it
    gets the SQL functions `lexdb_terms(text)` and `lexdb_match(query)`, for a table with `tokenize='ascii'`.
    """
    if hasattr(connection, "register_fts5_tokenizer"):
        _register_tokenizer(connection, analyzer, name)
    elif hasattr(connection, "create_function"):
        fts5_plain.register(connection, analyzer, name)
    else:
        raise WrongTypeError(
            f"expected a connection of sqlite3 or of apsw 3.47 or later, but got {type(connection).__name__}: "
            "from Django or SQLAlchemy, give the one that it wraps"
        )


def _register_tokenizer(connection: Any, analyzer: Analyzer, name: str) -> None:
    apsw = require("apsw", "sqlite")

    def tokenize(text: str, reason: int, locale: str | None) -> list[tuple[Any, ...]]:
        if reason & apsw.FTS5_TOKENIZE_QUERY and text.startswith(_ANALYSED):
            return [(0, 0, terms) if isinstance(terms, str) else (0, 0, *terms) for terms in split_colocated(text[1:])]
        return text_terms(analyzer).by_word(text, COLOCATING_SIGNS, colocatable)

    factory: Callable[..., Any] = require("apsw.fts5", "sqlite").StringTokenizer(lambda *_: tokenize)
    connection.register_fts5_tokenizer(name, factory)


def match(analyzer: Analyzer, query: str | Query) -> str:
    """The `query` that a user typed, in the terms of `analyzer`, as the right side of MATCH in a table of apsw's.

    It is never a syntax error. A query with no words matches nothing. Raises `UsageError` for one past a limit.
    """
    return str(written_query(analyzer, query, _Weighted(_ANALYSED)))


class _Weighted(Fts5Colocated):
    def weighted(self, part: str, weight: float) -> str:
        return repeated(part, weight)
