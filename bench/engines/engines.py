"""Each engine as its recipe in the manual sets it up: made from texts, and asked for its best hits."""

import json
import re
import sqlite3
from collections.abc import Callable, Sequence
from typing import Any

import apsw
import bm25s
import tantivy

from bench.engines.servers import ask
from lexdb import Lexicon
from lexdb.search import Analyzer, expand_query, fts5, opensearch, postgres, solr
from lexdb.search import tantivy as tantivy_adapter

Hits = list[tuple[int, float]]
"""The numbers of texts with the engine's scores, best first."""
Search = Callable[[str, int], Hits]


def in_tantivy(analyzer: Analyzer, texts: Sequence[str]) -> Search:
    schema = tantivy.SchemaBuilder().add_integer_field("id", stored=True).add_text_field("text").build()
    index = tantivy.Index(schema)
    writer = index.writer(num_threads=1)
    for number, text in enumerate(texts):
        document = tantivy.Document()
        document.add_integer("id", number)
        document.add_pre_tokenized_text("text", tantivy_adapter.tokens(analyzer, text))
        writer.add_document(document)
    writer.commit()
    index.reload()
    searcher = index.searcher()

    def search(typed: str, limit: int) -> Hits:
        hits = searcher.search(tantivy_adapter.query(analyzer, schema, "text", typed), limit, count=False).hits
        return [(searcher.doc(address)["id"][0], score) for score, address in hits]

    return search


def in_bm25s(terms: Callable[[str], list[str]], texts: Sequence[str]) -> Search:
    retriever = bm25s.BM25()
    retriever.index([terms(text) for text in texts], show_progress=False)

    def search(typed: str, limit: int) -> Hits:
        scores = retriever.get_scores_from_ids(retriever.get_tokens_ids(terms(typed)))
        return [(int(at), float(scores[at])) for at in (-scores).argsort()[:limit] if scores[at] > 0]

    return search


def _in_fts5(connection: Any, tokenizer: str, value: str, match: Callable[[str], str], texts: Sequence[str]) -> Search:
    connection.execute(f"CREATE VIRTUAL TABLE news USING fts5(text, tokenize='{tokenizer}')")
    connection.executemany(f"INSERT INTO news(rowid, text) VALUES(?, {value})", enumerate(texts))
    sql = "SELECT rowid, -rank FROM news WHERE news MATCH ? ORDER BY rank LIMIT ?"
    return lambda typed, limit: connection.execute(sql, (match(typed), limit)).fetchall()


def in_apsw(analyzer: Analyzer, texts: Sequence[str]) -> Search:
    fts5.register(connection := apsw.Connection(":memory:"), analyzer)
    return _in_fts5(connection, "lexdb", "?", lambda typed: fts5.match(analyzer, typed), texts)


def in_sqlite3(analyzer: Analyzer, texts: Sequence[str]) -> Search:
    fts5.register(connection := sqlite3.connect(":memory:"), analyzer)

    def match(typed: str) -> str:
        return connection.execute("SELECT lexdb_match(?)", [typed]).fetchone()[0]

    return _in_fts5(connection, "ascii", "lexdb_terms(?)", match, texts)


def in_postgres(connection: Any, table: str, analyzer: Analyzer, texts: Sequence[str]) -> Search:
    _fill(connection, table, "%s::tsvector", [postgres.tsvector(analyzer, text) for text in texts])
    return _from_postgres(connection, table, "CAST(%s AS tsquery)", lambda typed: postgres.tsquery(analyzer, typed))


def _fill(connection: Any, table: str, value: str, rows: Sequence[str]) -> None:
    connection.execute(f"DROP TABLE IF EXISTS {table}; CREATE TABLE {table}(id int, terms tsvector)")
    connection.cursor().executemany(f"INSERT INTO {table} VALUES(%s, {value})", enumerate(rows))
    connection.execute(f"CREATE INDEX ON {table} USING gin(terms); ANALYZE {table}")


def _from_postgres(connection: Any, table: str, query: str, written: Callable[[str], str]) -> Search:
    sql = f"SELECT id, ts_rank(terms, q, 1) r FROM {table}, {query} q WHERE terms @@ q ORDER BY r DESC, id LIMIT %s"
    return lambda typed, limit: connection.execute(sql, [written(typed), limit]).fetchall()


def in_opensearch(index: str, analyzer: Analyzer, texts: Sequence[str]) -> Search:
    _load(index, opensearch.settings("text"), [opensearch.fields(analyzer, "text", text) for text in texts])
    return _from_opensearch(index, lambda typed: opensearch.query(analyzer, "text", typed))


def _load(index: str, settings: dict[str, Any], documents: Sequence[dict[str, str]]) -> None:
    ask(f"{index}?ignore_unavailable=true", method="DELETE")
    ask(index, settings, "PUT")
    lines = [f'{{"index": {{"_id": "{at}"}}}}\n{json.dumps(each)}\n' for at, each in enumerate(documents)]
    for at in range(0, len(lines), 1000):
        if ask(f"{index}/_bulk?refresh=true", "".join(lines[at : at + 1000]))["errors"]:
            raise RuntimeError("OpenSearch refused a document")


def _from_opensearch(index: str, written: Callable[[str], Any]) -> Search:
    def search(typed: str, limit: int) -> Hits:
        hits = ask(f"{index}/_search", {"query": written(typed), "size": limit, "_source": False})["hits"]["hits"]
        return [(int(hit["_id"]), hit["_score"]) for hit in hits]

    return search


def in_solr(core: str, analyzer: Analyzer, texts: Sequence[str]) -> Search:
    ask(f"{core}/schema", solr.settings("text"))
    ask(f"{core}/update?commit=true", [{"id": at, **solr.fields(analyzer, "text", x)} for at, x in enumerate(texts)])
    return _from_solr(core, lambda typed: solr.query(analyzer, "text", typed))


def _from_solr(core: str, written: Callable[[str], str]) -> Search:
    def search(typed: str, limit: int) -> Hits:
        hits = ask(f"{core}/select", {"params": {"q": written(typed), "rows": limit, "fl": "id,score"}})
        return [(int(hit["id"]), hit["score"]) for hit in hits["response"]["docs"]]

    return search


# Indexes of plain words, which know nothing of lexdb. `local` is the local lexicon of their texts.


def plain_opensearch(index: str, local: Lexicon, texts: Sequence[str]) -> dict[str, Search]:
    """By how the query is written."""
    _load(index, {}, [{"text": text} for text in texts])
    ways = {
        "as typed": lambda typed: {"match": {"text": typed}},
        "elasticsearch": lambda typed: expand_query(local, typed, "elasticsearch"),
        "lucene": lambda typed: {"query_string": {"query": expand_query(local, typed, "lucene"), "fields": ["text"]}},
    }
    return {name: _from_opensearch(index, written) for name, written in ways.items()}


def plain_fts5(local: Lexicon, texts: Sequence[str]) -> Search:
    return _in_fts5(apsw.Connection(":memory:"), "unicode61", "?", lambda typed: expand_query(local, typed), texts)


def plain_postgres(connection: Any, table: str, local: Lexicon, texts: Sequence[str]) -> Search:
    _fill(connection, table, "to_tsvector('simple', %s)", texts)
    return _from_postgres(
        connection, table, "to_tsquery('simple', %s)", lambda typed: expand_query(local, typed, "tsquery")
    )


def plain_words(text: str) -> list[str]:
    return re.findall(r"\w+", text.lower())


def character_grams(text: str) -> list[str]:
    padded = [f" {word} " for word in plain_words(text)]
    return [word[at : at + size] for word in padded for size in (3, 4) for at in range(len(word) - size + 1)]
