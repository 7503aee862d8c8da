"""Tags as people type them. Mask rules and `where` know only the spelling of Universal Dependencies."""

import re
import tomllib
from collections.abc import Callable, Sequence
from pathlib import Path

_TABLES = tomllib.loads(Path(__file__).with_name("universal.toml").read_text(encoding="utf-8"))
_POS: dict[str, str] = {name.lower(): pos for pos, names in _TABLES["pos"].items() for name in (pos, *names)}
_FEATURES = {
    name.lower(): (name, {value.lower(): value for value in values.split()})
    for name, values in _TABLES["features"].items()
}
_FEATURE = re.compile(r"(?:^|(?<=\|)|(?P<gap>[;,\s]))\s*+(\w++)(\[\w+\])? ?= ?(\w++(?:,\w++(?!\[|\s?=))*)")
_MAX_REMEMBERED = 100_000


class Respeller:
    """Respells a column. Most have few distinct cells and need no change, so it remembers those that are right."""

    def __init__(self, respell: Callable[[str], str]) -> None:
        self._respell = respell
        self._right: set[str] = set()

    def __call__(self, column: Sequence[str]) -> Sequence[str]:
        if self._right.issuperset(column):
            return column
        if len(self._right) > _MAX_REMEMBERED:
            self._right.clear()
        spelt = {cell: self._respell(cell) for cell in set(column) - self._right}
        self._right.update(cell for cell in spelt if cell == spelt[cell])
        return column if self._right.issuperset(spelt) else [spelt.get(cell, cell) for cell in column]


def pos(cell: str) -> str:
    """`noun` is `NOUN`. Any other tag stays as it is."""
    return _POS.get(cell.lower(), cell)


def features(cell: str) -> str:
    """`number=plur; gender=fem` is `Number=Plur|Gender=Fem`. Any other feature stays as it is."""
    return _FEATURE.sub(_feature, cell) if "=" in cell and len(cell) <= 1000 else cell


def _feature(match: re.Match[str]) -> str:
    gap, name, layer, values = match.groups("")
    if name.lower() not in _FEATURES:
        return match[0]
    name, known = _FEATURES[name.lower()]
    values = ",".join(known.get(value.lower(), value) for value in values.split(","))
    return f"{'|' * bool(gap)}{name}{layer.lower()}={values}"
