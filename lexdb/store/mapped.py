"""The memory-mapped file: checked before LMDB sees it, and shared by everything in the process that opens it."""

import io
import os
import stat
import threading
import weakref
from pathlib import Path

import lmdb

from lexdb._ext.reader import MappedSections
from lexdb.errors import CorruptError, FormatError, MissingFileError
from lexdb.store.layout import FORMAT_VERSION, LMDB_OPTIONS, MAGIC, TRAILER_BYTES, Trailer, checksum, read_at

_Identity = tuple[int, int]
_ATTEMPTS = 20


class _Environment:
    """LMDB's view of one file. Only `close` ends it, so that no view outlives its map."""

    def __init__(self, path: str, descriptor: int, body_bytes: int) -> None:
        views: dict[str, memoryview] = {}
        # LMDB takes only a path. This one names the very file that was checked, whatever has been renamed since.
        name = Path(f"/proc/self/fd/{descriptor}")
        name = name if name.exists() else Path(path)
        self.lmdb = lmdb.open(os.fsencode(name), body_bytes, readonly=True, create=False, **LMDB_OPTIONS)  # type: ignore[arg-type]
        try:
            self.is_checked_file = os.path.samestat(name.stat(), os.fstat(descriptor))
            if self.is_checked_file:
                if (self.lmdb.info()["last_pgno"] + 1) * self.lmdb.stat()["psize"] != body_bytes:
                    raise CorruptError(f"{path} is damaged (its pages do not fill it): build or copy it again")
                # The file never changes, so the values stay in place after the transaction.
                with self.lmdb.begin(buffers=True) as transaction:
                    views = {
                        bytes(key).decode(errors="replace"): memoryview(value) for key, value in transaction.cursor()
                    }
            self.sizes = {name: len(view) for name, view in views.items()}
            self.descriptor = os.dup(descriptor)
            self.mapping = MappedSections(path, views, self.descriptor, body_bytes)
        except BaseException:
            self.lmdb.close()
            raise

    def close(self) -> None:
        with _lock:
            if self.descriptor >= 0:
                self.mapping.close()
                self.lmdb.close()
                os.close(self.descriptor)
                self.descriptor = -1


class MappedFile:
    """The sections of a checked file. It is unmapped when the last reference to it goes."""

    def __init__(self, path: str, trailer: Trailer, identity: _Identity, environment: _Environment) -> None:
        self.path, self.trailer, self._environment = path, trailer, environment
        self.sizes, self.mapping = environment.sizes, environment.mapping
        weakref.finalize(self, _release, identity, environment).atexit = False

    def read(self, name: str) -> bytes:
        """A copy of a section. The caller checks it."""
        return self.mapping.read(name)

    def verify(self) -> None:
        """Check every byte of the file as it is now."""
        try:
            # With a descriptor of its own, this need not hold up the look-ups of other threads.
            with _lock:
                if self._environment.descriptor < 0:
                    raise self.mapping.overwritten()
                file = io.FileIO(os.dup(self._environment.descriptor))
            with file:
                if _check(file.fileno(), self.path) != self.trailer:
                    raise self.mapping.overwritten()
        except OSError as error:
            raise CorruptError(f"cannot read {self.path}: {error.strerror}") from error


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
                if mapped := _share(path, file, _check(file.fileno(), path)):
                    return mapped
    except FileNotFoundError:
        raise MissingFileError(f"{path} does not exist: check the path, or make it with `lexdb build`") from None
    except (OSError, ValueError) as error:
        raise FormatError(f"cannot read {path}: {getattr(error, 'strerror', None) or error}") from error
    raise FormatError(f"cannot open {path}: it keeps being replaced")


def _share(path: str, file: io.FileIO, trailer: Trailer) -> MappedFile | None:
    """The mapped file, or None if another file took this path after it was checked."""
    status = os.fstat(file.fileno())
    identity = status.st_dev, status.st_ino
    with _lock:
        if known := _open_files.get(identity):
            mapped = known[0]()
            if mapped and mapped.trailer == trailer:
                return mapped
            _release(identity, known[1])
        try:
            environment = _Environment(path, file.fileno(), trailer.body_bytes)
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


def _check(descriptor: int, path: str) -> Trailer:
    size = os.fstat(descriptor).st_size
    trailer = Trailer.unpack(read_at(descriptor, max(0, size - TRAILER_BYTES), TRAILER_BYTES))
    if not trailer:
        if MAGIC in read_at(descriptor, 0, 1 << 18):
            raise CorruptError(f"{path} is cut short or damaged: build or copy it again")
        raise FormatError(f"{path} is not a lexicon: make one from a source with `lexdb build`")
    if trailer.version > FORMAT_VERSION:
        raise FormatError(
            f"{path} has format {trailer.version}, and this lexdb reads up to {FORMAT_VERSION}: upgrade lexdb"
        )
    if trailer.body_bytes != size - TRAILER_BYTES or checksum(descriptor, trailer.body_bytes) != trailer.body_checksum:
        raise CorruptError(f"{path} is damaged (its checksum is wrong): build or copy it again")
    return trailer
