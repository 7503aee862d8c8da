"""An index's record of the files that it was made from, by which a folder is synchronised.

A file is known by its name: its path as it was first given. So ids stay the same however its folder is named later.
"""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from lexdb.arguments import Location
from lexdb.corpus.documents import Document, id_of, is_stream
from lexdb.search.index.database import UNKNOWN_FILE
from lexdb.search.index.maker import folder_of
from lexdb.search.index.traffic import in_sqlite

_LINE = re.compile(r":[0-9]+$")
_EXTENSION = re.compile(r"\.[a-z]{2,5}$", re.IGNORECASE)


class Folders:
    """`given` are the paths of a corpus. With `is_sync`, each file goes by the name that the index has for it."""

    def __init__(self, connection: Any, index: Location, given: Sequence[Location], is_sync: bool) -> None:
        self._connection, self._beside, self._is_sync = connection, folder_of(index), is_sync
        folders = [Path(each) for each in given if os.path.isdir(each)]  # noqa: PTH112 (that one may raise)
        parents = {Path(each).parent: None for each in given if not is_stream(os.fspath(each))}
        self._real = {each: Path(id_of(os.path.realpath(each))) for each in (*folders, *parents)}
        self._whole = [self._real[each] for each in folders]
        self._named: dict[Path, Path] = {}
        """Where each recorded folder is, by its name."""
        self.has_news = False
        with in_sqlite():
            for name, absolute, relative in connection.execute("SELECT * FROM folders").fetchall() if given else ():
                moved = Path(os.path.normpath(self._beside / relative))
                is_moved = moved in self._real.values() or (moved.is_dir() and not Path(absolute).is_dir())
                self._named[Path(name)] = moved if is_moved else Path(absolute)
            for path, real in self._real.items():
                name = Path(id_of(str(path)))
                if is_sync:
                    self._adopt(name, real)
                if not is_sync or not any(map(real.is_relative_to, self._named.values())):
                    self._record(name if self._is_free(name, real) else real, real)

    def name_of(self, file: str) -> str:
        path = Path(file)
        real = Path(id_of(str(self._place(path, self._real) or os.path.realpath(path))))
        if not self._is_sync:
            return id_of(file) if self._place(Path(id_of(file)), self._named) == real else str(real)
        inside = [(len(place.parts), name) for name, place in self._named.items() if real.is_relative_to(place)]
        names = (name / real.relative_to(self._named[name]) for _, name in sorted(inside, reverse=True))
        return str(next((name for name in names if self._place(name, self._named) == real), real))

    def renamed(self, document: Document, name: str) -> Document:
        """A document of the file of this name. When synchronising, an id is made from that and not from the path."""
        own = id_of(document.file)
        is_made = self._is_sync and (document.id == own or document.id.startswith(f"{own}:"))
        return document._replace(id=name + document.id[len(own) :] if is_made else document.id, file=name)

    def recorded(self) -> dict[str, tuple[str | None, bool]]:
        """The stamp of each file that the index has, and whether it shares ids with another, by its name."""
        with in_sqlite():
            return {
                name: (stamp, bool(shares)) for name, stamp, shares in self._connection.execute("SELECT * FROM files")
            }

    def is_inside(self, name: str) -> bool:
        """Whether a recorded file is in one of the given folders."""
        return any(map((self._place(Path(name), self._named) or Path(name)).is_relative_to, self._whole))

    @staticmethod
    def _place(path: Path, folders: dict[Path, Path]) -> Path | None:
        above = next((each for each in (path, *path.parents) if each in folders), None)
        rest = path.relative_to(above) if above else path
        return None if above is None or ".." in rest.parts else folders[above] / rest

    def _is_free(self, name: Path, real: Path) -> bool:
        """A recorded folder that is gone has moved. One that is there is another."""
        place = self._place(name, self._named)
        return place in (None, real) or not Path(place or "").is_dir()

    def _record(self, name: Path, real: Path) -> None:
        if self._named.get(name) != real:
            self._named[name], self.has_news = real, True
            row = str(name), str(real), os.path.relpath(real, self._beside)
            self._connection.execute("INSERT OR REPLACE INTO folders VALUES(?, ?, ?)", row)

    def _adopt(self, path: Path, real: Path) -> None:
        """An older format has no record of files, but their paths are among its ids, under some name of the folder."""
        sql = "SELECT number, id FROM details CROSS JOIN documents USING(number) WHERE file = ?"
        unfiled = {number: _LINE.sub("", id) for number, id in self._connection.execute(sql, (UNKNOWN_FILE,))}
        relative = [Path(os.path.relpath(real, start)) for start in (".", self._beside)]
        for name in dict.fromkeys([path, real, *relative, Path()]) if unfiled else ():
            own = {number: file for number, file in unfiled.items() if _is_file_in(file, name)}
            if not name.parts:
                # Any id might be such a path, so one must be a file of this folder, and none of another.
                here = {file for file in own.values() if os.path.isfile(real / file)}  # noqa: PTH113
                own = {n: file for n, file in own.items() if here and (file in here or not os.path.lexists(file))}
            if own and self._is_free(name, real):
                self._record(name, real)
                self.has_news = True
                self._connection.executemany("UPDATE details SET file = ?2 WHERE number = ?1", own.items())
                self._connection.executemany("INSERT OR IGNORE INTO files VALUES(?, NULL, 0)", zip(own.values()))
                unfiled = {number: file for number, file in unfiled.items() if number not in own}


def _is_file_in(file: str, folder: Path) -> bool:
    if folder.parts:
        return file.startswith(f"{folder}{os.sep}")
    return bool(_EXTENSION.search(file)) and not file.startswith((os.sep, "..")) and ":" not in file
