"""The JSON form of a search, of an index, of an expanded query, and of the steps for another engine."""

from collections.abc import Callable
from typing import Any

from lexdb.answers import Answer
from lexdb.arguments import Progress
from lexdb.errors import UsageError
from lexdb.lexicon import Lexicon
from lexdb.search import Analyzer, opensearch, solr
from lexdb.search.expansion.rewriting import expand_query
from lexdb.search.index.checking import describe_index, verify_index
from lexdb.search.index.searching import Hits, Index, correction
from lexdb.search.query.matching import MatchOptions
from lexdb.search.query.tree import Query
from lexdb.search.snippets import Snippet

ENGINES: dict[str, Callable[[Analyzer, str, str], Any]] = {"opensearch": opensearch.query, "solr": solr.query}
_MOST_RERANKED = 1000


def search(
    index: Index, query: str, limit: int = 10, widen: Callable[[str], str | Query] = str, **options: Any
) -> Answer:
    found = hits_of(index, query, limit, widen, **options)
    hits = [
        {
            "id": hit.id,
            "score": round(hit.score, 6),
            "title": hit.title,
            **_shown(hit.snippet),
            "fields": dict(hit.fields),
        }
        for hit in found
    ]
    answer = {"query": query, "hits": hits, "total": getattr(found, "total", len(found))}
    return answer | ({"corrected": found.corrected} if options.get("correct") else {})


def hits_of(
    index: Index, query: str, limit: int, widen: Callable[[str], str | Query], correct: bool = False, **options: Any
) -> Hits:
    """A query is corrected before it is widened, so that the right word's synonyms are found."""
    corrected = suggestion(index, query, **options) if correct else None
    hits = index.search(widen(corrected or query), limit, **options)
    if corrected:
        hits.corrected = corrected
    return hits


def suggestion(index: Index, query: str, **options: Any) -> str | None:
    return correction(
        index, query, MatchOptions(**{key: options[key] for key in ("epsilon", "root") if key in options})
    )


def _shown(snippet: Snippet) -> Answer:
    return {"snippet": snippet.text, "start": snippet.start, "highlights": [list(span) for span in snippet.highlights]}


def fields(analyzer: Analyzer, text: str, field: str = "text") -> Answer:
    return {"fields": opensearch.fields(analyzer, field, text)}


def engine_query(analyzer: Analyzer, typed: str, engine: str = "opensearch", field: str = "text") -> Answer:
    if engine not in ENGINES:
        raise UsageError(f"there is no engine {engine[:40]!r}; there are: {', '.join(ENGINES)}")
    return {"engine": engine, "query": ENGINES[engine](analyzer, field, typed)}


def rerank(
    analyzer: Analyzer, query: str, texts: list[str] | str | None = None, scores: list[float] | None = None
) -> Answer:
    if texts is None:
        raise UsageError("give the texts of the hits, as a list named texts")
    if len(texts := [texts] if isinstance(texts, str) else texts) > _MOST_RERANKED:
        raise UsageError(f"there are {len(texts):,} texts, and the limit is {_MOST_RERANKED:,}")
    hits = [
        {"position": hit.position, "score": round(hit.score, 6), **_shown(hit.snippet)}
        for hit in analyzer.rerank(query, texts, scores)
    ]
    return {"query": query, "hits": hits}


def info(path: str) -> Answer:
    return describe_index(path)._asdict()


def verify(path: str, progress: Progress) -> Answer:
    documents, checked = verify_index(path, progress)
    return {"path": path, "ok": True, "documents": documents, "checked": checked}


def rewrite(lexicon: Lexicon, query: str, syntax: str = "fts5", **options: Any) -> Answer:
    return {"query": query, "syntax": syntax, "expansion": expand_query(lexicon, query, syntax, **options)}
