"""The memory of workers that serve one lexicon, as Linux counts it."""

import multiprocessing
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import lexdb


class Memory(NamedTuple):
    """In bytes."""

    file_resident: int
    file_share: int
    """The resident pages of the file, each divided by the number of processes that share it."""
    private_growth: int
    """What opening the lexicon and the look-ups added to the memory that is this worker's alone."""


def mapped_bytes(field: str, path: Path | None = None) -> int:
    """The sum of a field of /proc/self/smaps, over one file's mappings or over all."""
    mappings = re.split(r"\n(?=[0-9a-f]+-)", Path("/proc/self/smaps").read_text(errors="replace"))
    chosen = [each for each in mappings if path is None or str(path) in each.partition("\n")[0]]
    return 1024 * sum(int(size) for each in chosen for size in re.findall(rf"^{field}: +(\d+) kB", each, re.MULTILINE))


def memory_of_workers(path: Path, words: Sequence[str], count: int, start: str, cache_mb: float = 64) -> list[Memory]:
    """Each worker opens the lexicon and stems the words, and is measured while all are alive."""
    context: Any = multiprocessing.get_context(start)
    together, results = context.Barrier(count, timeout=300), context.Queue()
    arguments = path.resolve(), "\n".join(words), cache_mb, together, results
    workers = [context.Process(target=_work, args=arguments, daemon=True) for _ in range(count)]
    for worker in workers:
        worker.start()
    for worker in workers:
        worker.join(300)
        if worker.exitcode != 0:
            raise RuntimeError(f"a worker failed; the statuses are {[each.exitcode for each in workers]}")
    return [Memory(*results.get()) for _ in workers]


def _work(path: Path, text: str, cache_mb: float, together: Any, results: Any) -> None:
    words = text.split("\n")
    before = mapped_bytes("Anonymous")
    with lexdb.open(path, cache_mb=cache_mb) as lexicon:
        for word in words:
            lexicon.stem(word)
        together.wait()
        results.put((mapped_bytes("Rss", path), mapped_bytes("Pss", path), mapped_bytes("Anonymous") - before))
        together.wait()
