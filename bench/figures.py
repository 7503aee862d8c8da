"""Measured figures beside their targets, as a table in the manual."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from bench.measuring import table
from tools.data import ROOT


class Figure(NamedTuple):
    measure: str
    value: float
    unit: str
    at_least: float | None = None
    at_most: float | None = None
    detail: str = ""

    @property
    def margin(self) -> float | None:
        """How many times better than its target it is; under 1 is a miss."""
        if self.at_least is not None:
            return self.value / self.at_least
        return None if self.at_most is None else self.at_most / self.value

    def row(self) -> tuple[str, str, str, str]:
        bound = f"at least {self.at_least:g}" if self.at_least else f"at most {self.at_most:g}" if self.at_most else ""
        missed = " (missed)" if self.margin is not None and self.margin < 1 else ""
        return self.measure, f"{self.value:.3g} {self.unit}", bound + missed, self.detail


def faster(measure: str, ours: float, theirs: float, count: int, at_least: float | None = None) -> Figure:
    return Figure(measure, theirs / ours, "times as fast", at_least, detail=each(ours, theirs, count))


def slower(measure: str, ours: float, theirs: float, count: int, at_most: float | None = None) -> Figure:
    return Figure(measure, ours / theirs, "times as long", at_most=at_most, detail=each(ours, theirs, count))


def each(ours: float, theirs: float, count: int) -> str:
    scale, unit = next(
        pair for pair in ((1, "s"), (1e3, "ms"), (1e6, "µs"), (1e9, "ns")) if ours / count * pair[0] >= 1
    )
    return f"{ours / count * scale:,.3g} beside {float(f'{theirs / count * scale:.3g}'):,g} {unit}"


def as_table(figures: Sequence[Figure]) -> str:
    header, *rows = ("Measure", "Result", "Target", "Each"), *(figure.row() for figure in figures)
    used = [at for at in range(len(header)) if any(row[at] for row in rows)]
    return table([header[at] for at in used], [[row[at] for at in used] for row in rows])


def publish(page: str, name: str, text: str) -> None:
    """Print a table, and put it between the marks of its name in a page of the manual."""
    print(f"\n{text}", flush=True)
    path = ROOT / "docs" / page
    marks = re.compile(f"(?<=<!-- {name} -->\n).*?(?=<!-- end -->)", re.DOTALL)
    path.write_text(marks.sub(lambda _: f"{text}\n", path.read_text(encoding="utf-8"), count=1), encoding="utf-8")
