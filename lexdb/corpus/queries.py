"""A file of queries, each with its id."""

import re
from collections.abc import Iterator
from pathlib import Path

from lexdb.arguments import Location
from lexdb.corpus import tables
from lexdb.corpus.document import Document
from lexdb.corpus.documents import read_documents
from lexdb.corpus.keys import QUERY, Keys
from lexdb.corpus.kinds import Kind, kind_of
from lexdb.corpus.readers import Reader
from lexdb.corpus.sources import id_of, list_sources
from lexdb.errors import SourceError
from lexdb.text import cells
from lexdb.text.files import TextFile

_NUMBERED = re.compile(r"\s*[^\s,;]*\d[^\s,;]* *([\t,;])")


def read_queries(path: Location, encoding: str | None = None, language: str | None = None) -> Iterator[tuple[str, str]]:
    """Yield the id and the text of each query.

    The file is JSON, a table with a header, lines of an id and a query with a tab between them, or a query on each
    line. A query without an id gets `path:line`. Raises `SourceError`, with the line, for a bad file.
    """
    if path != "-" and Path(path).is_dir():
        yield from ((each.id, each.text) for each in read_documents(path, encoding, language=language, lines=True))
        return
    [source] = list_sources(path)
    with Reader(encoding, language, lines=True) as reader, reader.open(str(source)) as file:
        yield from ((each.id, each.text) for each in _queries(reader, file))
        reader.report.end()


def _queries(reader: Reader, file: TextFile) -> Iterator[Document]:
    keys, name, kind = Keys({}, usual=QUERY), id_of(file.name), kind_of(file)
    is_text = kind in (Kind.TEXT, Kind.TABLE)
    if is_text and (header := tables.text_header(file, keys, kind is Kind.TABLE)):
        has_tabs = header.delimiter == "\t"
        rows = tables.text_rows(file, header, has_quotes=not has_tabs)
        rows = ((line, _unquoted(row)) for line, row in rows) if has_tabs else rows
        yield from tables.by_row(rows, header, keys, name, "", file.name)
    elif is_text and (delimiter := _after_ids(file, kind)):
        yield from _pairs(file, delimiter)
    else:
        yield from reader.documents(file, keys, name, "")
        return
    reader.note_encoding(file)


def _after_ids(file: TextFile, kind: Kind) -> str | None:
    """The mark between ids and queries, if any. A query may hold one, but not always after a number."""
    top = [line[:200] for line in file.peek(8) if line.strip()]
    if kind is Kind.TABLE and any("\t" in line.strip() for line in top):
        return "\t"
    marks = {found[1] if (found := _NUMBERED.match(line)) else None for line in top}
    return marks.pop() if len(marks) == 1 and (kind is Kind.TABLE or "\t" in marks) else None


def _pairs(file: TextFile, delimiter: str) -> Iterator[Document]:
    for number, line in file.lines():
        parted = _unquoted(line.split("\t")) if delimiter == "\t" else cells.split(line, delimiter) or [line]
        name, *rest = map(cells.trim, parted)
        if not name and not any(rest):
            continue
        # A title, or a query in the first column, would pass for an id.
        if len(name.split()) != 1 or not rest or any(rest[1:]) or not (rest[0] or re.search(r"\d", name)):
            reason = (
                "each line must be an id without spaces, and a query; or else add a header with the columns id and text"
            )
            raise SourceError(reason, file.name, number)
        yield Document(name, rest[0])


def _unquoted(row: list[str]) -> list[str]:
    """Quotes around a query make it a phrase, unless a program put them around every cell, or doubled those inside."""
    are_all_quoted = all(cell.startswith('"') for cell in row if cell)
    return [(cells.split(cell, "\t") or [cell])[0] if are_all_quoted or '""' in cell else cell for cell in row]
