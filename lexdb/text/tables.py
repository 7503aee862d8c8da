"""Tables as people save them: delimited text or Excel workbooks, with a header row that names the columns."""

import itertools
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from difflib import get_close_matches
from typing import NamedTuple

from lexdb.arguments import Location
from lexdb.errors import SourceError, UsageError
from lexdb.text import cells, workbooks
from lexdb.text.files import TextFile
from lexdb.text.rows import DELIMITERS, Splitter

HEADER_WITHIN = 100
"""The header is looked for in this many rows."""

_BLOCK_ROWS = 1000


class Columns(NamedTuple):
    """What a table should hold. Names are in small letters; a header may use any case and order."""

    required: tuple[str, ...]
    """The header must name these, and no row may leave them empty."""
    optional: tuple[str, ...] = ()
    aliases: Mapping[str, str] = {}
    """Other headings, each with the column that it stands for when that column's own name is absent."""
    headerless: bool = False
    """Whether a table without a header is read as having the columns in this order."""

    @property
    def names(self) -> tuple[str, ...]:
        return self.required + self.optional

    def find(self, row: Sequence[str]) -> dict[str, list[int]] | None:
        """Where the columns stand, if `row` is a header."""
        own: dict[str, list[int]] = {}
        aliased: dict[str, list[int]] = {}
        for index, cell in enumerate(row):
            heading = " ".join(re.findall(r"[^\W_]+", cell[:100].casefold()))
            if heading in self.aliases:
                aliased.setdefault(self.aliases[heading], []).append(index)
            elif heading in self.names:
                own.setdefault(heading, []).append(index)
        places = {name: indexes[:1] for name, indexes in aliased.items()} | own
        return places if all(name in places for name in self.required) else None


class Block(NamedTuple):
    """A run of rows, column by column in the order of `Columns.names`. An absent column is empty strings."""

    lines: Sequence[int]
    columns: list[list[str]]


def stop(error: SourceError) -> None:
    raise error


class Table:
    """The rows of a file under its header, with their cells cleaned (see `cells.clean`).

    Titles above the header, empty rows, repeats of the header and other columns are passed over. A bad row goes to
    `reject`, which raises it by default. `quotes=False` reads every quote as a letter, `True` always as CSV does.
    """

    def __init__(
        self,
        file: TextFile,
        columns: Columns,
        *,
        delimiter: str | None = None,
        quotes: bool | None = None,
        sheet: str | None = None,
        reject: Callable[[SourceError], None] = stop,
    ) -> None:
        if delimiter is not None and (len(delimiter) != 1 or delimiter in '"\r\n'):
            raise UsageError(f"a delimiter is one character other than a quote, not {delimiter!r}")
        self.file, self.columns = file, columns
        self.name = file.name
        """The file's name and, in a workbook, that of the sheet being read."""
        self.unread_sheets: list[str] = []
        """Sheets that hold something, but no header."""
        self.other_columns: list[str] = []
        """The headings that `columns` does not know."""
        self._delimiter, self._quotes, self._sheet, self._reject = delimiter or "", quotes, sheet, reject
        self._header: list[str] = []
        self._places: list[int | None] = []
        self._width = 0

    def rows(self) -> Iterator[tuple[int, dict[str, str]]]:
        """Yield each row's line, and its cell for every one of `Columns.names`."""
        names = self.columns.names
        for lines, columns in self.blocks():
            for line, row in zip(lines, zip(*columns, strict=True), strict=True):
                yield line, dict(zip(names, row, strict=True))

    def heading(self, name: str) -> str:
        """How the header of the rows that are being read spells a column; empty if it lacks it."""
        return self._header[self.columns.names.index(name)] if self._header else ""

    def blocks(self) -> Iterator[Block]:
        """The same rows in bulk, which is several times faster."""
        blocks = self._workbook_blocks() if workbooks.is_workbook(self.file) else self._text_blocks()
        return (block for block in blocks if block.lines)

    def has(self, name: str) -> bool:
        """Whether the rows that are being read have a column."""
        return self._places[self.columns.names.index(name)] is not None

    def refuse_misspelt_columns(self) -> None:
        """After the rows are read: a column that was passed over may have been meant for one that is absent."""
        known = {name: name for name in self.columns.names} | dict(self.columns.aliases)
        absent = [heading for heading, name in known.items() if not self.heading(name)]
        for heading in self.other_columns:
            for meant in get_close_matches(heading.lower(), absent, 1, 0.75):
                reason = f"there is no column {heading!r}: call it {meant}, or else something unlike it"
                raise SourceError(reason, self.file.name)

    def _take_header(self, row: Sequence[str], line: int) -> bool:
        places = self.columns.find(row)
        if places is None:
            return False
        for name, indexes in places.items():
            if len(indexes) > 1:
                raise SourceError(f"the header has two columns named {name}; rename one", self.name, line)
        self._places = [places[name][0] if name in places else None for name in self.columns.names]
        self._header = [cells.trim(row[place]) if place is not None else "" for place in self._places]
        self._width = len(row)
        self.other_columns += [cells.trim(cell) for at, cell in enumerate(row) if at not in self._places and cell]
        return True

    def _do_without_header(self) -> None:
        if not self.columns.headerless:
            names = " and ".join(self.columns.required)
            raise SourceError(f"no header row names the columns {names}; add one above the rows", self.name, 1)
        self._width = len(self.columns.names)
        self._places = list(range(self._width))

    def _block(self, rows: Iterable[tuple[int, Sequence[str]]]) -> Block:
        lines, kept = [], []
        for line, row in rows:
            chosen = [cells.clean(row[at]) if at is not None and at < len(row) else "" for at in self._places]
            if chosen == self._header or not (any(chosen) or any(map(cells.trim, row))):
                continue
            if fault := self._fault(row, chosen):
                self._reject(SourceError(fault, self.name, line))
            else:
                lines.append(line)
                kept.append(chosen)
        return Block(lines, [list(column) for column in zip(*kept, strict=True)])

    def _fault(self, row: Sequence[str], chosen: list[str]) -> str | None:
        if self._delimiter and any(map(cells.trim, row[self._width :])):
            return (
                f"the row has {len(row)} cells, but the table has {self._width} columns; "
                f"put quotes around a cell that holds {self._delimiter!r}"
            )
        for name, at, cell in zip(self.columns.names, self._places, chosen, strict=True):
            if at is not None and at < len(row) and isinstance(row[at], workbooks.NotText):
                return f"the {name} is {row[at]}, not text; format the column as text and type it again"
            if not cell and name in self.columns.required:
                hint = f"; cells are split by {self._delimiter!r} here" if len(row) == 1 and self._delimiter else ""
                return f"the row has no {name}{hint}"
        return None

    def _workbook_blocks(self) -> Iterator[Block]:
        self._delimiter = ""
        found = False
        for title, sheet in workbooks.sheets(self.file, self._sheet):
            self.name = f"{self.file.name}[{title}]"
            rows = enumerate(sheet, 1)
            top = list(itertools.islice(rows, HEADER_WITHIN))
            header = next((line for line, row in top if self._take_header(row, line)), 0)
            if not header:
                if not any(any(row) for _, row in top):
                    continue
                if found or not self.columns.headerless:
                    self.unread_sheets.append(title)
                    continue
                self._do_without_header()
            found = True
            below = itertools.chain(top[header:], rows)
            while some := list(itertools.islice(below, _BLOCK_ROWS)):
                yield self._block(some)
        self.name = self.file.name
        if not found:
            self._do_without_header()

    def _text_blocks(self) -> Iterator[Block]:
        header = self._find_text_header()
        chunks = self.file.chunks()
        for first, text in chunks:
            if first <= header:
                *above, text = text.split("\n", header - first + 1)
                first += len(above)
            if text:
                yield self._regular_block(first, text) or self._block(self._split_rows(first, text, chunks))

    def _find_text_header(self) -> int:
        """Settle the delimiter and the columns. Returns the header's line, or 0."""
        top = self.file.peek(HEADER_WITHIN)
        for number, line in enumerate(top, 1):
            for delimiter in self._delimiter or sorted(DELIMITERS, key=line.count, reverse=True):
                if self._take_header(cells.split(line, delimiter) or line.split(delimiter), number):
                    self._delimiter = delimiter
                    return number
        self._do_without_header()
        self._delimiter = self._delimiter or max(DELIMITERS[:3], key=lambda mark: sum(mark in line for line in top))
        return 0

    def _regular_block(self, first: int, text: str) -> Block | None:
        """Split a whole chunk at once. None unless each line is a full, good row without quoted cells."""
        delimiter, stride = self._delimiter, self._width + 1
        if self._quotes is not False and '"' in text and re.search(r'"(?<!\w")', text):
            return None
        # Each line end becomes a cell of its own, so that a row of another width shifts them out of step.
        flat = text.replace("\n", f"{delimiter}\n{delimiter}").split(delimiter)
        flat.pop()
        count = text.count("\n")
        if len(flat) != count * stride or flat[stride - 1 :: stride].count("\n") != count:
            return None
        columns = [[""] * count if at is None else flat[at::stride] for at in self._places]
        for index, column in enumerate(columns):
            if self._places[index] is None:
                continue
            distinct = set(column)
            if not cells.are_clean(distinct):
                cleaned = {cell: cells.clean(cell) for cell in distinct}
                columns[index], distinct = [cleaned[cell] for cell in column], set(cleaned.values())
            if index < len(self.columns.required) and not distinct.isdisjoint(["", *self._header[index : index + 1]]):
                return None
        return Block(range(first, first + count), columns)

    def _split_rows(self, first: int, text: str, chunks: Iterator[tuple[int, str]]) -> Iterator[tuple[int, list[str]]]:
        return Splitter(self._delimiter, self._width, self._quotes, self._doubt).rows(first, text, chunks)

    def _doubt(self, fault: str, line: int, literal: list[str]) -> list[str]:
        advice = "pass --quotes no if quotes are letters, or --quotes yes if they enclose cells"
        self._reject(SourceError(f"{fault}; {advice}", self.name, line))
        return []


def read_table(
    path: Location, columns: Columns, encoding: str | None = None, *, code_pages: Sequence[str] = ()
) -> Iterator[tuple[int, dict[str, str]]]:
    """Yield the line and the cells of each row of a file. See `Table` and `TextFile`."""
    with TextFile(path, encoding, code_pages=code_pages) as file:
        yield from Table(file, columns).rows()
