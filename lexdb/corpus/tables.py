"""Documents from tables: one for each row under a header that names a text column, or else the table as text."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from lexdb.corpus.document import Document
from lexdb.corpus.keys import Keys, Places
from lexdb.errors import SourceError
from lexdb.text import cells
from lexdb.text.files import TextFile
from lexdb.text.rows import DELIMITERS, Splitter
from lexdb.text.tables import HEADER_WITHIN

MAX_CELL_LINES = 100_000

_MAX_HEADER = 20_000
# No text has a zero, so this splits nothing: the cells of a single column need no quotes around their commas.
_NO_DELIMITER = "\0"


class Header(NamedTuple):
    line: int
    names: list[str]
    places: Places
    delimiter: str = ""


def find_header(top: Iterable[Sequence[Any]], keys: Keys) -> Header | None:
    """The row that names a text column, if only titles stand above it."""
    rows = [[cells.trim(str(cell)) for cell in row] for row in top]
    filled = [sum(map(bool, row)) for row in rows]
    for at, names in enumerate(rows):
        places = keys.places(names)
        # A lone "Contents" over several columns is a title, and under a row as full as its own it is a value.
        if places.text is None or (places.text == 0 and filled[at] == 1 < max(filled)):
            continue
        if filled[at] > max(filled[:at], default=0) or _has_two_roles(places):
            return Header(at + 1, names, places)
    return None


def text_header(file: TextFile, keys: Keys, is_table: bool) -> Header | None:
    """The header of delimited text. Unless its name says that it `is_table`, its first line must name two roles."""
    top = [line[:_MAX_HEADER] for line in file.peek(HEADER_WITHIN if is_table else 1)]
    is_table = is_table or keys.insists_on("text")
    found = [
        header._replace(delimiter=delimiter)
        for delimiter in DELIMITERS
        if (header := find_header((_cells(line, delimiter) for line in top), keys))
    ]
    header = max(found, key=lambda each: len(each.names), default=None)
    if header is None:
        return None
    if len(header.names) == 1:
        is_first = not any(map(cells.trim, top[: header.line - 1]))
        return header._replace(delimiter=_NO_DELIMITER) if is_first and is_table else None
    return header if is_table or _has_two_roles(header.places) else None


def _has_two_roles(places: Places) -> bool:
    return len({*places} - {None}) > 1


def refuse_without_header(top: Iterable[Sequence[Any]], keys: Keys, shown: str) -> None:
    """A user who names the keys of a file does not want it read as one text."""
    if keys.strict and keys.named:
        names = next((names for row in top if any(names := [cells.trim(str(cell)) for cell in row])), [])
        raise SourceError(f"the table has {keys.lack('text', names)}", shown)


def text_rows(file: TextFile, header: Header, has_quotes: bool = True) -> Iterator[tuple[int, list[str]]]:
    """The rows of delimited text below its header."""
    may_be_unquoted = header.delimiter == "\t"

    def doubt(fault: str, line: int, literal: list[str]) -> list[str]:
        if may_be_unquoted:
            return literal
        raise SourceError(f"{fault}; close it, and double each quote inside a cell", file.name, line)

    quotes = None if may_be_unquoted and has_quotes else has_quotes
    splitter = Splitter(header.delimiter, len(header.names), quotes, doubt, MAX_CELL_LINES)
    chunks = file.chunks()
    for first, text in chunks:
        if first <= header.line:
            *above, text = text.split("\n", header.line - first + 1)
            first += len(above)
        if text:
            yield from splitter.rows(first, text, chunks)


def by_row(
    rows: Iterable[tuple[int, Sequence[Any]]], header: Header, keys: Keys, name: str, path: str, shown: str
) -> Iterator[Document]:
    """A row without an id gets `name` and its line. Errors call the table `shown`."""
    names, places, width = header.names, header.places, len(header.names)
    for role, at in places._asdict().items():
        if at is None and keys.insists_on(role):
            raise SourceError(f"the table has {keys.lack(role, names)}", shown, header.line)
        if at is not None and names.count(names[at]) > 1:
            raise SourceError(f"the header has two columns named {names[at]}; rename one", shown, header.line)
    field_names = _distinct(names)
    for line, row in rows:
        values = [cells.trim(cell) if isinstance(cell, str) else cell for cell in row]
        filled = {at: value for at, value in enumerate(values) if value != ""}
        if not filled or values == names:
            continue
        if header.delimiter and max(filled) >= width:
            reason = f"the row has {len(row)} cells, but the table has {width} columns"
            raise SourceError(f"{reason}; put quotes around a cell that holds {header.delimiter!r}", shown, line)
        if header.delimiter and len(row) == 1 and places.text:
            reason = f"the row has one cell, but the table has {width} columns"
            raise SourceError(f"{reason}; put quotes around a cell that holds a line end", shown, line)
        own_id, title, text = ("" if at is None else str(filled.get(at, "")) for at in places)
        fields = {field_names.get(at) or f"column {at + 1}": value for at, value in filled.items() if at not in places}
        yield Document(own_id or f"{name}:{line}", text, title, fields=fields, file=path)


def _distinct(names: list[str]) -> dict[int, str]:
    """A heading that is repeated gets a number, so that no cell hides another."""
    seen = Counter[str]()
    found = {}
    for at, name in enumerate(names):
        seen[name] += 1
        found[at] = f"{name} ({seen[name]})" if name and seen[name] > 1 else name
    return found


def as_text(file: TextFile) -> Iterator[str]:
    """Delimited text without its quotes, and with tabs between its cells: a comma would join two numbers."""
    delimiter = _delimiter_of(file)
    for _, text in file.chunks():
        if '"' not in text:
            yield text.replace(delimiter, "\t")
            continue
        # A line inside a quoted cell still has its quotes doubled.
        yield "\n".join("\t".join(_cells(line, delimiter)).replace('""', '"') for line in text.split("\n"))


def top_rows(file: TextFile) -> Iterator[list[str]]:
    delimiter = _delimiter_of(file)
    return (_cells(line, delimiter) for line in file.peek(HEADER_WITHIN))


def _delimiter_of(file: TextFile) -> str:
    top = file.peek(HEADER_WITHIN)
    # Where another mark is in as many lines, the commas are in the cells.
    return max("\t;|,", key=lambda mark: sum(mark in line for line in top))


def _cells(line: str, delimiter: str) -> list[str]:
    return cells.split(line, delimiter) or line.split(delimiter)
