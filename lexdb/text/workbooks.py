"""The sheets of an Excel workbook, as rows of text."""

import io
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from lexdb.errors import SourceError
from lexdb.extras import require
from lexdb.text.files import TextFile

_MAX_BYTES = 1 << 28
_MAX_UNPACKED = 1 << 31


class NotText(str):
    """Describes a cell that the spreadsheet has turned into something else, such as a date, losing what was typed."""


def is_workbook(file: TextFile) -> bool:
    return file.start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def sheets(file: TextFile, only: str | None = None) -> Iterator[tuple[str, Iterator[list[str]]]]:
    """Yield the title and the rows of each sheet, or of the one named."""
    book = _open(file)
    try:
        if only is not None and only not in book.sheetnames:
            raise SourceError(f"there is no sheet {only!r}; there are {', '.join(book.sheetnames)}", file.name)
        for sheet in book.worksheets:
            if only in (None, sheet.title):
                yield sheet.title, _rows(sheet, file.name)
    finally:
        book.close()


def _open(file: TextFile) -> Any:
    data = io.BytesIO(file.read_bytes(_MAX_BYTES))
    try:
        with zipfile.ZipFile(data) as archive:
            members = {member.filename: member.file_size for member in archive.infolist()}
    except (zipfile.BadZipFile, ValueError, NotImplementedError):
        members = {}
    if "xl/workbook.xml" not in members:
        raise SourceError("this is not a whole .xlsx workbook; unpack it, or save it as .xlsx or CSV", file.name)
    if sum(members.values()) > _MAX_UNPACKED:
        raise SourceError(f"the workbook unpacks to more than {_MAX_UNPACKED:,} bytes; save it as CSV", file.name)
    openpyxl = require("openpyxl", "excel")
    try:
        with warnings.catch_warnings(action="ignore"):
            return openpyxl.load_workbook(data, read_only=True, data_only=True)
    except Exception as error:  # openpyxl lets through whatever its zip and XML parsers raise.
        raise SourceError(f"the workbook is damaged ({error})", file.name) from error


def _rows(sheet: Any, name: str) -> Iterator[list[str]]:
    # Some programs record too small a size, which would hide the rows beyond it.
    sheet.reset_dimensions()
    try:
        for row in sheet.iter_rows():
            yield [_text(cell) for cell in row]
    except Exception as error:
        raise SourceError(f"sheet {sheet.title} is damaged ({error})", name) from error


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "e":
        return NotText(f"the error {value}")
    if isinstance(value, bool):
        return NotText(f"the truth value {value}")
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return str(value) if isinstance(value, str | int | float) else NotText(f"the date or time {value}")
