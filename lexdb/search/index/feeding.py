"""Reading a corpus into an index, and noting which files it came from."""

import json
import os
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from lexdb.arguments import Progress
from lexdb.corpus.documents import Corpus, Document, read_documents
from lexdb.corpus.sources import Found, id_of, is_stream, named_keys, sources_of
from lexdb.errors import UsageError
from lexdb.search.index.editor import Editor
from lexdb.search.index.folders import Folders
from lexdb.terms.source import TermSource

if TYPE_CHECKING:
    from apsw import Connection


class Feeding(NamedTuple):
    """The options of `build_index` that say how a corpus is read."""

    sync: bool = False
    lines: bool = False
    encoding: str | None = None
    scheduler: str | None = None
    progress: Progress | None = None


class _File(NamedTuple):
    name: str
    stamp: str | None
    """Changes with the file, and with how it is read. None if it cannot be read."""


class Feeder:
    """Reads one corpus."""

    def __init__(self, connection: "Connection", editor: Editor, index: Path, corpus: Corpus, how: Feeding) -> None:
        items: Any = [corpus] if isinstance(corpus, str | os.PathLike | Document) else corpus
        self._corpus = list(items) if how.sync and isinstance(items, Iterable) else items
        self._editor, self._index, self._how = editor, index, how
        listed = self._corpus if isinstance(self._corpus, list | tuple | set) else ()
        paths = [each for each in listed if isinstance(each, str | os.PathLike) and os.fspath(each) != "-"]
        if how.sync and not paths:
            raise UsageError("name the folder, or the files, that the index should match")
        found = [each for each, _, _ in sources_of(iter(paths), index, may_be_empty=True) if isinstance(each, Found)]
        self._folders = Folders(connection, index, paths, how.sync)
        # A stamp is taken before its file is read, so that a change meanwhile is seen the next time.
        self._found = [each for each in found if each.fault or not is_stream(each)]
        self._files = {str(each): _File(self._folders.name_of(each), self._stamp(each)) for each in self._found}
        self._recorded = self._folders.recorded() if paths else {}
        self._names = {path: file.name for path, file in self._files.items()}
        self.skipped: list[str] = []
        self.has_news = False
        """Whether the record of files or folders has changed."""

    def feed(self, source: TermSource) -> None:
        how, editor = self._how, self._editor
        stale, gone = self._changes() if how.sync else (self._files, [])
        for name, stamp in stale.values():
            # A plain update leaves the rows that a file no longer has.
            editor.note_file(name, stamp if how.sync or name not in self._recorded else None)
        self._read(self._corpus, source, stale.__contains__ if how.sync else None)
        if how.sync and stale:
            # A file may have taken an id from a later one, which was not read.
            recorded = self._folders.recorded()
            sharing = [each for each in self._found if recorded[self._names[each]][1]]
            if not stale.keys() >= set(sharing):
                self._read([each for each in sharing if each not in self.skipped], source, lambda _: True)
        skipped = set(self.skipped)
        self.has_news = bool(gone or stale.keys() - skipped or self._folders.has_news)
        for path, name in self._names.items():
            if path in skipped:
                editor.note_file(name, None)
            elif how.lines and not how.sync:
                editor.delete_old_lines(id_of(path))
            elif not how.sync:
                editor.delete_old_whole(id_of(path))
        if how.sync:
            editor.delete_old_documents([*gone, *(file.name for file in stale.values())])
            editor.forget_files(gone)

    def _read(self, corpus: Corpus, source: TermSource, is_wanted: Callable[[str], bool] | None) -> None:
        documents = read_documents(
            corpus,
            self._how.encoding,
            language=source.language,
            lines=self._how.lines,
            progress=self._how.progress,
            skip=self._index,
            _name_stream=self._editor.unused_name,
            _is_wanted=is_wanted,
            _on_skip=self.skipped.append,
        )
        self._editor.add(self._named(documents), source, self._how.scheduler)

    def _changes(self) -> tuple[dict[str, _File], list[str]]:
        """The files to read, by their paths, and the names of those that are gone."""
        old = {path: self._recorded.get(file.name, (None, False)) for path, file in self._files.items()}
        stale = {path for path, file in self._files.items() if file.stamp is None or file.stamp != old[path][0]}
        # What a subfolder that cannot be read holds is not known.
        unread = tuple(file.name + os.sep for file in self._files.values() if file.stamp is None)
        absent = sorted(self._recorded.keys() - self._names.values())
        gone = [name for name in absent if self._folders.is_inside(name) and not name.startswith(unread)]
        # Of two documents with one id the later is kept, so any change may give the id to another file.
        is_shaken = bool(gone) or any(self._files[path].stamp for path in stale)
        return {path: file for path, file in self._files.items() if path in stale or (old[path][1] and is_shaken)}, gone

    def _named(self, documents: Iterable[Document]) -> Iterator[Document]:
        for each in documents:
            if each.file and each.file not in self._names:
                self._names[each.file] = id_of(each.file)
            name = self._names.get(each.file, "")
            yield each if name == each.file else self._folders.renamed(each, name)

    def _stamp(self, file: Found) -> str | None:
        try:
            status = Path(file).stat()
        except (OSError, ValueError):
            return None
        how = [self._how.lines, self._how.encoding, named_keys(file.origin.files)]
        return None if file.fault else json.dumps([status.st_size, status.st_mtime_ns, *how])
