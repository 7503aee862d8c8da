"""The sheets of an Excel workbook, as rows of text."""

import datetime
import io
import warnings
import zipfile
from collections.abc import Callable, Iterator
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


def sheets(
    file: TextFile, only: str | None = None, read: Callable[[Any], Any] | None = None
) -> Iterator[tuple[str, Iterator[list[Any]]]]:
    """Yield the title and the rows of each sheet, or of the one named. Cells are text, unless `read` makes them."""
    book = _open(file)
    try:
        if only is not None and only not in book.sheetnames:
            raise SourceError(f"there is no sheet {only!r}; there are {', '.join(book.sheetnames)}", file.name)
        for sheet in book.worksheets:
            if only in (None, sheet.title):
                yield sheet.title, _rows(sheet, file.name, read or _text)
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


def _rows(sheet: Any, name: str, read: Callable[[Any], Any]) -> Iterator[list[Any]]:
    # Some programs record too small a size, which would hide the rows beyond it.
    sheet.reset_dimensions()
    try:
        for row in sheet.iter_rows():
            yield [read(cell) for cell in row]
    except Exception as error:
        raise SourceError(f"sheet {sheet.title} is damaged ({error})", name) from error


def value_of(cell: Any) -> str | int | float:
    """A cell as JSON can hold it: a date or a time is ISO text, and an empty cell is an empty string."""
    value = cell.value
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        value = value.date()
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat()
    if isinstance(value, int | float):
        return int(value) if isinstance(value, float) and value.is_integer() else value
    # Excel escapes a carriage return, and openpyxl leaves it so.
    return "" if value is None else str(value).replace("_x000D_\n", "\n").replace("_x000D_", "\n")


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
