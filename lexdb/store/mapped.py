"""The memory-mapped file: checked before LMDB sees it, and shared by everything in the process that opens it."""

import io
import os
import stat
import threading
import weakref
from pathlib import Path

import lmdb

from lexdb.errors import CorruptError, FormatError, MissingFileError
from lexdb.store.layout import FORMAT_VERSION, LMDB_OPTIONS, MAGIC, TRAILER_BYTES, Trailer, checksum

_Identity = tuple[int, int]
_ATTEMPTS = 20


class _Environment:
    """LMDB's view of one file. Only `close` ends it, so that no view outlives its map."""

    def __init__(self, path: str, descriptor: int) -> None:
        self.views: dict[str, memoryview] = {}
        self.lmdb = lmdb.open(path, readonly=True, create=False, **LMDB_OPTIONS)  # type: ignore[arg-type]
        try:
            self.is_checked_file = os.path.samestat(Path(path).stat(), os.fstat(descriptor))
            if self.is_checked_file:
                # The file never changes, so the values stay in place after the transaction.
                with self.lmdb.begin(buffers=True) as transaction:
                    self.views = {
                        bytes(key).decode(errors="replace"): memoryview(value) for key, value in transaction.cursor()
                    }
            self.descriptor = os.dup(descriptor)
        except BaseException:
            self.lmdb.close()
            raise

    def close(self) -> None:
        with _lock:
            if self.descriptor >= 0:
                self.views = {}
                self.lmdb.close()
                os.close(self.descriptor)
                self.descriptor = -1


class MappedFile:
    """The sections of a checked file. It is unmapped when the last reference to it goes."""

    def __init__(self, path: str, trailer: Trailer, identity: _Identity, environment: _Environment) -> None:
        self.path, self.trailer, self._environment = path, trailer, environment
        self.sizes = {name: len(view) for name, view in environment.views.items()}
        weakref.finalize(self, _release, identity, environment).atexit = False

    def read(self, name: str, start: int = 0, stop: int | None = None) -> bytes:
        """A copy of part of a section. The caller checks it."""
        with _lock:
            environment = self._environment
            # Touching a page past the end of a shortened file would kill the process.
            if environment.descriptor < 0 or os.fstat(environment.descriptor).st_size < self.trailer.body_bytes:
                raise CorruptError(f"{self.path} was overwritten while open: replace a lexicon by renaming over it")
            return bytes(environment.views[name][start:stop])

    def verify(self) -> None:
        """Check every byte of the file as it is now."""
        with _lock:
            self.read("header", 0, 0)
            with io.FileIO(self._environment.descriptor, closefd=False) as file:
                if _check(file, self.path) != self.trailer:
                    raise CorruptError(f"{self.path} has changed since it was opened")


# LMDB refuses to open a file twice in a process, even in a forked child, so each is opened once.
_open_files: dict[_Identity, tuple[weakref.ref[MappedFile], _Environment]] = {}
# Reentrant, since the garbage collector may release a file in the middle of anything.
_lock = threading.RLock()
if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_lock.acquire, after_in_parent=_lock.release, after_in_child=_lock.release)


def open_file(path: str) -> MappedFile:
    try:
        for _ in range(_ATTEMPTS):
            if not stat.S_ISREG(Path(path).stat().st_mode):
                raise FormatError(f"{path} is not a file: give the path of a lexicon, such as he.lexdb")
            with io.FileIO(path) as file:
                if mapped := _share(path, file, _check(file, path)):
                    return mapped
    except FileNotFoundError:
        raise MissingFileError(f"{path} does not exist: check the path, or make it with `lexdb build`") from None
    except (OSError, ValueError) as error:
        raise FormatError(f"cannot read {path}: {getattr(error, 'strerror', None) or error}") from error
    raise FormatError(f"cannot open {path}: it keeps being replaced")


def _share(path: str, file: io.FileIO, trailer: Trailer) -> MappedFile | None:
    """None if another file took this path after it was checked."""
    status = os.fstat(file.fileno())
    identity = status.st_dev, status.st_ino
    with _lock:
        if known := _open_files.get(identity):
            mapped = known[0]()
            if mapped and mapped.trailer == trailer:
                return mapped
            _release(identity, known[1])
        try:
            environment = _Environment(path, file.fileno())
        except lmdb.Error as error:
            if not os.path.samestat(Path(path).stat(), status):
                return None
            raise FormatError(f"LMDB cannot open {path}: {error}") from error
        if not environment.is_checked_file:
            environment.close()
            return None
        mapped = MappedFile(path, trailer, identity, environment)
        _open_files[identity] = weakref.ref(mapped), environment
        return mapped


def _release(identity: _Identity, environment: _Environment) -> None:
    with _lock:
        known = _open_files.get(identity)
        if known and known[1] is environment:
            del _open_files[identity]
        environment.close()


def _check(file: io.FileIO, path: str) -> Trailer:
    size = file.seek(0, os.SEEK_END)
    file.seek(max(0, size - TRAILER_BYTES))
    trailer = Trailer.unpack(file.read(TRAILER_BYTES))
    if not trailer:
        file.seek(0)
        if MAGIC in file.read(1 << 18):
            raise CorruptError(f"{path} is cut short or damaged: build or copy it again")
        raise FormatError(f"{path} is not a lexicon: make one from a source with `lexdb build`")
    if trailer.version > FORMAT_VERSION:
        raise FormatError(
            f"{path} has format {trailer.version}, and this lexdb reads up to {FORMAT_VERSION}: upgrade lexdb"
        )
    if trailer.body_bytes != size - TRAILER_BYTES or checksum(file, trailer.body_bytes) != trailer.body_checksum:
        raise CorruptError(f"{path} is damaged (its checksum is wrong): build or copy it again")
    return trailer
