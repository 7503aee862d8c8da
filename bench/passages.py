"""`python -m bench.passages`: an index of 100,000 short passages of statutes, beside FTS5 with its own tokenizer."""

import json
import re
import shutil
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import islice
from pathlib import Path
from statistics import median

import apsw

from bench.figures import Figure, as_table, publish, slower
from bench.measuring import WORK, seconds, take_turns
from bench.search import PLAIN, index_plainly, records, statutes
from lexdb.corpus import Document, read_documents
from lexdb.search import Index, build_index
from tools.data import shared

PASSAGES, WORDS, QUESTIONS, ADDED, ROUNDS = 100_000, 50, 300, 21, 2
INDEX = WORK / "passages.index"
_PLAIN_SEARCH = "SELECT snippet(words, 1, '[', ']', '', 30) FROM words WHERE words MATCH ? ORDER BY rank LIMIT 10"


def passages() -> Iterator[str]:
    for _, text in records(statutes()):
        words = text.split()
        yield from (" ".join(words[at : at + WORDS]) for at in range(0, len(words), WORDS))


def corpus_of(texts: list[str]) -> Path:
    path = WORK / f"passages-{len(texts)}.jsonl"
    lines = (json.dumps({"_id": str(at), "text": text}, ensure_ascii=False) + "\n" for at, text in enumerate(texts))
    path.write_text("".join(lines), encoding="utf-8")
    return path


def waited(work: Callable[[], object]) -> float:
    """By the clock, since waits for the disk and for other threads count."""
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def question_times(path: Path, questions: list[str]) -> list[float]:
    """Each is asked once, of an index that has just been opened."""
    with Index(path) as index:
        return [waited(partial(index.search, each)) for each in questions]


def plain_times(questions: list[str]) -> list[float]:
    connection = apsw.Connection(str(PLAIN))
    queries = [" OR ".join(f'"{word}"' for word in re.findall(r"\w+", each)) for each in questions]
    return [waited(lambda each=each: connection.execute(_PLAIN_SEARCH, (each,)).fetchall()) for each in queries]


def in_threads(questions: list[str], threads: int) -> float:
    with Index(INDEX) as index, ThreadPoolExecutor(threads) as pool:
        return waited(lambda: list(pool.map(index.search, questions)))


def measure() -> Iterator[Figure]:
    texts = list(islice(passages(), PASSAGES + ADDED))
    corpus, small = corpus_of(texts[:PASSAGES]), WORK / "few-passages.index"
    asked = islice(read_documents(shared("data/retrieval/heq/queries.jsonl")), 0, 3 * QUESTIONS, 3)
    questions = [each.text for each in asked]
    runs = {"ours": lambda: seconds(build_index, corpus, INDEX), "theirs": lambda: seconds(index_plainly, corpus)}
    times = take_turns(runs, ROUNDS)
    yield slower("Indexing", times["ours"], times["theirs"], 1)
    ours, theirs = INDEX.stat().st_size / 1e6, PLAIN.stat().st_size / 1e6
    yield Figure("Size", ours / theirs, "times", detail=f"{ours:.0f} beside {theirs:.0f} MB")

    build_index(corpus_of(texts[: PASSAGES // 10]), small)
    own, few, plain = question_times(INDEX, questions), question_times(small, questions), plain_times(questions)
    yield slower("The median question", median(own), median(plain), 1)
    yield slower("The first ten questions after opening", sum(own[:10]), sum(plain[:10]), 10)
    yield slower("The median question, beside lexdb on a tenth of the passages", median(own), median(few), 1)
    yield slower("Two threads, beside one", in_threads(questions, 2), in_threads(questions, 1), len(questions))

    with Index(shutil.copyfile(INDEX, small)) as index:
        new = [Document(f"new {at}", text) for at, text in enumerate(texts[PASSAGES:])]
        adding = median(waited(partial(index.add, each)) for each in new)
    yield slower("Adding one document, beside lexdb's median question", adding, median(own), 1)


if __name__ == "__main__":
    publish("search.md", "passages", as_table(list(measure())))
