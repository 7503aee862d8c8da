"""The program that `stem` is measured beside."""

import subprocess
from collections.abc import Sequence
from pathlib import Path

from bench.measuring import WORK


class LibHspell:
    """Hspell's own library, called from a loop in C."""

    def __init__(self, words: Sequence[str], name: str) -> None:
        self._program, self._words = WORK / "hspell_loop", WORK / f"{name}.iso8859-8"
        source = Path(__file__).with_name("hspell_loop.c")
        subprocess.run(["cc", "-O2", "-o", self._program, source, "-lhspell", "-lz"], check=True)
        self._words.write_bytes("\n".join(words).encode("iso8859-8"))

    def times(self) -> tuple[float, float]:
        """The seconds to open, and to stem the words."""
        opening, stemming = map(float, self._run("time").split())
        return opening, stemming

    def answers(self) -> list[set[str]]:
        """Its dummy lemma for function words and names stands for the form itself."""
        lines = ([pair.split(":") for pair in line.split()] for line in self._run("answers").split("\n")[:-1])
        return [{form if lemma == "שונות" and form[:4] != "שונו" else lemma for form, lemma in line} for line in lines]

    def _run(self, mode: str) -> str:
        return subprocess.run([self._program, mode, self._words], capture_output=True, check=True).stdout.decode(
            "iso8859-8"
        )
