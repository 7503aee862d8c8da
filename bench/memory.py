"""`python -m bench.memory LEXICON WORDS...` prints how much private memory opening and stemming add, in bytes."""

import sys
from pathlib import Path

import lexdb


def private_bytes() -> int:
    lines = Path("/proc/self/smaps_rollup").read_text().split("\n")
    return 1024 * sum(int(line.split()[1]) for line in lines if line.startswith(("Private_Clean", "Private_Dirty")))


def main(path: str, *word_files: str) -> None:
    before = private_bytes()
    with lexdb.open(path) as lexicon:
        for name in word_files:
            # A line at a time, so that no freed memory lies about for the lexicon to reuse unseen.
            with Path(name).open(encoding="utf-8") as lines:
                for line in lines:
                    lexicon.stem(line.rstrip("\n"))
        print(private_bytes() - before)


if __name__ == "__main__":
    main(*sys.argv[1:])
