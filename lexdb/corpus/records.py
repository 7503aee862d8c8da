"""Documents from JSON: an object on each line, an array of objects, or objects that are laid out over lines."""

import json
import re
from collections.abc import Iterator
from itertools import chain, islice
from typing import Any

from lexdb.corpus.document import Document
from lexdb.corpus.keys import Keys
from lexdb.corpus.parts import checked, in_parts, storable, storable_value
from lexdb.errors import SourceError
from lexdb.text.files import TextFile

MAX_ARRAY = 1 << 27
"""Characters. Unlike JSON Lines, an array is held in memory."""

# Exporters write an empty cell as NaN, which JSON does not have.
_DECODER = json.JSONDecoder(strict=False, parse_constant=lambda _: None)
_SPACE = re.compile(r"[\s\ufeff]*")
_MOST_LAYOUTS = 1000
_TOO_DEEP = "the JSON is nested too deeply, or has too long a number"
_Layout = tuple[str | None, str | None, str, tuple[str, ...]]
"""The keys of the id, the title, the text and the fields."""


def read_records(file: TextFile, keys: Keys, name: str, path: str) -> Iterator[Document]:
    """An object without an id gets `name` and its line or, in an array, its place from 1."""
    first = next(filter(None, map(str.strip, file.peek(8))), "")
    maker = _Maker(keys, name, path, file.name)
    return (_whole if first.startswith("[") or first.endswith(("{", "[", ",")) else _lines)(file, maker)


class _Maker:
    def __init__(self, keys: Keys, name: str, path: str, shown: str) -> None:
        self._keys, self._name, self._path, self._shown = keys, name, path, shown
        self._layouts: dict[tuple[str, ...], _Layout] = {}

    def document(self, record: Any, number: int, line: int, is_storable: bool) -> Document:
        if type(record) is not dict:
            reason = 'each document must be one JSON object, like {"_id": "1", "text": "..."}'
            raise SourceError(reason, self._shown, line)
        id_key, title_key, text_key, others = self._layouts.get(tuple(record)) or self._layout(tuple(record), line)
        name = f"{self._name}:{number}" if id_key is None else record[id_key]
        title = "" if title_key is None else record[title_key]
        text = record[text_key]
        if type(name) is int:
            name = str(name)
        if not (type(name) is type(text) is type(title) is str and name.strip()):
            try:
                name, text, title, _ = checked(Document(_as_string(name), _or_empty(text), _as_string(title)))
            except SourceError as error:
                raise SourceError(error.reason, self._shown, line) from None
        if not is_storable:
            name, text, title = storable(name), storable(text), storable(title)
        # The constructor would take a fifth of the time of a short record.
        made = tuple.__new__(Document, (name, text, title, 0))
        if others:
            fields = {key: record[key] for key in others}
            made.fields = fields if is_storable else storable_value(fields)
        if self._path:
            made.file = self._path
        return made

    def lacks_texts(self, records: Iterator[Any]) -> bool:
        """Whether an array is a table with no text column, for which no key was named."""
        first = list(islice(records, 1))
        if not first or self._keys.insists_on("text") or self._keys.insists_on("id"):
            return False
        return all(type(each) is dict and self._keys.places(tuple(each))[2] is None for each in chain(first, records))

    def as_one(self, records: list[dict[str, Any]]) -> Iterator[Document]:
        return in_parts((storable("\t".join(_cells(each))) + "\n" for each in records), self._name, self._path)

    def _layout(self, names: tuple[str, ...], line: int) -> _Layout:
        places = self._keys.places(names)
        id_key, title_key, text_key = (None if at is None else names[at] for at in places)
        if text_key is None or (id_key is None and self._keys.insists_on("id")):
            lack = self._keys.lack("text" if text_key is None else "id", names)
            raise SourceError(f"the object has {lack}", self._shown, line)
        if len(self._layouts) >= _MOST_LAYOUTS:
            self._layouts.clear()
        others = tuple(name for at, name in enumerate(names) if at not in places)
        layout = self._layouts[names] = id_key, title_key, text_key, others
        return layout


def _cells(value: Any) -> Iterator[str]:
    if isinstance(value, dict | list):
        yield from (cell for each in (value.values() if isinstance(value, dict) else value) for cell in _cells(each))
    elif value is not None:
        yield str(value)


def _or_empty(value: Any) -> Any:
    return "" if value is None else value


def _as_string(value: Any) -> Any:
    """Exporters write an id or a title such as 1984 as a number, and an empty cell as null."""
    return str(value) if type(value) in (int, float) else _or_empty(value)


def _is_storable(text: str, file: TextFile) -> bool:
    """Whether no string in this JSON can hold a zero or half a surrogate pair."""
    return file.encoding in (None, "utf-8") and "\\u" not in text


def _lines(file: TextFile, maker: _Maker) -> Iterator[Document]:
    scan, document = _DECODER.scan_once, maker.document  # type: ignore[attr-defined]
    for first, text in file.chunks():
        is_storable = _is_storable(text, file)
        for number, line in enumerate(text.split("\n"), first):
            try:
                record, end = scan(line, 0)
            except (StopIteration, ValueError, RecursionError):
                record, end = None, -1
            if end != len(line) or type(record) is not dict:
                # Files that were joined by `cat` keep their byte-order marks.
                if not (line := line.lstrip("\ufeff")).strip():
                    continue
                record = _unusual_line(line, file.name, number)
            try:
                yield document(record, number, number, is_storable)
            except RecursionError:
                raise SourceError(_TOO_DEEP, file.name, number) from None


def _unusual_line(line: str, shown: str, number: int) -> Any:
    if line.lstrip().startswith("["):
        raise SourceError("this is an array, but each line must be one JSON object", shown, number)
    try:
        return _DECODER.decode(line)
    except json.JSONDecodeError as error:
        raise SourceError(f"{_not_json(error)}; each line must be one whole object", shown, number) from None
    except (ValueError, RecursionError):
        raise SourceError(_TOO_DEEP, shown, number) from None


def _not_json(error: json.JSONDecodeError) -> str:
    return f"this is not JSON ({error.msg.removesuffix(' at')} at column {error.colno})"


def _whole(file: TextFile, maker: _Maker) -> Iterator[Document]:
    chunks, size = [], 0
    for _, chunk in file.chunks():
        chunks.append(chunk)
        size += len(chunk)
        if size > MAX_ARRAY:
            raise SourceError(f"the JSON has over {MAX_ARRAY:,} characters; save it as JSON Lines", file.name)
    text = "".join(chunks)
    chunks.clear()
    is_storable, line, counted = _is_storable(text, file), 1, 0
    try:
        if text.lstrip().startswith("[") and maker.lacks_texts(record for _, record in _values(text)):
            yield from maker.as_one([record for _, record in _values(text)])
            return
        for number, (start, record) in enumerate(_values(text), 1):
            line, counted = line + text.count("\n", counted, start), start
            yield maker.document(record, number, line, is_storable)
    except json.JSONDecodeError as error:
        raise SourceError(_not_json(error), file.name, error.lineno) from None
    except (ValueError, RecursionError):
        raise SourceError(_TOO_DEEP, file.name, line) from None


def _values(text: str) -> Iterator[tuple[int, Any]]:
    """Each value of a text, with its start. An array stands for the values in it."""

    def after_space(at: int) -> int:
        space = _SPACE.match(text, at)
        return space.end() if space else at

    at = after_space(0)
    while at < len(text):
        if text[at] != "[":
            value, end = _DECODER.raw_decode(text, at)
            yield at, value
            at = after_space(end)
            continue
        at = after_space(at + 1)
        while not text.startswith("]", at):
            value, end = _DECODER.raw_decode(text, at)
            yield at, value
            at = after_space(end)
            if not text.startswith((",", "]"), at):
                raise json.JSONDecodeError("Expecting ',' or ']'", text, at)
            at = after_space(at + (text[at] == ","))
        at = after_space(at + 1)
