"""The reader: one class that answers for one word or one lemma at a time."""

import math
import os
import threading
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Self, cast

from lexdb._ext.reader import Front
from lexdb.analysis import Analysis
from lexdb.arguments import Location, as_path, as_text
from lexdb.entry import Entry
from lexdb.errors import MissingFileError, UsageError
from lexdb.features import Restriction, restriction
from lexdb.lookup.snapshot import Snapshot
from lexdb.store.info import Info

_MAX_RESTRICTION = 10_000

# Held only to swap a lexicon's snapshot, so one serves all. Reentrant, since a signal handler may call `reload`.
_swap_lock = threading.RLock()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(
        before=_swap_lock.acquire, after_in_parent=_swap_lock.release, after_in_child=_swap_lock.release
    )


class Lexicon(Front):
    """An open lexicon. It may be shared by threads, inherited by a fork, and pickled.

    `path`, `user` and `cache_mb` are as in `lexdb.open`. Any look-up raises `UsageError` for an argument of the wrong
    type or once the lexicon is closed, and `CorruptError` if it meets damage in the file.
    """

    def __init__(self, path: Location | None = None, user: Location | None = None, cache_mb: float = 64) -> None:
        if not isinstance(cache_mb, int | float) or not 0 <= cache_mb < math.inf:
            raise UsageError(f"cache_mb must be a number of megabytes from 0, but is {cache_mb!r}")
        self._path, self._user, self._cache_mb = _absolute(file_named(path)), _absolute(user), cache_mb
        self._reloads = self._served = 0
        self._serve(self._read())

    def expand(self, lemma: str, where: str | None = None, prefixes: bool = True) -> tuple[str, ...]:
        """Every word of `lemma`, normalised, unprefixed ones first; () if it is unknown.

        `where` keeps the words with some features, as in `NOUN|Number=Plur,Dual`. Without `prefixes`, prefixed words
        are left out. Raises `UsageError` for a `where` that cannot be read, or for over two million words.
        """
        return self._snapshot.expand([as_text(lemma)], _where(where), prefixes)

    def expand_root(self, root: str, where: str | None = None, prefixes: bool = True) -> tuple[str, ...]:
        """Every word of every lemma of `root`; () if it is unknown. `where` and `prefixes` are as in `expand`."""
        snapshot = self._snapshot
        return snapshot.expand(snapshot.family(as_text(root)), _where(where), prefixes)

    def count(self, word: str) -> int:
        """How often `word` occurs in the corpus of a local lexicon, or 0. Raises `UsageError` for any other lexicon."""
        snapshot = self._snapshot
        if not snapshot.local:
            raise UsageError("only a local lexicon has counts: make one with `lexdb local`")
        return sum(snapshot.local.spellings(snapshot.fold(as_text(word))).values())

    def paradigm(self, lemma: str) -> tuple[Analysis, ...]:
        """The forms of `lemma`, as their source spelt them, with their features; () if it is unknown."""
        return tuple(self._snapshot.paradigm(as_text(lemma)))

    def family(self, root: str) -> tuple[str, ...]:
        """The lemmas of `root`; () if it is unknown."""
        return tuple(self._snapshot.family(as_text(root)))

    def normalize(self, word: str) -> str:
        """The spelling under which `word` is looked up, whether or not the lexicon has it."""
        return self._snapshot.fold(word)

    def entries(self) -> Iterator[Entry]:
        """Every entry of the file, by lemma. `lexdb.build` makes the same lexicon from them, less its weights."""
        entries, local = self._snapshot.entries(), self._snapshot.local
        return (entry for entry in entries if local.has_lemma(entry.lemma)) if local else entries

    @property
    def info(self) -> Info:
        return self._snapshot.info

    def verify(self) -> None:
        """Check the whole file as it is now. Raises `CorruptError` if it is damaged."""
        self._snapshot.verify()

    def reload(self) -> None:
        """Read the file and the user's words again.

        If either is bad, this raises as `open` does, and the old ones keep serving.
        """
        with _swap_lock:
            self._current()
            self._reloads = turn = self._reloads + 1
        snapshot = self._read()
        with _swap_lock:
            # This also keeps the old snapshot alive, so that its file is not closed under the lock.
            old = self._current()
            if turn > self._served:
                self._serve(snapshot)
                self._served = turn
        del old

    def close(self) -> None:
        """Release the file, once the calls in progress have ended. Later calls raise `UsageError`."""
        with _swap_lock:
            old = self._serve(None)
        del old

    def __enter__(self) -> Self:
        self._current()
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<lexdb.Lexicon {self._path or 'built-in'}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return _reopen, (self._path, self._user, self._cache_mb, self._snapshot.fingerprint)

    @property
    def _snapshot(self) -> Snapshot:
        return cast(Snapshot, self._current())

    def _read(self) -> Snapshot:
        return Snapshot(self._path, self._user, int(min(self._cache_mb, 1 << 20) * (1 << 20)))


def open(path: Location | None = None, user: Location | None = None, cache_mb: float = 64) -> Lexicon:
    """Open the lexicon at `path` or, with none or with "builtin", the built-in Hebrew one.

    `user` is a table of the user's own words. `cache_mb` bounds the memory of all the lexicon's caches together. Raises
    `FormatError` for a file that is missing or is no lexicon, `CorruptError` for a damaged one, and `SourceError` for a
    bad row of `user`.
    """
    return Lexicon(path, user, cache_mb)


def _reopen(path: str | None, user: str | None, cache_mb: float, fingerprint: str) -> Lexicon:
    lexicon = Lexicon(path, user, cache_mb)
    if lexicon._snapshot.fingerprint != fingerprint:
        from lexdb.lookup.pickles import report_change

        report_change(" with ".join(filter(None, [path or "the built-in lexicon", user])), is_built_in=path is None)
    return lexicon


def file_named(path: Location | None) -> Location | None:
    """The path, or None for the built-in lexicon, which is called `builtin` wherever no file is."""
    return None if isinstance(path, str) and path == "builtin" and not Path(path).is_file() else path


def _absolute(path: Location | None) -> str | None:
    """An absolute path, which `reload` and other processes find from any working folder. Links are not followed."""
    try:
        return None if path is None else str(Path(as_path(path)).absolute())
    except FileNotFoundError:
        raise MissingFileError(f"cannot find {path}: the working folder has been deleted") from None


def _where(where: str | None) -> Restriction:
    if isinstance(where, str) and len(where) > _MAX_RESTRICTION:
        raise UsageError(f"the restriction has {len(where):,} characters, and the limit is {_MAX_RESTRICTION:,}")
    return restriction("" if where is None else where)
