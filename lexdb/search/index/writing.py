"""Making, updating and refreshing an index, each all at once or not at all."""

import os
import warnings
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from itertools import chain, islice
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from lexdb.arguments import Location, Progress, expect
from lexdb.corpus.documents import Corpus, Document
from lexdb.errors import CorruptError, DifferentLexiconWarning, FormatError, UsageError, WriteError
from lexdb.lexicon import Lexicon
from lexdb.search.index import database
from lexdb.search.index.editor import Editor
from lexdb.search.index.feeding import Feeder, Feeding
from lexdb.search.index.maker import Maker
from lexdb.search.index.pages import Changes
from lexdb.search.index.traffic import in_sqlite
from lexdb.store.drafts import Draft, drafting
from lexdb.terms.choosing import as_source, keeping
from lexdb.terms.source import TermSource

if TYPE_CHECKING:
    from apsw import Connection


class _Counts(NamedTuple):
    documents: int
    added: int
    replaced: int
    deleted: int


class IndexSummary(_Counts):
    """How many `documents` the index has now, and how many were `added`, `replaced` and `deleted`. It unpacks as those.

    `skipped` has the paths of the folders' files that could not be read.
    """

    skipped: tuple[str, ...] = ()


class _Plan(NamedTuple):
    maker: Maker
    source: TermSource | None
    """What analyses the texts, or None if there are none to analyse."""
    refreshes: bool = False


def build_index(
    corpus: Corpus,
    path: Location,
    lexicon: Lexicon | TermSource | None = None,
    *,
    update: bool = False,
    delete: str | int | Iterable[str | int] = (),
    refresh: bool = False,
    sync: bool = False,
    lines: bool = False,
    encoding: str | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> IndexSummary:
    """Index `corpus` into the file `path`. If this fails, whatever stood there is as it was.

    With `update`, the index keeps its documents, and `lexicon` defaults to the one that made it. A document replaces
    an earlier one with its id, with a warning if the corpus has both. `delete` names ids to take out. `refresh`
    analyses the texts that the index holds again, with `lexicon` or with its own as it is today; an update does so by
    itself, with a warning, if its own has changed. With `sync`, the index is made to match the corpus's folders: only
    new and changed files are read, and the documents of those that are gone are deleted. All three imply `update`.

    `lines`, `encoding` and `progress` are as in `read_documents`, and `scheduler` is the address of a Dask cluster.
    Raises `WriteError` if the file cannot be written or another writer keeps it for a minute, `SourceError` for a bad
    corpus, and `UsageError` for an empty one that would replace an index, an unknown id or a different lexicon.
    """
    unwanted = ids_in(delete)
    corpus, is_empty = _peeked(corpus) if unwanted else (corpus, False)
    needs_old, keeps_old = refresh or bool(unwanted), update or sync
    with writing(path, lexicon, needs_old, keeps_old, progress) as writer:
        writer.start(refresh, is_empty, scheduler)
        writer.delete(unwanted)
        if not is_empty:
            writer.add(corpus, Feeding(sync, lines, encoding, scheduler, progress))
    return writer.summary()


def ids_in(ids: str | int | Iterable[str | int]) -> list[str]:
    listed = [ids] if isinstance(ids, str | int) else expect(ids, Iterable, "an id, or several")
    return list(dict.fromkeys(map(str, listed)))


@contextmanager
def writing(
    path: Location, lexicon: Lexicon | TermSource | None, needs_old: bool, keeps_old: bool, progress: Progress | None
) -> Iterator["Writer"]:
    """One transaction. It starts from the index at `path` if it `needs_old`, or if it `keeps_old` and there is one."""
    with drafting(path, progress) as draft, ExitStack() as stack:
        with database.reporting(path):
            writer = Writer(path, lexicon, draft, stack, needs_old or (keeps_old and draft.target.exists()), progress)
        yield writer
        with database.reporting(path):
            writer.commit()


class Writer:
    """The steps of one transaction, in order: `start`, any number of `add` and `delete`, and `commit`."""

    def __init__(
        self,
        path: Location,
        lexicon: Lexicon | TermSource | None,
        draft: Draft,
        stack: ExitStack,
        is_update: bool,
        progress: Progress | None,
    ) -> None:
        self._path, self._lexicon, self._draft, self._stack, self._progress = path, lexicon, draft, stack, progress
        self._skipped: list[str] = []
        self._is_failed = self._is_idle = False
        if not is_update:
            _check_replaceable(path, draft.target)
        elif draft.target.exists() and not os.access(draft.target, os.W_OK):
            raise WriteError(f"cannot update {os.fspath(path)}: it is read-only")
        self._old = database.open_pages(path) if is_update else None

    def start(self, refresh: bool = False, only_deletes: bool = False, scheduler: str | None = None) -> None:
        with self._step():
            if old := self._old:
                before = self._stack.enter_context(database.connected(old))
                plan = _plan(Maker.read(before, self._path), self._path, self._lexicon, refresh, only_deletes)
            else:
                plan = _Plan(Maker.of(source := as_source(self._lexicon)), source)
            self._plan, self._changes = plan, Changes(self._draft, old, keeps_pages=not plan.refreshes)
            self._connection = connection = self._stack.enter_context(database.connected(self._changes))
            plan.maker.write(connection, self._path)
            if old and plan.refreshes and plan.source:
                old.check()
                editor = Editor(connection)
                editor.add(_stored(before, self._progress), plan.source, scheduler)
                editor.copy_records(before)
                editor.finish()
            self._editor = Editor(connection)

    def add(self, corpus: Corpus, how: Feeding) -> None:
        with self._step():
            feeder = Feeder(self._connection, self._editor, self._draft.target, corpus, how)
            if self._plan.source:
                feeder.feed(self._plan.source)
            self._skipped += feeder.skipped
            self._is_idle = how.sync and not feeder.has_news

    def delete(self, ids: list[str]) -> None:
        for name in ids:
            with self._step():
                is_held = self._editor.has(name)
            if not is_held:
                raise UsageError(f"the index has no document {name!r} to delete")
        with self._step():
            for name in ids:
                self._editor.delete(name)

    def commit(self) -> None:
        name, editor = os.fspath(self._path), self._editor
        if self._is_failed:
            raise UsageError(f"a step of this transaction failed half way, so nothing is written to {name}")
        if not self._old and not editor.has_text and _has_documents(self._draft.target):
            raise UsageError(f"the corpus is empty, so {name} is not replaced: delete it to start afresh")
        editor.finish()
        # Readers keep what they know of a state that stays.
        if not (self._is_idle and self._old and not self._plan.refreshes and not any(self.summary()[1:])):
            with in_sqlite():
                self._connection.execute("COMMIT")
            self._changes.commit(self._progress)

    def summary(self) -> IndexSummary:
        made = IndexSummary(self._editor.total, self._editor.added, self._editor.replaced, self._editor.deleted)
        if self._skipped:
            made.skipped = tuple(self._skipped)
        return made

    @contextmanager
    def _step(self) -> Iterator[None]:
        was_failed, self._is_failed = self._is_failed, True
        with database.reporting(self._path):
            yield
        self._is_failed = was_failed


def _plan(
    made: Maker, path: Location, lexicon: Lexicon | TermSource | None, refresh: bool, only_deletes: bool
) -> _Plan:
    """Choose the lexicon of an update, and whether the index's own texts must be analysed again."""
    if only_deletes and not refresh:
        return _Plan(made, None)
    name, source = os.fspath(path), made.open(path) if lexicon is None else as_source(lexicon)
    kept, asked = made.settings.get("senses"), source.settings.get("senses")
    if asked not in (None, kept) and not refresh:
        how = "other concepts or another certainty" if kept else "no senses"
        raise UsageError(f"{name} was made with {how}: add --refresh, or update it without --senses")
    is_own, has_changed = made.names_same_files(Maker.of(source)), source.fingerprint != made.fingerprint
    if has_changed and not refresh:
        if not is_own:
            raise UsageError(
                f"{name} was made with a different lexicon ({made}): update it with that one, "
                f"or add --refresh to move it to {Maker.of(source)}"
            )
        with suppress(FormatError):
            # The caller may hold the lexicon as it was before the index was refreshed.
            if lexicon is not None and (today := made.open(path)).fingerprint == made.fingerprint:
                return _Plan(made, today)
        message = f"{made} has changed since {name} was made, so the index is refreshed: its texts are analysed again"
        warnings.warn(message, DifferentLexiconWarning, stacklevel=3)
    source = source if asked else keeping(source, kept)
    is_lost = not all(os.access(file, os.F_OK) for key in ("db", "user") if (file := made.settings[key]))
    return _Plan(Maker.of(source) if refresh or has_changed or is_lost else made, source, refresh or has_changed)


def _check_replaceable(path: Location, target: Path) -> None:
    if target.exists() and target.stat().st_size and not database.is_index(target):
        raise WriteError(f"{os.fspath(path)} is not an index, so it is not replaced: name another file")
    with suppress(CorruptError), database.reporting(path):
        database.settle_journal(target)
    if not target.exists():
        # Other programs would play it into the new file.
        Path(f"{target}-journal").unlink(missing_ok=True)


def _has_documents(target: Path) -> bool:
    """An index that cannot be read may have some."""
    if not database.is_index(target):
        return False
    try:
        with database.reading(target) as (_, connection):
            return database.count_documents(connection) > 0
    except (CorruptError, FormatError):
        return True


def _peeked(corpus: Corpus) -> tuple[Corpus, bool]:
    """The corpus, still whole, and whether it has no items."""
    if isinstance(corpus, Iterator):
        first = list(islice(corpus, 1))
        return chain(first, corpus), not first
    return corpus, isinstance(corpus, list | tuple | set) and not corpus


def _stored(connection: "Connection", progress: Progress | None) -> Iterator[Document]:
    with in_sqlite():
        total = connection.execute("SELECT count(*) FROM documents").get
    for done, (_, document) in enumerate(database.stored_parts(connection), 1):
        yield document
        if progress:
            progress("refreshing", done, total)
