"""The fields of documents: how they are stored, and filters on them. Names and values reach SQL only as parameters."""

import json
import math
import re
from collections.abc import Iterable, Iterator, Mapping
from datetime import date, time
from decimal import Decimal
from typing import Any, NamedTuple

from lexdb.arguments import expect
from lexdb.errors import SourceError, UsageError

Value = str | int | float
MOST_FILTERS = 100

_FILTER = re.compile(r"(.+?)\s*(>=|<=|!=|==?|<|>)\s*(.*)", re.DOTALL)
# A leading zero belongs to a code, such as a telephone number.
_NUMBER = re.compile(r"-?(0|[1-9][0-9]{0,18})(\.[0-9]{1,17})?")
_LARGEST = (1 << 63) - 1
_MOST_NAMED = 10


class Filter(NamedTuple):
    name: str
    operator: str
    value: Value
    is_negated: bool = False

    def numbers(self, connection: Any) -> bytes:
        """Of the documents that have such a value, split by commas. SQLite puts every number before every text."""
        kind = "value >= ''" if isinstance(self.value, str) else "value < ''"
        test = f"name = ? AND value {self.operator} ? AND {kind}"
        sql = f"SELECT CAST(group_concat(number) AS BLOB) FROM fields WHERE {test}"
        if found := connection.execute(sql, (self.name, self.value)).get:
            return bytes(found)
        if not connection.execute("SELECT 1 FROM fields WHERE name = ? LIMIT 1", (self.name,)).get:
            names = field_names(connection, _MOST_NAMED)
            others = f"there are: {', '.join(names)}" if names else "the index has no fields"
            raise UsageError(f"no document has the field {self.name[:100]!r}; {others}")
        return b""


def field_names(connection: Any, most: int) -> tuple[str, ...]:
    """Each name is one step in the table's key, where DISTINCT might read every value."""
    names = [""]
    while len(names) <= most:
        if (name := connection.execute("SELECT min(name) FROM fields WHERE name > ?", (names[-1],)).get) is None:
            break
        names.append(name)
    return tuple(names[1:])


def parse_filters(filters: str | Iterable[str]) -> list[Filter]:
    texts = [filters] if isinstance(filters, str) else list(expect(filters, Iterable, "filters, as a list"))
    if len(texts) > MOST_FILTERS:
        raise UsageError(f"there are {len(texts):,} filters, and the limit is {MOST_FILTERS}")
    return list(map(_parsed, texts))


def _parsed(text: str) -> Filter:
    if not (found := _FILTER.fullmatch(expect(text, str, "a filter, as a str").strip())):
        raise UsageError(
            f"a filter is a field, one of = != < <= > >=, and a value, as in year>=2020, not {text[:100]!r}"
        )
    name, operator, value = found.groups()
    if len(value) > 1 and value[0] == value[-1] and value[0] in "\"'":
        value = value[1:-1]
    return Filter(_key(name), "=" if operator in ("==", "!=") else operator, _comparable(value), operator == "!=")


def packed(fields: Mapping[str, Any], name: str) -> str:
    """The fields of the document of this name, as JSON."""
    try:
        text = json.dumps(_plain(fields), ensure_ascii=False, allow_nan=False, separators=(",", ":"))
        return text.encode(errors="backslashreplace").decode()
    except (TypeError, ValueError, RecursionError) as error:
        raise SourceError(f"the fields of the document {name!r} are not what JSON can hold: {error}") from None


def _plain(value: Any) -> Any:
    """Exporters write an empty cell as NaN, and databases give dates and decimals."""
    if isinstance(value, Mapping):
        return {key: _plain(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_plain, value))
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    return value.isoformat() if isinstance(value, date | time) else value


def rows(text: str) -> set[tuple[str, Value]]:
    """The names and values by which packed fields are filtered."""
    return {(_key(name), value) for name, value in _flat("", json.loads(text))}


def _flat(name: str, value: Any) -> Iterator[tuple[str, Value]]:
    """Each item of a list is a value of its field, and the keys of an object follow its name and a dot."""
    if isinstance(value, dict):
        for key, each in value.items():
            yield from _flat(f"{name}.{key}" if name else key, each)
    elif isinstance(value, list):
        for each in value:
            yield from _flat(name, each)
    elif isinstance(value, str | bool):
        yield name, _comparable(str(value))
    elif value is not None:
        yield name, value if abs(value) <= _LARGEST else str(value)


def _key(name: str) -> str:
    return name.strip().casefold().encode(errors="replace").decode()


def _comparable(text: str) -> Value:
    """A table's cells are all text, so what is written as a number is one."""
    number = _NUMBER.fullmatch(text := _key(text))
    if number and number[2]:
        return float(text)
    return int(text) if number and abs(int(text)) <= _LARGEST else text
