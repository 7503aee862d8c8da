"""An index's record of the lexicon that made it, and finding that lexicon again after a move or an upgrade."""

import json
import os
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, Self

from lexdb.arguments import Location
from lexdb.errors import FormatError, SourceError
from lexdb.search.index import database
from lexdb.search.index.pages import DamageError
from lexdb.search.index.traffic import in_sqlite
from lexdb.store.shapes import fits
from lexdb.terms.choosing import open_source
from lexdb.terms.source import TermSource

if TYPE_CHECKING:
    from apsw import Connection

_FILES = "db", "user"


class Maker(NamedTuple):
    fingerprint: str
    settings: dict[str, str | None]
    """The arguments of `open_source`, with the files where they are today."""

    @classmethod
    def of(cls, source: TermSource) -> Self:
        return cls(source.fingerprint, dict(source.settings))

    @classmethod
    def read(cls, connection: "Connection", index: Location) -> Self:
        with in_sqlite():
            fingerprint, text = connection.execute("SELECT fingerprint, settings FROM lexicon").fetchone() or ("", "")
        settings: Any = json.loads(text) if isinstance(text, str) and text else {}
        relative: Any = settings.pop("relative", {}) if fits(settings, dict) else None
        if not (
            fits(relative, {str: str})
            and settings.keys() - {"senses"} == {"language", *_FILES}
            and all(isinstance(each, str | None) for each in settings.values())
        ):
            raise DamageError("the record of its lexicon is malformed")
        found = {key: _find(folder_of(index), settings[key], relative.get(key)) for key in _FILES if settings[key]}
        return cls(fingerprint, settings | found)

    def write(self, connection: "Connection", index: Location) -> None:
        files = {key: Path(path) for key in _FILES if (path := self.settings[key])}
        relative = {
            key: os.path.relpath(path.parent.resolve() / path.name, folder_of(index)) for key, path in files.items()
        }
        row = self.fingerprint, json.dumps({**self.settings, "relative": relative})
        with in_sqlite():
            connection.execute("DELETE FROM lexicon; INSERT INTO lexicon VALUES(?, ?)", row)

    def open(self, index: Location) -> TermSource:
        """The lexicon as it is today."""
        try:
            return open_source(**self.settings)
        except (FormatError, SourceError) as error:
            raise FormatError(
                f"{os.fspath(index)} was made with {self}; name it with --db or --user: {error}"
            ) from error

    def names_same_files(self, other: "Maker") -> bool:
        return self.files() == other.files()

    def files(self) -> list[str | None]:
        language = None if self.settings["db"] else self.settings["language"]
        return [language, *((path := self.settings[key]) and os.path.realpath(path) for key in _FILES)]

    def __str__(self) -> str:
        name = self.settings["db"] or " ".join(filter(None, ["the built-in", self.settings["language"], "lexicon"]))
        return f"{name} with {self.settings['user']}" if self.settings["user"] else name


def recorded_settings(index: Location) -> dict[str, str | None]:
    with database.reading(index) as (_, connection):
        return Maker.read(connection, index).settings


def folder_of(index: Location) -> Path:
    return Path(os.path.realpath(index)).parent


def _find(folder: Path, absolute: str, relative: str | None) -> str:
    """A file that has moved with the index comes before the one that it left behind."""
    places = [Path(absolute)]
    if relative:
        beside = Path(os.path.normpath(folder / relative))
        # If nothing has moved, the name stays as it was given, since it may pass through a link that will change.
        places.insert(os.path.realpath(beside) == os.path.realpath(absolute), beside)
    else:
        # Format 1 has only the absolute path, so its last parts are tried beside the index, and then one folder up.
        tails = [places[0].parts[at:] for at in range(1, len(places[0].parts))]
        places += [folder.joinpath(*tail) for tail in tails] + [folder.parent.joinpath(*tail) for tail in tails[:-1]]
    return str(next((place for place in places if os.access(place, os.F_OK)), absolute))
