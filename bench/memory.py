"""`python -m bench.memory LEXICON WORDS CACHE_MB` prints how much private memory opening and stemming add, in bytes."""

import subprocess
import sys
from pathlib import Path

import lexdb
from bench.measuring import WORK


def private_bytes() -> int:
    lines = Path("/proc/self/smaps_rollup").read_text().split("\n")
    return 1024 * sum(int(line.split()[1]) for line in lines if line.startswith(("Private_Clean", "Private_Dirty")))


def private_mb(path: Path, words: list[str], cache_mb: float) -> float:
    """Measured in a new process."""
    (listed := WORK / "words.txt").write_text("\n".join(words), encoding="utf-8")
    return int(subprocess.check_output([sys.executable, "-m", "bench.memory", path, listed, str(cache_mb)])) / 1e6


def main(path: str, words: str, cache_mb: str) -> None:
    before = private_bytes()
    with lexdb.open(path, cache_mb=float(cache_mb)) as lexicon, Path(words).open(encoding="utf-8") as lines:
        # A line at a time, so that no freed memory lies about for the lexicon to reuse unseen.
        for line in lines:
            lexicon.stem(line.rstrip("\n"))
        print(private_bytes() - before)


if __name__ == "__main__":
    main(*sys.argv[1:])
