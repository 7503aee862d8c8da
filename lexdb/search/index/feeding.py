"""Reading a corpus into an index, and noting which files it came from."""

import json
import os
from collections.abc import Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from lexdb.arguments import Location, Progress
from lexdb.corpus.documents import Corpus, Document, read_documents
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


class Feeder:
    """Reads one corpus."""

    def __init__(self, connection: "Connection", editor: Editor, index: Path, corpus: Corpus, how: Feeding) -> None:
        items: Any = [corpus] if isinstance(corpus, str | os.PathLike | Document) else corpus
        self._corpus = list(items) if how.sync and isinstance(items, Iterable) else items
        listed = self._corpus if isinstance(self._corpus, list | tuple | set) else ()
        paths: list[Location] = [each for each in listed if isinstance(each, str | os.PathLike) and each != ""]
        if how.sync and not any(map(os.path.exists, paths)) and len(paths) < len(listed) + (not listed):
            raise UsageError("name the folder, or the files, that the index should match")
        self._folders = Folders(connection, index, filter(os.path.isdir, paths), how.sync)
        self._editor, self._index, self._how = editor, index, how
        keys = [[getattr(each, f"{key}_key", None) for key in ("id", "title", "text")] for each in paths]
        self._options = [how.lines, how.encoding, sorted({str(each) for each in keys if any(each)})]
        self._recorded = self._folders.recorded() if paths else {}
        self._names: dict[str, str] = {}
        """Of the files that are read, by their paths."""
        self.skipped: list[str] = []
        self.has_news = False
        """Whether the record of files or folders has changed."""

    def feed(self, source: TermSource) -> None:
        how, editor = self._how, self._editor
        read = partial(
            read_documents, self._corpus, how.encoding, language=source.language, lines=how.lines, skip=self._index
        )
        stale, gone = self._changes(read) if how.sync else (None, [])

        def is_wanted(file: str) -> bool:
            if stale is not None and file not in stale:
                return False
            name = self._names[file] = self._folders.name_of(file)
            # A plain update leaves the rows that a file no longer has.
            editor.note_file(name, self._stamp(file) if how.sync or name not in self._recorded else None)
            return True

        hooks: dict[str, Any] = {"_is_wanted" if how.sync else "_on_file": is_wanted, "_on_skip": self.skipped.append}
        editor.add(
            self._named(read(progress=how.progress, _name_stream=editor.unused_name, **hooks)), source, how.scheduler
        )
        skipped = set(self.skipped)
        self.has_news = bool(gone or self._names.keys() - skipped or self._folders.has_news)
        for file, name in self._names.items():
            if file in skipped:
                editor.note_file(name, None)
            if how.sync:
                editor.delete_old_documents(name)
            elif how.lines and file not in skipped:
                editor.delete_old_lines(name)
        # What a subfolder that cannot be read holds is not known.
        unread = tuple(self._folders.name_of(each) + os.sep for each in skipped if os.path.isdir(each))  # noqa: PTH112
        for name in gone:
            if not name.startswith(unread):
                editor.forget_file(name)

    def _changes(self, read: Any) -> tuple[set[str], list[str]]:
        """The paths of the files to read, and the names of those that are gone."""
        files: list[str] = []
        for _ in read(_is_wanted=files.append, _on_skip=lambda _: None):
            pass
        names = {file: self._folders.name_of(file) for file in files}
        old = {file: self._recorded.get(name, (None, False)) for file, name in names.items()}
        stale = {file for file in files if old[file][0] is None or old[file][0] != self._stamp(file)}
        gone = list(filter(self._folders.is_inside, self._recorded.keys() - names.values()))
        # A document that gave way to another file's may have its id back.
        is_shaken = any(old[file][1] for file in stale) or any(self._recorded[name][1] for name in gone)
        return stale | {file for file in files if old[file][1] and is_shaken}, sorted(gone)

    def _named(self, documents: Iterable[Document]) -> Iterator[Document]:
        for each in documents:
            name = self._names.get(each.file, each.file)
            yield each if name == each.file else self._folders.renamed(each, name)

    def _stamp(self, file: str) -> str | None:
        try:
            status = Path(file).stat()
        except OSError:
            return None
        return json.dumps([status.st_size, status.st_mtime_ns, *self._options])
