"""The cells of a table: splitting a row, cleaning what people leave in a cell, and escaping what must survive that."""

import re
from collections.abc import Iterable
from functools import cache

_MARKS = "\u061c\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff"
_STRAY_MARK = re.compile(f"[{_MARKS}]")
_BLANK = "".join(filter(str.isspace, map(chr, range(0x3001)))) + "\u200b\u2060"
_ESCAPE = re.compile(r"\\u\{((?:10|0?[0-9A-Fa-f])?[0-9A-Fa-f]{1,4})\}")
# What cleaning, splitting or a spreadsheet would change. A cell that starts with = + - or @ is run as a formula.
_FRAGILE = re.compile(rf'[\x00-\x1f\x7f-\x9f\u2028\u2029{_MARKS}]|\\(?=u\{{)|\A[{_BLANK}"=+\-@]|[{_BLANK}]\Z')


def trim(text: str) -> str:
    """Drop direction marks, and spaces at the edges."""
    return text.strip() if text.isprintable() else _STRAY_MARK.sub("", text).strip(_BLANK)


def clean(cell: str) -> str:
    """Trim a cell, then read its escapes: `\\u{9}` is a tab."""
    cell = trim(cell)
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), cell) if "\\" in cell else cell


def escape(text: str) -> str:
    """The cell of a tab-separated table that `clean` reads as exactly `text`."""
    return _FRAGILE.sub(lambda match: f"\\u{{{ord(match[0]):X}}}", text)


def are_clean(cells: Iterable[str]) -> bool:
    """A quick test that `clean` would change none of the cells. It may say no when it would not."""
    text = "/".join(cells)
    if not text.isprintable() or "\\" in text:
        return False
    return " " not in text or not (text[0] == " " or text[-1] == " " or " /" in text or "/ " in text)


def split(row: str, delimiter: str) -> list[str] | None:
    """The cells of a row, without their quotes. None if a quoted cell is still open at the end.

    A quote closes a cell only before a delimiter or the end, so `"מנכ"ל"`, `"מנכ""ל"` and `מנכ"ל` are the same word.
    """
    if '"' not in row:
        return row.split(delimiter)
    opening, quoted = _quoting(delimiter)
    cells, at = [], 0
    while at <= len(row):
        if start := opening.match(row, at):
            match = quoted.match(row, start.end())
            if match is None:
                return None
            cells.append(match[1].replace('""', '"'))
            at = match.end() + 1
        else:
            end = row.find(delimiter, at)
            end = len(row) if end < 0 else end
            cells.append(row[at:end])
            at = end + 1
    return cells


@cache
def _quoting(delimiter: str) -> tuple[re.Pattern[str], re.Pattern[str]]:
    """Patterns for a cell's opening quote and for the rest of it."""
    padding, end = f"[ \xa0{_MARKS}]*+", rf"(?:{re.escape(delimiter)}|\Z)"
    return re.compile(f'{padding}"'), re.compile(f'((?:[^"]++|""|"(?!{padding}{end}))*+)"{padding}(?={end})')
