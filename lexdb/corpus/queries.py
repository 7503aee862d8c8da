"""A file of queries, each with its id."""

import re
from collections.abc import Iterator
from pathlib import Path

from lexdb.arguments import Location
from lexdb.corpus import tables
from lexdb.corpus.document import Document
from lexdb.corpus.documents import read_documents
from lexdb.corpus.keys import QUERY, Keys
from lexdb.corpus.kinds import Kind, kind_of, suffix_of
from lexdb.corpus.readers import Reader
from lexdb.corpus.sources import id_of, list_sources
from lexdb.errors import SourceError
from lexdb.text import cells
from lexdb.text.files import TextFile

_NUMBERED = re.compile(r"\s*\S*\d\S* *\t")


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
    elif is_text and _has_ids(file):
        yield from _pairs(file)
    else:
        yield from reader.documents(file, keys, name, "")
        return
    reader.note_encoding(file)


def _has_ids(file: TextFile) -> bool:
    """Unless the name says so, a tab may be a space in a query, but hardly after a number in every line."""
    top = [line[:200] for line in file.peek(8) if line.strip()]
    if suffix_of(file.name) in ("tsv", "tab"):
        return any("\t" in line.strip() for line in top)
    return bool(top) and all(map(_NUMBERED.match, top))


def _pairs(file: TextFile) -> Iterator[Document]:
    for number, line in file.lines():
        row = [cells.trim(cell) for cell in _unquoted(line.split("\t"))]
        if not any(row):
            continue
        if len(row) < 2 or not row[0] or any(row[2:]):
            reason = (
                "each line must be an id, a tab and a query; or else add a header that names the columns id and text"
            )
            raise SourceError(reason, file.name, number)
        yield Document(row[0], row[1])


def _unquoted(row: list[str]) -> list[str]:
    """Quotes around a query make it a phrase, unless a program put them around every cell, or doubled those inside."""
    are_all_quoted = all(cell.startswith('"') for cell in row if cell)
    return [(cells.split(cell, "\t") or [cell])[0] if are_all_quoted or '""' in cell else cell for cell in row]
