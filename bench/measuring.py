"""What every benchmark shares: taking turns, and tables of figures."""

import gc
import lzma
import os
import re
import runpy
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from types import SimpleNamespace
from typing import Any

from tools.data import ROOT, shared

WORK = ROOT / "build" / "bench"

HEBREW_WORD = re.compile("""[א-ת]+(?:["'][א-ת]+)*'?""")
# A child inherits its parent's peak memory, so a small process stands between this one and the command.
_MEASURE = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=sys.stderr)
usage = resource.getrusage(resource.RUSAGE_CHILDREN)
print(usage.ru_utime + usage.ru_stime, usage.ru_maxrss * 1024 / 1e6)
"""


def wikipedia() -> str:
    return lzma.decompress(shared("data/hebrew/text/SVLM_Hebrew_Wikipedia_Corpus.txt.xz").read_bytes()).decode()


def fresh(words: Sequence[str]) -> list[str]:
    """New string objects, since Python remembers a string's hash."""
    return "\n".join(words).split("\n")


def one_by_one(call: Callable[[str], object], texts: list[str]) -> None:
    for text in texts:
        call(text)


def seconds(work: Callable[..., object], *arguments: Any, clock: Callable[[], float] = time.process_time) -> float:
    """By default processor time, which other programs disturb less than they do the clock."""
    gc.collect()
    start = clock()
    result = work(*arguments)
    elapsed = clock() - start
    del result
    return elapsed


def run_lexdb(*arguments: str | Path) -> tuple[float, float]:
    """The processor seconds and the peak megabytes of a command."""
    command = [sys.executable, "-c", _MEASURE, sys.executable, "-m", "lexdb", *arguments]
    used, peak_mb = map(float, subprocess.check_output(command).split())
    return used, peak_mb


def take_turns(contenders: Mapping[str, Callable[[], float]], rounds: int = 7) -> dict[str, float]:
    """The least time that each contender reports, when they run one after another in every round."""
    times = [{name: contender() for name, contender in contenders.items()} for _ in range(rounds)]
    return {name: min(each[name] for each in times) for name in contenders}


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    """A Markdown table."""
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def scorer() -> Any:
    """`tools/score.py`, which defines the accuracy figures, set to run the `lexdb` of this environment."""
    os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    return SimpleNamespace(**runpy.run_path(str(shared("tools/score.py"))))
