"""`python -m bench.retrieval`: how well `lexdb search` ranks on HeQ, and the plot of recall against precision.

Settings are chosen on the questions of half of the passages. `--half` scores only those, and writes nothing.
"""

import math
import sys
import zlib
from collections import defaultdict
from collections.abc import Callable
from statistics import fmean
from typing import Any

import lexdb
from bench.figures import publish
from bench.measuring import WORK, table
from lexdb.corpus import Document, read_documents
from lexdb.search import Index, build_index
from lexdb.search.query.tree import Or, Word
from lexdb.training.treebanks import read_sentences
from tools.data import ROOT, shared

Search = Callable[[str], list[str]]
Curve = list[tuple[float, float]]

HEQ = "data/retrieval/heq"
TREEBANK = "data/hebrew/ud-htb/he_htb-ud-dev.conllu.xz"
PLAIN = "Plain words"
EPSILONS = {f"Lemmas alone, epsilon {epsilon}": {"epsilon": epsilon, "ngrams": False} for epsilon in (0, 0.1, 0.5)}


def questions() -> list[tuple[str, str]]:
    """Each question with its passage."""
    rows = shared(f"{HEQ}/qrels.tsv").read_text().splitlines()[1:]
    answers = {query: passage for query, passage, _ in map(str.split, rows)}
    return [(each.text, answers[each.id]) for each in read_documents(shared(f"{HEQ}/queries.jsonl"))]


def is_for_tuning(passage: str) -> bool:
    return zlib.crc32(passage.encode()) % 2 == 0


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


def by_rank(places: list[float]) -> Curve:
    recalls = [fmean(rank <= hits for rank in places) for hits in range(1, 11)]
    return [(recall, recall / hits) for hits, recall in enumerate(recalls, 1)]


def single_words() -> dict[str, tuple[float, float]]:
    """Mean recall and precision of one-word queries, where a sentence is right if a treebank gives it that lemma."""
    with lexdb.open() as lexicon:
        sentences = list(read_sentences(shared(TREEBANK), lexicon.normalize))
    having: defaultdict[str, set[str]] = defaultdict(set)
    queries = set()
    for number, sentence in enumerate(sentences):
        for part in (part for token in sentence for part in token.parts):
            having[part.lemma].add(str(number))
            queries |= {part.lemma} if part.pos in ("NOUN", "VERB", "ADJ") else set()
    corpus = [Document(str(at), " ".join(token.text for token in tokens)) for at, tokens in enumerate(sentences)]
    build_index(corpus, WORK / "treebank.index")
    points = {}
    with Index(WORK / "treebank.index") as index:
        for name, options in ({PLAIN: {"ngrams": False}} | EPSILONS).items():
            recalls, precisions = [], []
            for lemma in (lemma for lemma in queries if len(having[lemma]) >= 3):
                word = Word(lemma, "exact" if name == PLAIN else "lemma")
                found = {hit.id for hit in index.search(word, len(corpus), snippets=False, **options)}
                recalls.append(len(found & having[lemma]) / len(having[lemma]))
                precisions += [len(found & having[lemma]) / len(found)] if found else []
            points[name] = fmean(recalls), fmean(precisions)
    return points


def plot(panels: dict[str, dict[str, Curve]]) -> None:
    from matplotlib.figure import Figure

    canvas = Figure(figsize=(10, 4), layout="constrained")
    for axes, (title, curves) in zip(canvas.subplots(1, len(panels)), panels.items(), strict=True):
        for name, curve in curves.items():
            axes.plot(*zip(*curve, strict=True), "o-", markersize=3 if len(curve) > 1 else 8, label=name)
        axes.set(xlabel="recall", ylabel="precision", title=title)
    axes.legend(loc="lower left")
    canvas.savefig(ROOT / "docs" / "recall.png", dpi=90)


def main() -> None:
    WORK.mkdir(parents=True, exist_ok=True)
    build_index(shared(f"{HEQ}/corpus.jsonl"), WORK / "heq.index")
    with Index(WORK / "heq.index") as index:
        if "--half" in sys.argv:
            print(ndcg(ranks(searcher(index), [each for each in questions() if is_for_tuning(each[1])])))
            return
        searches = {PLAIN: plain_words(index)}
        searches |= {name: searcher(index, **options) for name, options in (EPSILONS | {"The defaults": {}}).items()}
        asked = questions()
        results = {name: ranks(search, asked) for name, search in searches.items()}
    held_out = [at for at, (_, passage) in enumerate(asked) if not is_for_tuning(passage)]
    rows = [(name, ndcg(places), ndcg([places[at] for at in held_out])) for name, places in results.items()]
    header = ("nDCG@10", f"All {len(asked):,} questions", f"The {len(held_out)} held out")
    publish("search.md", "retrieval", table(header, rows))
    points = single_words()
    rows = [(name, f"{recall:.3f}", f"{precision:.3f}") for name, (recall, precision) in points.items()]
    publish("search.md", "words", table(("One word", "Recall", "Precision"), rows))
    plot(
        {
            "HeQ: the first hit, the first two, and so on to ten": {name: by_rank(results[name]) for name in points},
            "Treebank: all the hits of one word": {name: [point] for name, point in points.items()},
        }
    )


if __name__ == "__main__":
    main()
