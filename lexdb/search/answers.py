"""The JSON form of a search and of an expanded query."""

from collections.abc import Callable
from typing import Any

from lexdb.lexicon import Lexicon
from lexdb.search.expansion import expand_query
from lexdb.search.index import Index
from lexdb.search.query import Query


def search(
    index: Index, query: str, limit: int = 10, widen: Callable[[str], str | Query] = str, **options: Any
) -> dict[str, Any]:
    hits = [
        {
            "id": hit.id,
            "score": round(hit.score, 6),
            "title": hit.title,
            "snippet": hit.snippet.text,
            "start": hit.snippet.start,
            "highlights": [list(span) for span in hit.snippet.highlights],
        }
        for hit in index.search(widen(query), limit, **options)
    ]
    return {"query": query, "hits": hits}


def rewrite(lexicon: Lexicon, query: str, syntax: str = "fts5", **options: Any) -> dict[str, Any]:
    return {"query": query, "syntax": syntax, "expansion": expand_query(lexicon, query, syntax, **options)}
