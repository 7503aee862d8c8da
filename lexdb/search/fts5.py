"""SQLite FTS5, through apsw: a tokenizer, and queries for it."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from lexdb.extras import require
from lexdb.search.analyzer import Analyzer, text_terms, written_query
from lexdb.search.query.syntaxes import COLOCATING_SIGNS, Fts5Colocated, colocatable, split_colocated
from lexdb.search.query.tree import Query

if TYPE_CHECKING:
    from apsw import Connection

__all__ = ["match", "register"]

_ANALYSED = "\x1f"
"""Starts a phrase of a query whose words are terms already."""


def register(connection: "Connection", analyzer: Analyzer, name: str = "lexdb") -> None:
    """Let an apsw `connection` use tables whose `tokenize` is `name`, with the terms of `analyzer`."""
    apsw = require("apsw", "sqlite")

    def tokenize(text: str, reason: int, locale: str | None) -> list[tuple[Any, ...]]:
        if reason & apsw.FTS5_TOKENIZE_QUERY and text.startswith(_ANALYSED):
            return [(0, 0, terms) if isinstance(terms, str) else (0, 0, *terms) for terms in split_colocated(text[1:])]
        return text_terms(analyzer).by_word(text, COLOCATING_SIGNS, colocatable)

    factory: Callable[..., Any] = require("apsw.fts5", "sqlite").StringTokenizer(lambda *_: tokenize)
    connection.register_fts5_tokenizer(name, factory)


def match(analyzer: Analyzer, query: str | Query) -> str:
    """The `query` that a user typed, in the terms of `analyzer`, as the right side of MATCH.

    It is never a syntax error. A query with no words matches nothing. Raises `UsageError` for one past a limit.
    """
    return str(written_query(analyzer, query, Fts5Colocated(_ANALYSED)))
