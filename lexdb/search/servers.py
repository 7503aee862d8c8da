"""What OpenSearch and Solr share. A field of terms reads `a|b c` as two terms at one position, and then a third."""

import re
from collections.abc import Sequence
from typing import Any

from lexdb.arguments import expect
from lexdb.errors import UsageError
from lexdb.search.analyzer import Analyzer, text_terms
from lexdb.search.query.closeness import Pair, close_pairs
from lexdb.search.query.syntax import MainWord, Syntax
from lexdb.search.query.syntaxes import COLOCATING_SIGNS, colocatable

TERM_PATTERN = "([^|]+)"
LONGEST_TOKEN = 30_000
_MOST_CLAUSES = 1024
_NAME = re.compile(r"\w[\w.-]*")


def fields(analyzer: Analyzer, field: str, text: str) -> dict[str, str]:
    """What to put into a document whose `field` is `text`: that text, and its terms by `analyzer`."""
    return {field: text, terms_field(field): text_terms(analyzer).colocated(text, COLOCATING_SIGNS, colocatable)}


def terms_field(field: str) -> str:
    if not _NAME.fullmatch(expect(field, str, "the name of a field")):
        raise UsageError(f"the name of a field has letters, digits, dots, hyphens and underscores, but is {field!r}")
    return f"{field}_terms"


def pairs_that_fit(syntax: Syntax, words: Sequence[MainWord]) -> list[Pair]:
    return list(close_pairs(words))[: max(0, _MOST_CLAUSES - syntax.clauses) // 2]


def within_clauses(syntax: Syntax, query: Any) -> Any:
    if syntax.clauses > _MOST_CLAUSES:
        raise UsageError(f"the query has {syntax.clauses:,} terms, and Lucene's limit is {_MOST_CLAUSES:,}")
    return query
