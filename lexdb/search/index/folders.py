"""An index's record of the files that it was made from, by which a folder is synchronised.

A file is known by its name: its path as it was first given. So ids stay the same however its folder is named later.
"""

import os
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from lexdb.arguments import Location
from lexdb.corpus.documents import Document, id_of
from lexdb.search.index.maker import folder_of
from lexdb.search.index.traffic import in_sqlite

_LINE = re.compile(r":[0-9]+$")
_EXTENSION = re.compile(r"\.[a-z]{2,5}$", re.IGNORECASE)


class Folders:
    """`given` are the folders of a corpus. With `is_sync`, each goes by the name that the index already has for it."""

    def __init__(self, connection: Any, index: Location, given: Iterable[Location], is_sync: bool) -> None:
        self._connection, self._beside, self._is_sync = connection, folder_of(index), is_sync
        self._real = {Path(each): Path(id_of(os.path.realpath(each))) for each in given}
        self.has_news = False
        self._named: dict[Path, Path] = {}
        """Where each recorded folder is, by its name."""
        with in_sqlite():
            for name, absolute, relative in connection.execute("SELECT * FROM folders").fetchall() if is_sync else ():
                moved = Path(os.path.normpath(self._beside / relative))
                self._named[Path(name)] = moved if moved in self._real.values() else Path(absolute)
            for path, real in self._real.items():
                if not is_sync or not any(map(real.is_relative_to, self._named.values())):
                    self._record(self._first_name(path, real) if is_sync else Path(id_of(str(path))), real)

    def name_of(self, file: str) -> str:
        if not self._is_sync:
            return id_of(file)
        path = Path(file)
        real = Path(id_of(str(self._place(path, self._real) or Path(os.path.realpath(path.parent), path.name))))
        inside = [(len(place.parts), name) for name, place in self._named.items() if real.is_relative_to(place)]
        if not inside:
            return id_of(file)
        name = max(inside)[1]
        return id_of(str(name / real.relative_to(self._named[name])))

    def renamed(self, document: Document, name: str) -> Document:
        """A document of the file of this name. An id that was made from the file's path is made from that instead."""
        own = id_of(document.file)
        is_made = document.id == own or document.id.startswith(f"{own}:")
        return document._replace(id=name + document.id[len(own) :] if is_made else document.id, file=name)

    def recorded(self) -> dict[str, tuple[str | None, bool]]:
        """The stamp of each file that the index has, and whether it shares ids with another, by its name."""
        with in_sqlite():
            return {
                name: (stamp, bool(shares)) for name, stamp, shares in self._connection.execute("SELECT * FROM files")
            }

    def is_inside(self, name: str) -> bool:
        """Whether a recorded file is in one of the given folders."""
        place = self._place(Path(name), self._named)
        return place is not None and any(map(place.is_relative_to, self._real.values()))

    @staticmethod
    def _place(path: Path, folders: dict[Path, Path]) -> Path | None:
        above = next((each for each in (path, *path.parents) if each in folders), None)
        rest = path.relative_to(above) if above else path
        return None if above is None or ".." in rest.parts else folders[above] / rest

    def _record(self, name: Path, real: Path) -> None:
        self._named[name], self.has_news = real, True
        row = str(name), str(real), os.path.relpath(real, self._beside)
        self._connection.execute("INSERT OR REPLACE INTO folders VALUES(?, ?, ?)", row)

    def _first_name(self, path: Path, real: Path) -> Path:
        """The name of a folder that is not recorded. An older index has its files all the same, under some name."""
        path = Path(id_of(str(path)))
        if path in self._named:
            # A folder that is gone has moved. One that is there is another.
            return real if self._named[path].is_dir() else path
        names = dict.fromkeys([path, real, *(Path(os.path.relpath(real, start)) for start in (".", self._beside))])
        sql = "SELECT number, id FROM documents WHERE number NOT IN (SELECT number FROM details)"
        unfiled = [(number, _LINE.sub("", id)) for number, id in self._connection.execute(sql).fetchall()]
        for name in (each for each in names if each not in self._named):
            own = [(number, file) for number, file in unfiled if _is_file_in(file, name)]
            # Where the name is empty, any id might be a path.
            if own and (name.parts or any((real / file).is_file() for _, file in own)):
                self._connection.executemany("INSERT INTO details VALUES(?, ?, NULL)", own)
                self._connection.executemany(
                    "INSERT OR IGNORE INTO files VALUES(?, NULL, 0)", [each[1:] for each in own]
                )
                return name
        return path


def _is_file_in(file: str, folder: Path) -> bool:
    if folder.parts:
        return file.startswith(f"{folder}{os.sep}")
    return bool(_EXTENSION.search(file)) and not file.startswith((os.sep, "..")) and ":" not in file
