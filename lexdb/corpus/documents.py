"""Streaming the documents of a corpus, where a folder's odd file is passed over and a named one is an error."""

from collections.abc import Callable, Iterable, Iterator
from itertools import groupby
from typing import NamedTuple, cast

from lexdb.arguments import Location, Progress, no_progress
from lexdb.corpus.document import Document as Document
from lexdb.corpus.keys import Keys
from lexdb.corpus.parts import checked
from lexdb.corpus.readers import Held, Reader
from lexdb.corpus.reports import warn
from lexdb.corpus.sources import Corpus as Corpus
from lexdb.corpus.sources import Found, Origin, named_keys, sources_of
from lexdb.corpus.sources import id_of as id_of
from lexdb.corpus.sources import is_stream as is_stream
from lexdb.corpus.sources import list_sources as list_sources
from lexdb.errors import MissingExtraError, SourceError

_Placed = Iterable[tuple[Found, int, int]]
"""Files, each with the bytes before it and the bytes in all."""


def read_documents(
    corpus: Corpus,
    encoding: str | None = None,
    *,
    language: str | None = None,
    lines: bool = False,
    progress: Progress | None = None,
    skip: Location | None = None,
    _name_stream: Callable[[str], str] = str,
    _is_wanted: Callable[[str], bool] | None = None,
    _on_skip: Callable[[str], None] | None = None,
) -> Iterator[Document]:
    """Yield the documents of the files and folders of `corpus`, in order.

    A `Document` among them is passed on as it is, and `Files` gives a path its patterns and keys. A file of text, HTML,
    Word, PDF or e-mail is one document, whose id is its path; with `lines`, each line is one, with the id `path:line`.
    Each JSON object is one, and so is each row of a table that has a text column; their other values are its `fields`.
    `encoding` is detected unless it is named, and the code of a `language` breaks a tie. `progress(stage, done, total)`
    counts bytes. `skip` is the file that the caller writes, which is not read.

    Raises `SourceError`, with the file and the line, for every fault of a file that is named. A folder's file that has
    one is passed over whole, with a warning. A guessed code page gets a warning too.
    """
    listed: list[Origin] = []
    sources = sources_of(corpus, skip, _is_wanted is not None, listed)
    unfound: dict[tuple[str, str], bool] = {}
    with Reader(encoding, language, lines) as reader:
        run = _Run(reader, progress or no_progress, _name_stream, _is_wanted, _on_skip)
        for origin, group in groupby(sources, lambda each: getattr(each[0], "origin", None)):
            if origin is None:
                yield from (checked(cast(Document, document)) for document, _, _ in group)
                continue
            keys = Keys(named_keys(origin.files), strict=not origin.is_folder)
            if origin.is_folder:
                yield from run.folder(cast(_Placed, group), keys, origin, is_whole=origin in listed)
            else:
                yield from run.named(cast(_Placed, group), keys)
            for role, key in keys.named.items():
                unfound[role, key] = unfound.get((role, key), True) and role not in keys.found
        reader.report.end()
    for (role, key), is_unfound in unfound.items():
        # The files that were not wanted may have it.
        if is_unfound and not _is_wanted:
            warn(f'no JSON object or table has the {role} key "{key}"')


class _Run(NamedTuple):
    reader: Reader
    progress: Progress
    name_stream: Callable[[str], str]
    """An index gives each pipe a name of its own."""
    is_wanted: Callable[[str], bool] | None
    """Asked of each real file before it is opened. With it, a folder may have nothing to read."""
    on_skip: Callable[[str], None] | None
    """Told of each file or subfolder that is passed over."""

    def named(self, files: _Placed, keys: Keys) -> Iterator[Document]:
        for found, done, total in files:
            path = "" if is_stream(found) else str(found)
            if path and self.is_wanted and not self.is_wanted(path):
                continue
            with self.reader.open(str(found)) as file:
                name = id_of(path) if path else self.name_stream(id_of(file.name))
                reported = -1
                for document in self.reader.documents(file, keys, name, path):
                    yield document
                    if file.position != reported:
                        reported = file.position
                        self.progress("reading", done + reported, total)

    def folder(self, files: _Placed, keys: Keys, origin: Origin, is_whole: bool) -> Iterator[Document]:
        report, tried, read = self.reader.report, 0, 0
        for found, done, total in files:
            path = str(found)
            fault = found.fault or (SourceError("it is gone", path) if is_stream(path) else None)
            tried += 1
            if not fault and self.is_wanted and not self.is_wanted(path):
                continue
            try:
                if fault:
                    raise fault
                with self.reader.open(path) as file:
                    held = Held(self.reader.documents(file, keys, id_of(path), path))
            except (SourceError, MissingExtraError) as error:
                report.skip(path, error)
                if self.on_skip:
                    self.on_skip(path)
                continue
            read += 1
            for number, document in enumerate(held, 1):
                yield document
                self.progress("reading", done + found.size * number // held.count, total)
        if not read and is_whole and not self.is_wanted:
            raise report.refuse_folder(origin.files.path)
        report.end_folder(origin.files.path, tried)
