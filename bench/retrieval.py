"""`python -m bench.retrieval`: how well `lexdb search` ranks on HeQ, and the plot of recall against precision.

Settings are chosen on the questions of half of the passages. `--half` scores only those, and writes nothing.
"""

import math
import re
import sys
import zlib
from collections.abc import Callable
from statistics import fmean
from typing import Any

import apsw

from bench.figures import publish
from bench.measuring import ROOT, WORK, shared, table
from lexdb.corpus import read_documents
from lexdb.search import Index, build_index
from lexdb.search.query import Or, Word

Search = Callable[[str], list[str]]

HEQ = "data/retrieval/heq"
PLAIN = "Plain words"
EPSILONS = {f"Lemmas alone, epsilon {epsilon}": {"epsilon": epsilon, "ngrams": False} for epsilon in (0, 0.1, 0.5)}


def questions() -> list[tuple[str, str]]:
    """Each question with its passage."""
    rows = shared(f"{HEQ}/qrels.tsv").read_text().splitlines()[1:]
    answers = {query: passage for query, passage, _ in map(str.split, rows)}
    return [(each.text, answers[each.id]) for each in read_documents(shared(f"{HEQ}/queries.jsonl"))]


def is_for_tuning(passage: str) -> bool:
    return zlib.crc32(passage.encode()) % 2 == 0


def plain_fts5() -> Search:
    connection = apsw.Connection(":memory:")
    connection.execute("CREATE VIRTUAL TABLE words USING fts5(id UNINDEXED, text)")
    documents = read_documents(shared(f"{HEQ}/corpus.jsonl"))
    connection.executemany("INSERT INTO words VALUES(?, ?)", ((each.id, each.text) for each in documents))

    def search(query: str) -> list[str]:
        match = " OR ".join(f'"{word}"' for word in re.findall(r"\w+", query))
        rows = connection.execute("SELECT id FROM words WHERE words MATCH ? ORDER BY rank LIMIT 10", (match,))
        return [str(name) for (name,) in rows]

    return search


def searcher(index: Index, **options: Any) -> Search:
    return lambda query: [hit.id for hit in index.search(query, snippets=False, **options)]


def plain_words(index: Index) -> Search:
    def search(query: str) -> list[str]:
        words = tuple(Word(word, "exact") for word in index.source.tokenizer.words(query))
        return [hit.id for hit in index.search(Or(words), ngrams=False, snippets=False)]

    return search


def ranks(search: Search, asked: list[tuple[str, str]]) -> list[float]:
    found = [(search(query), passage) for query, passage in asked]
    return [hits.index(passage) + 1 if passage in hits else math.inf for hits, passage in found]


def ndcg(places: list[float]) -> str:
    return f"{fmean(1 / math.log2(rank + 1) for rank in places):.3f}"


def plot(results: dict[str, list[float]]) -> None:
    from matplotlib.figure import Figure

    canvas = Figure(figsize=(6.4, 4.2), layout="constrained")
    axes = canvas.subplots()
    for name in (PLAIN, *EPSILONS):
        recalls = [fmean(rank <= hits for rank in results[name]) for hits in range(1, 11)]
        axes.plot(recalls, [recall / hits for hits, recall in enumerate(recalls, 1)], "o-", markersize=3, label=name)
    axes.set(xlabel="recall", ylabel="precision", title="HeQ: the first hit, the first two, and so on to ten")
    axes.legend()
    canvas.savefig(ROOT / "docs" / "recall.png", dpi=100)


def main() -> None:
    WORK.mkdir(parents=True, exist_ok=True)
    build_index(shared(f"{HEQ}/corpus.jsonl"), WORK / "heq.index")
    with Index(WORK / "heq.index") as index:
        if "--half" in sys.argv:
            print(ndcg(ranks(searcher(index), [each for each in questions() if is_for_tuning(each[1])])))
            return
        searches = {"FTS5 with its own tokenizer and ranking": plain_fts5(), PLAIN: plain_words(index)}
        searches |= {name: searcher(index, **options) for name, options in (EPSILONS | {"The defaults": {}}).items()}
        asked = questions()
        results = {name: ranks(search, asked) for name, search in searches.items()}
    held_out = [at for at, (_, passage) in enumerate(asked) if not is_for_tuning(passage)]
    rows = [(name, ndcg(places), ndcg([places[at] for at in held_out])) for name, places in results.items()]
    header = ("nDCG@10", f"All {len(asked):,} questions", f"The {len(held_out)} held out")
    publish("search.md", "retrieval", table(header, rows))
    plot(results)


if __name__ == "__main__":
    main()
