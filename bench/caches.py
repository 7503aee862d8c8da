"""`python -m bench.caches`: what a process gains while every layer works through statutes under one `cache_mb`."""

import multiprocessing
import sys
import tracemalloc
from collections.abc import Iterator
from pathlib import Path

import lexdb
from bench.figures import publish
from bench.measuring import table
from bench.memory import private_bytes
from bench.search import records, statutes
from lexdb.clauses import open_concepts, parse
from lexdb.context import tag, words
from lexdb.internal import snapshot_of
from lexdb.search import Analyzer
from lexdb.text.tokens import cut_at_spaces

WORDS, CACHE_MB = 2_000_000, 16


def work(corpus: Path, traces: bool) -> str:
    """The start is taken once the models and the dictionaries are loaded, since they are no caches."""

    def lines() -> Iterator[str]:
        with text.open(encoding="utf-8") as file:
            yield from (piece for line in file for piece in cut_at_spaces(line, 1000))

    text, lexicon = corpus.with_suffix(".txt"), lexdb.open(cache_mb=CACHE_MB)
    analyzer, done = Analyzer(lexicon), 0
    parse(lexicon, "זרבובלים של משה בַּסֵּפֶר")
    sum(1 for _ in open_concepts())
    if traces:
        tracemalloc.start()
    start, most, blocks = private_bytes(), 0, snapshot_of(lexicon).budget.blocks
    for number, line in enumerate(lines()):
        done += len(lexicon.stem_many(words(lexicon, line), guess=True))
        tag(lexicon, line), parse(lexicon, line), analyzer(line)
        if traces:
            # Python cannot see the reader's blocks, nor the compiled tables, which are taken at the answers' limit.
            most = max(most, tracemalloc.get_traced_memory()[0] + blocks.memory + blocks.budget * 3 // 4)
        elif number % 200 == 0:
            most = max(most, private_bytes() - start)
        if done >= WORDS:
            break
    return f"{most / (1 << 20):.1f} MB"


if __name__ == "__main__":
    path = statutes()
    with path.with_suffix(".txt").open("w", encoding="utf-8") as plain:
        plain.writelines(f"{text}\n" for _, text in records(path))
    print("Tracing every allocation takes about half an hour.", file=sys.stderr)
    with multiprocessing.get_context("spawn").Pool(2, maxtasksperchild=1) as pool:
        row = [CACHE_MB, *pool.starmap(work, [(path, True), (path, False)], 1)]
    publish("servers.md", "caches", table(("`cache_mb`", "Most that was held", "Most private memory gained"), [row]))
