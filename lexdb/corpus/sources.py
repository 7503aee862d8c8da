"""Listing the files of a corpus, without opening any."""

import fnmatch
import os
import re
import stat
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple, Self

from lexdb.arguments import Location, as_path, expect
from lexdb.corpus.document import Document
from lexdb.errors import SourceError, UsageError

_NOT_DOCUMENTS = re.compile(r"\..*|~\$.*|__MACOSX|Thumbs\.db|desktop\.ini|.*\.lexdb", re.IGNORECASE | re.DOTALL)
_DESCRIPTOR = re.compile(r"-|/dev/stdin|/(dev|proc/\w+)/fd/\d+")
_EXPECTED = "a corpus of paths or documents"

Corpus = Location | Document | Iterable[Location | Document]


class Files:
    """The file or the folder at `path`, with how to read it. It stands in a corpus wherever a path does.

    Of a folder, only the files that match a pattern of `include` are read, if there is any. What matches one of
    `exclude` is left out. A pattern is as in a shell, in any letter case, and is tried on the name of each file and
    subfolder, and on its path within the folder. `id_key`, `title_key` and `text_key` name the keys of JSON objects, or
    the columns of tables, where those are not the usual ones.
    """

    def __init__(
        self,
        path: Location,
        *,
        include: str | Iterable[str] = (),
        exclude: str | Iterable[str] = (),
        id_key: str | None = None,
        title_key: str | None = None,
        text_key: str | None = None,
    ) -> None:
        self.path = as_path(path)
        self.include, self.exclude = _patterns(include), _patterns(exclude)
        self.id_key, self.title_key, self.text_key = id_key, title_key, text_key
        for role, key in named_keys(self).items():
            if not expect(key, str, f"a str as the {role} key").strip():
                raise UsageError(f"the name of the {role} key is empty")

    def __fspath__(self) -> str:
        return self.path

    def __str__(self) -> str:
        return self.path

    def __repr__(self) -> str:
        given = "".join(f", {name}={value!r}" for name, value in vars(self).items() if value and name != "path")
        return f"Files({self.path!r}{given})"


def named_keys(files: Files) -> dict[str, str]:
    keys = {"id": files.id_key, "title": files.title_key, "text": files.text_key}
    return {role: key for role, key in keys.items() if key is not None}


def _patterns(given: str | Iterable[str]) -> tuple[str, ...]:
    patterns = (given,) if isinstance(given, str) else tuple(expect(given, Iterable, "patterns"))
    if not all(expect(pattern, str, "a str as a pattern") for pattern in patterns):
        raise UsageError("a pattern is empty")
    return patterns


def _matches(patterns: tuple[str, ...], within: str, folder: str = "") -> bool:
    """People also write the path as they see it from outside `folder`, and as in .gitignore."""
    names = [name.casefold() for name in (within.rpartition("/")[2], within, f"/{within}", str(Path(folder, within)))]
    wanted = (re.sub(r"^\./", "/", pattern.casefold()).rstrip("/") for pattern in patterns)
    return any(fnmatch.fnmatchcase(name, pattern) for pattern in wanted for name in [*names, f"/{names[-1]}"])


class Origin(NamedTuple):
    """An item of a corpus."""

    files: Files
    is_folder: bool


class Found(str):
    """The path of a file. In another corpus, it is read as its `origin` would have had it read."""

    origin: Origin
    size = 0
    fault: SourceError | None = None
    """Why this file or subfolder of a folder cannot be read, if that is known already."""

    @classmethod
    def of(cls, path: Location, origin: Origin, size: int = 0) -> Self:
        found = cls(os.fspath(path))
        found.origin, found.size = origin, size
        return found

    def with_fault(self, fault: SourceError) -> Self:
        found = self.of(str(self), self.origin, self.size)
        found.fault = fault
        return found


def is_stream(source: str) -> bool:
    """Whether a name stands for other text each time that it is read, as standard input and pipes do."""
    return bool(_DESCRIPTOR.fullmatch(source)) or not os.path.isfile(source)  # noqa: PTH113 (that one may raise)


def id_of(file_name: str) -> str:
    """The id of a file. That of a line adds a colon and its number."""
    return file_name.encode(errors="backslashreplace").decode()


def list_sources(corpus: Corpus, skip: Location | None = None) -> list[Found | Document]:
    """The files and documents of a corpus, with its folders listed. Whether a file can be read is not known yet."""
    return [source for source, _, _ in sources_of(corpus, skip)]


def sources_of(
    corpus: Corpus, skip: Location | None, may_be_empty: bool = False, listed: list[Origin] | None = None
) -> Iterator[tuple[Found | Document, int, int]]:
    """Each file or document, with the bytes before it and the bytes in all, where those can be known.

    `listed` gets each item that is a path.
    """
    items = [corpus] if isinstance(corpus, str | os.PathLike | Document) else corpus
    expect(items, Iterable, _EXPECTED)
    lister = _Lister(skip, may_be_empty, [] if listed is None else listed)
    found: Iterable[Found | Document] = (each for item in items for each in lister.sources(item))
    done = total = 0
    if isinstance(items, list | tuple):
        # A misspelt name is reported before the long work on the files before it.
        found = list(found)
        total = sum(each.size for each in found if isinstance(each, Found))
        if not found and lister.left_out:
            raise UsageError(lister.left_out[0])
    for source in found:
        yield source, done, total
        done += source.size if isinstance(source, Found) else 0


class _Lister:
    def __init__(self, skip: Location | None, may_be_empty: bool, listed: list[Origin]) -> None:
        self._written = {os.path.realpath(skip) + suffix for suffix in ("", "-journal")} if skip else set()
        self._may_be_empty, self._listed = may_be_empty, listed
        self.left_out: list[str] = []
        """Why files that were named are not read."""

    def sources(self, item: Location | Document) -> Iterable[Found | Document]:
        if isinstance(item, Document | Found):
            return [item]
        files = item if isinstance(item, Files) else Files(expect(item, str | os.PathLike, _EXPECTED))
        if not files.path:
            raise UsageError("the name of a corpus is empty")
        try:
            return self._files(files, is_input=files.path == "-" and not isinstance(item, Path))
        except FileNotFoundError as error:
            raise SourceError("there is no such file or folder", error.filename) from error
        except (OSError, ValueError) as error:
            raise _unreadable(error, files.path) from error

    def _files(self, files: Files, is_input: bool) -> list[Found]:
        path = Path(files)
        origin = Origin(files, not is_input and path.is_dir())
        self._listed.append(origin)
        if is_input:
            return [Found.of("-", origin)]
        if origin.is_folder:
            found = list(self._walk(origin, path, (), not files.include))
            if not found and not self._may_be_empty:
                chosen = " that the patterns let in" * bool(files.include or files.exclude)
                raise SourceError(f"the folder has no text files{chosen}", files.path)
            return found
        if self._is_written(path):
            self.left_out.append(f"{files} is the file to write, so it cannot be the corpus")
        elif _matches(files.exclude, path.as_posix()):
            self.left_out.append(f"{files} is excluded, so there is nothing to read")
        else:
            return [Found.of(path, origin, path.stat().st_size)]
        return []

    def _is_written(self, path: Path) -> bool:
        return bool(self._written) and os.path.realpath(path) in self._written

    def _walk(self, origin: Origin, folder: Path, above: tuple[Path, ...], is_included: bool) -> Iterator[Found]:
        real, files = folder.resolve(), origin.files
        if real in above:
            return
        for path in sorted(folder.iterdir()):
            within = path.relative_to(files).as_posix() if files.include or files.exclude else ""
            if _NOT_DOCUMENTS.fullmatch(path.name) or (within and _matches(files.exclude, within, files.path)):
                continue
            is_wanted = is_included or _matches(files.include, within, files.path)
            is_folder = False
            try:
                status = path.stat()
                if is_folder := stat.S_ISDIR(status.st_mode):
                    yield from self._walk(origin, path, (*above, real), is_wanted)
                elif is_wanted and stat.S_ISREG(status.st_mode) and not self._is_written(path):
                    yield Found.of(path, origin, status.st_size)
            except OSError as error:
                if (is_wanted or is_folder) and not self._is_written(path):
                    yield Found.of(path, origin).with_fault(_unreadable(error, os.fspath(path)))


def _unreadable(error: OSError | ValueError, name: str) -> SourceError:
    if isinstance(error, FileNotFoundError):
        return SourceError("it is gone, or is a link to nothing", name)
    return SourceError(f"cannot read it: {getattr(error, 'strerror', error)}", name)
