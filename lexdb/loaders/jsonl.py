"""JSON Lines: an object on each line, whose keys are the columns of the native table."""

import itertools
import json
from collections.abc import Iterator
from functools import lru_cache

from lexdb.loaders import table
from lexdb.loaders.reading import Batch, Reading, mostly
from lexdb.text.cells import trim

_NAMES = table.COLUMNS.names
_SEPARATORS = {"features": "|", "prefixes": " "}


def matches(lines: list[str]) -> bool:
    opened = [trim(line).replace(" ", "") for line in lines]
    is_array = "".join(opened[:3]).startswith('[{"')
    return is_array or mostly(lambda line: line.startswith('{"'), opened)


def read(reading: Reading) -> Iterator[Batch]:
    rows = _rows(reading)
    while some := list(itertools.islice(rows, 2000)):
        lines, cells = zip(*some, strict=True)
        yield table.finish(reading, Batch(lines, list(zip(*cells, strict=True))))


def _rows(reading: Reading) -> Iterator[tuple[int, list[str]]]:
    for number, line in reading.text.lines():
        if line := trim(line):
            try:
                yield number, _cells(line)
            except (ValueError, RecursionError) as error:
                reading.bad_line(str(error), number)


def _cells(line: str) -> list[str]:
    if not line.startswith("{"):
        raise ValueError("each line must be one JSON object; `jq -c '.[]'` turns an array into such lines")
    try:
        item = json.loads(line)
    except json.JSONDecodeError as error:
        raise ValueError(f"this is not JSON: {error.msg} at character {error.colno}") from error
    places = _places(tuple(item))
    if places is None:
        raise ValueError("the object needs the keys form and lemma")
    values = list(item.values())
    return [_text(name, values[places[name][0]]) if name in places else "" for name in _NAMES]


@lru_cache(maxsize=256)
def _places(keys: tuple[str, ...]) -> dict[str, list[int]] | None:
    return table.COLUMNS.find(keys)


def _text(name: str, value: object) -> str:
    if isinstance(value, str):
        if not value.isprintable() and any("\ud800" <= character < "\ue000" for character in value):
            raise ValueError(f"the {name} has a lone surrogate, which is not text")
        return trim(value)
    # Data frames write a missing value as NaN, and the other numbers of its column with a point.
    if value is None or value != value:
        return ""
    if type(value) is int or (type(value) is float and value.is_integer()):
        return str(int(value))
    if name == "features" and isinstance(value, dict):
        value = [f"{key}={_values(each)}" for key, each in value.items() if each not in (None, "")]
    if name in _SEPARATORS and isinstance(value, list):
        return _SEPARATORS[name].join(_text(f"{name} item", each) for each in value)
    raise ValueError(f"the {name} must be a string, not {json.dumps(value)[:40]}")


def _values(value: object) -> str:
    if isinstance(value, bool):
        return "Yes" if value else "No"
    return ",".join(_text("feature", each) for each in (value if isinstance(value, list) else [value]))
