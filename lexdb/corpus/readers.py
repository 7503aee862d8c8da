"""The documents of one file, of whatever kind."""

import pickle
import tempfile
from collections.abc import Iterable, Iterator
from typing import IO, TYPE_CHECKING, Self

from lexdb.corpus import tables
from lexdb.corpus.document import Document
from lexdb.corpus.keys import Keys
from lexdb.corpus.kinds import EXTRACTED, Kind, NotTextError, kind_of
from lexdb.corpus.parts import by_line, in_parts
from lexdb.corpus.records import read_records
from lexdb.corpus.reports import Report
from lexdb.errors import SourceError
from lexdb.languages.registry import language_of
from lexdb.text.files import MAX_EXPANDED, TextFile

if TYPE_CHECKING:
    from lexdb.corpus.worker import Worker

_MAX_LINE = 1 << 27
_IN_MEMORY = 1 << 24
_DOCUMENT_OVERHEAD = 200


class Reader:
    """What the files of one run share. Leaving its `with` block ends the child process, if one was needed."""

    def __init__(self, encoding: str | None, language: str | None, lines: bool) -> None:
        self.report = Report()
        self._encoding, self._code_pages, self._lines = encoding, language_of(language).code_pages, lines
        self._worker: Worker | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._worker:
            self._worker.close()

    def open(self, source: str) -> TextFile:
        return TextFile(source, self._encoding, code_pages=self._code_pages, max_line=_MAX_LINE, bounded=True)

    def documents(self, file: TextFile, keys: Keys, name: str, path: str) -> Iterator[Document]:
        """`name` is the file's id, and `path` the `file` of its documents."""
        kind = kind_of(file)
        if kind is Kind.BINARY:
            raise NotTextError("this is not text: it has a zero byte", file.name)
        if kind in EXTRACTED:
            yield from self._extracted(kind, file, keys, name, path)
        else:
            yield from self._streamed(kind, file, keys, name, path)
        self.note_encoding(file)

    def note_encoding(self, file: TextFile) -> None:
        if file.guessed and file.encoding:
            self.report.guessed(file.encoding, file.name)

    def _streamed(self, kind: Kind, file: TextFile, keys: Keys, name: str, path: str) -> Iterator[Document]:
        if kind is Kind.JSON:
            return read_records(file, keys, name, path)
        is_table = kind is Kind.TABLE
        if (keys.named or not self._lines) and (header := tables.text_header(file, keys, is_table)):
            return tables.by_row(tables.text_rows(file, header), header, keys, name, path, file.name)
        if is_table:
            tables.refuse_without_header(tables.top_rows(file), keys, file.name)
        if self._lines:
            return by_line(file.lines(), name, path)
        return in_parts(tables.as_text(file) if is_table else (text for _, text in file.chunks()), name, path)

    def _extracted(self, kind: Kind, file: TextFile, keys: Keys, name: str, path: str) -> list[Document]:
        from lexdb.corpus.extraction import Job
        from lexdb.corpus.worker import Worker

        if file.size > MAX_EXPANDED:
            raise SourceError(f"it holds more than {MAX_EXPANDED:,} bytes, the most for a file of its kind", file.name)
        data = file.read_bytes(MAX_EXPANDED)
        self._worker = self._worker or Worker()
        job = Job(kind, data, file.name, name, path, keys, self._lines, self._encoding, self._code_pages)
        made = self._worker.extract(job, file.position)
        keys.found |= made.found_keys
        self.report.attachments(file.name, made.unread)
        if made.guessed:
            self.report.guessed(made.guessed, file.name)
        return made.documents


class Held:
    """All the documents of a file, read before any is given out. Those of a large file wait on disk."""

    def __init__(self, documents: Iterable[Document]) -> None:
        self.count = 0
        self._last: list[Document] = []
        self._spilled: IO[bytes] | None = None
        self._batches = size = 0
        try:
            for document in documents:
                self._last.append(document)
                self.count += 1
                size += len(document.text) + _DOCUMENT_OVERHEAD * (1 + len(document.fields))
                if size > _IN_MEMORY:
                    self._spilled = self._spilled or tempfile.TemporaryFile()  # noqa: SIM115
                    pickle.dump(self._last, self._spilled)
                    self._last, self._batches, size = [], self._batches + 1, 0
        except BaseException:
            if self._spilled:
                self._spilled.close()
            raise

    def __iter__(self) -> Iterator[Document]:
        if self._spilled:
            with self._spilled as spilled:
                spilled.seek(0)
                for _ in range(self._batches):
                    yield from pickle.load(spilled)
        yield from self._last
