"""Score every engine on the held-out queries, and rewrite the tables of docs/engines.md.

`--half` scores the queries on which settings are chosen instead, and writes nothing.
"""

import sys
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import psycopg

import lexdb
from bench.engines import engines, judged, servers
from bench.engines.engines import Search
from bench.figures import as_table, publish, slower
from bench.hebrew import hspell_lexicon
from bench.measuring import WORK, one_by_one, seconds, table, take_turns
from lexdb.corpus import Document, build_local
from lexdb.search import Analyzer, Index, build_index
from lexdb.search.ranking import DEPTH

IS_TUNING = "--half" in sys.argv


def own_index(texts: list[str], lexicon: Path | None = None) -> Search:
    path = WORK / "engines.index"
    build_index([Document(str(at), text) for at, text in enumerate(texts)], path, lexdb.open(lexicon))
    index = Index(path)
    return lambda typed, _: [(int(hit.id), hit.score) for hit in index.search(typed, snippets=False)]


def contenders(name: str, texts: list[str], urls: tuple[str, str, Any]) -> Iterator[tuple[str, Search, bool]]:
    """Each with whether it is also reranked."""
    (opensearch, solr, database), analyzer = urls, Analyzer()
    yield "`lexdb search`", own_index(texts), False
    yield "The same with Hspell's lexicon", own_index(texts, hspell_lexicon()), False
    yield "OpenSearch", engines.in_opensearch(f"{opensearch}/{name}", analyzer, texts), True
    yield "Solr", engines.in_solr(f"{solr}/{name}", analyzer, texts), True
    yield "tantivy", engines.in_tantivy(analyzer, texts), True
    yield "FTS5, through apsw", engines.in_apsw(analyzer, texts), True
    yield "FTS5, through `sqlite3`", engines.in_sqlite3(analyzer, texts), True
    yield "PostgreSQL", engines.in_postgres(database, "passages", analyzer, texts), True
    yield "bm25s", engines.in_bm25s(Analyzer(None, 0.25, exact=False, function_words=False), texts), True
    build_local(lexdb.open(), [Document(str(at), text) for at, text in enumerate(texts)], WORK / "engines.lexdb")
    plain = engines.plain_opensearch(f"{opensearch}/plain", lexdb.open(WORK / "engines.lexdb"), texts)
    yield "`rewrite`, on a plain OpenSearch index", plain["elasticsearch"], True
    yield "Without lexdb: that index", plain["as typed"], False
    yield "Without lexdb: bm25s on words", engines.in_bm25s(engines.plain_words, texts), False
    yield "Without lexdb: bm25s on character 3- and 4-grams", engines.in_bm25s(engines.character_grams, texts), False


def score(collection: judged.Collection, search: Search, is_reranked: bool) -> str:
    questions, rerank = collection.for_tuning if IS_TUNING else collection.held_out, Analyzer().rerank
    found = [search(each.text, DEPTH) for each in questions]
    rankings = [[[number for number, _ in hits] for hits in found]]
    if is_reranked:
        rankings.append([])
        for question, hits in zip(questions, found, strict=True):
            ranked = rerank(question.text, [collection.texts[at] for at, _ in hits], [score for _, score in hits])
            rankings[1].append([hits[each.position][0] for each in ranked])
    return " → ".join(f"{judged.ndcg(questions, each):.3f}" for each in rankings)


def reranking_time(collection: judged.Collection) -> str:
    """Each round has a new analyzer, and asks each question once."""
    search = engines.in_tantivy(Analyzer(), collection.texts)
    asked = [(each.text, [collection.texts[at] for at, _ in search(each.text, DEPTH)]) for each in collection.held_out]

    def timed(work: Callable[[str, list[str]], object]) -> float:
        return seconds(lambda: all(work(typed, texts) is not None for typed, texts in asked))

    def reranking(indexed: list[str]) -> float:
        one_by_one(analyzer := Analyzer(), indexed)
        return timed(analyzer.rerank)

    words = Analyzer().source.tokenizer.words
    ours = {"a new analyzer": [], "the analyzer that indexed them": collection.texts}
    turns = {name: partial(reranking, indexed) for name, indexed in ours.items()}
    best = take_turns({**turns, "words": lambda: timed(lambda _, texts: list(map(words, texts)))})
    measure = "Reranking 50 paragraphs with {}, beside cutting them into words"
    return as_table([slower(measure.format(name), best[name], best["words"], len(asked)) for name in ours])


def main() -> None:
    WORK.mkdir(parents=True, exist_ok=True)
    rows: dict[str, list[str]] = {}
    with (
        servers.opensearch() as opensearch,
        servers.solr(judged.NAMES) as solr,
        servers.postgres() as folder,
        psycopg.connect(host=folder, user="postgres", autocommit=True) as database,
    ):
        for name in judged.NAMES:
            collection = judged.read(name)
            for engine, search, is_reranked in contenders(name, collection.texts, (opensearch, solr, database)):
                rows.setdefault(engine, []).append(score(collection, search, is_reranked))
                print(name, engine, rows[engine][-1], sep=": ", file=sys.stderr)
    scores = table(("nDCG@10, alone → reranked", *judged.NAMES), [(name, *row) for name, row in rows.items()])
    if IS_TUNING:
        print(scores)
    else:
        publish("engines.md", "engines", scores)
        publish("engines.md", "reranking", reranking_time(judged.read(judged.NAMES[0])))


main()
