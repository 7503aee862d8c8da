"""Cutting delimited text into rows, where a quoted cell may run over several lines."""

import itertools
from collections import deque
from collections.abc import Callable, Iterator
from typing import NamedTuple

from lexdb.text import cells

DELIMITERS = "\t,;|"


class Splitter(NamedTuple):
    delimiter: str
    width: int
    """How many columns the table has."""
    quotes: bool | None
    """False reads every quote as a letter, and True always as CSV does."""
    doubt: Callable[[str, int, list[str]], list[str]]
    """Gives the row whose quotes are unclear, from the fault, its line, and its cells if quotes are letters."""
    max_cell_lines: int = 1000

    def rows(self, first: int, text: str, chunks: Iterator[tuple[int, str]]) -> Iterator[tuple[int, list[str]]]:
        """The rows of a chunk, and of the next ones where a quoted cell runs on into them."""
        lines = deque(text[:-1].split("\n"))
        number = first
        while lines:
            if self.quotes is False or '"' not in lines[0]:
                row, used = lines[0].split(self.delimiter), 1
            else:
                row, used = self._quoted_row(number, lines, chunks)
            yield number, row
            number += used
            for _ in range(used):
                lines.popleft()

    def _quoted_row(self, number: int, lines: deque[str], chunks: Iterator[tuple[int, str]]) -> tuple[list[str], int]:
        """The row that starts at the first of `lines`, and how many lines it takes."""
        delimiter = self.delimiter
        literal = lines[0].split(delimiter)
        row, used = cells.split(lines[0], delimiter), 1
        # Tab-separated files often quote nothing, so there a quote that makes no sense as CSV is a letter.
        may_be_letter = self.quotes is None and delimiter == "\t"
        if may_be_letter and len(literal) == self.width and row is not None and len(row) < self.width:
            return literal, 1
        while row is None and used < self.max_cell_lines:
            if used == len(lines):
                if (chunk := next(chunks, None)) is None:
                    break
                lines.extend(chunk[1][:-1].split("\n"))
            line = lines[used]
            used += 1
            if '"' in line:
                # Trying the line alone first keeps a long cell from being split again at each of its lines.
                if cells.split(f'"{line}', delimiter) is not None:
                    row = cells.split("\n".join(itertools.islice(lines, used)), delimiter)
                if row is None and may_be_letter and len(literal) == line.count(delimiter) + 1 == self.width:
                    break
        if row is not None and (used == 1 or self.quotes):
            return row, used
        if row is not None and len(row) == self.width:
            if any(line.count(delimiter) < self.width - 1 for line in itertools.islice(lines, used)):
                return row, used
            fault = f"a quote here may open a cell that ends on line {number + used - 1}, or be part of a word"
        elif may_be_letter:
            return literal, 1
        else:
            fault = "a quote opens a cell that is not closed"
        return self.doubt(fault, number, literal), 1
