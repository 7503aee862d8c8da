"""OpenSearch and Elasticsearch: plain dicts, for any client. The server needs no plugin and no file."""

from collections.abc import Sequence
from typing import Any

from lexdb.search.analyzer import Analyzer, written_query
from lexdb.search.query.dsl import QueryDsl
from lexdb.search.query.syntax import MainWord
from lexdb.search.query.syntaxes import colocatable, colocated
from lexdb.search.query.tree import Choice, Query, Slots
from lexdb.search.servers import LONGEST_TOKEN, TERM_PATTERN, fields, pairs_that_fit, terms_field, within_clauses

__all__ = ["fields", "query", "settings"]


def settings(field: str, *more: str) -> dict[str, Any]:
    """The body that creates an index with this `field`, and with any `more`.

    Each is kept as it is, and searched through another whose name ends in `_terms`.
    """
    analysis = {
        "tokenizer": {"lexdb_words": {"type": "whitespace", "max_token_length": LONGEST_TOKEN}},
        "filter": {"lexdb_terms": {"type": "pattern_capture", "patterns": [TERM_PATTERN], "preserve_original": False}},
        "analyzer": {"lexdb": {"type": "custom", "tokenizer": "lexdb_words", "filter": ["lexdb_terms"]}},
    }
    properties: dict[str, Any] = {}
    for name in (field, *more):
        properties |= {name: {"type": "text", "index": False}, terms_field(name): {"type": "text", "analyzer": "lexdb"}}
    return {"settings": {"analysis": analysis}, "mappings": {"properties": properties}}


def query(analyzer: Analyzer, field: str, typed: str | Query) -> dict[str, Any]:
    """What a user `typed`, in the terms of `analyzer`, as the `query` of a search on `field`.

    A query with no words matches nothing. Raises `UsageError` for one past a limit.
    """
    syntax = _OpenSearch(terms_field(field))
    return dict(within_clauses(syntax, written_query(analyzer, typed, syntax)))


class _OpenSearch(QueryDsl):
    def choice(self, leaf: Choice) -> Any:
        return self.any_of([self._phrase(slots) for slots in leaf.sequences])

    def weighted(self, part: Any, weight: float) -> Any:
        return part if weight == 1 else {"bool": {"must": [part], "boost": round(weight, 3)}}

    def ranked(self, found: Any, words: Sequence[MainWord]) -> Any:
        pairs = pairs_that_fit(self, words)
        close = [self._phrase((a, b), slop=slop, boost=round(share, 3)) for a, b, slop, share in pairs]
        return {"bool": {"must": [found], "should": close}} if close else found

    def tokens(self, term: str) -> list[str]:
        return [colocatable(term)]

    def _phrase(self, slots: Slots, **options: float) -> Any:
        """The field's analyzer puts the terms of a word at one position, so they score as one."""
        self.count(len(slots))
        return {"match_phrase": {self.field: {"query": colocated(slots), **options}}}
