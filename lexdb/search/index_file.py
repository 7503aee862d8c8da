"""The file of an index: one SQLite database.

FTS5 holds the normalised words. Which words have which lemma, and how likely it is, stands beside them in `terms`:
KEDMA's local file. So epsilon, features and roots are all chosen at query time, and the postings stay small.
"""

import json
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lexdb.corpus.documents import Location
from lexdb.corpus.terms import TermSource
from lexdb.errors import CorruptError, FormatError, MissingFileError, UsageError, WriteError
from lexdb.extras import require

if TYPE_CHECKING:
    from apsw import Connection

VERSION = 1
_APPLICATION = b"lxdb"
_WAIT_MILLISECONDS = 60_000
_SCHEMA = f"""
PRAGMA application_id = {int.from_bytes(_APPLICATION)};
PRAGMA user_version = {VERSION};
CREATE TABLE lexicon(fingerprint TEXT NOT NULL, settings TEXT NOT NULL);
CREATE TABLE documents(number INTEGER PRIMARY KEY, id TEXT NOT NULL, start INT, size INT, title TEXT, text TEXT);
CREATE INDEX documents_by_id ON documents(id);
CREATE TABLE terms(term TEXT, word TEXT, weight REAL, PRIMARY KEY(term, word)) WITHOUT ROWID;
CREATE VIRTUAL TABLE words USING fts5(title, text, content='', contentless_delete=1, tokenize='lexdb_words');
"""


class _DamageError(Exception):
    """What SQLite cannot see. `reporting` adds the file's name."""


_OTHER_DAMAGE = _DamageError, UnicodeDecodeError, json.JSONDecodeError


def is_index(path: Location) -> bool:
    with Path(path).open("rb") as file:
        header = file.read(72)
    return header.startswith(b"SQLite format 3\0") and header[68:] == _APPLICATION


def create(path: Location, source: TermSource) -> "Connection":
    connection = _connect(path, writable=True)
    # The file is thrown away unless all goes well.
    connection.execute("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF").fetchall()
    connection.execute(_SCHEMA)
    connection.execute("INSERT INTO lexicon VALUES(?, ?)", (source.fingerprint, json.dumps(dict(source.settings))))
    return connection


def connect(path: Location, writable: bool = False) -> "Connection":
    if not Path(path).exists():
        raise MissingFileError(f"there is no index at {os.fspath(path)}: make one with `lexdb index`")
    if not Path(path).is_file() or not is_index(path):
        raise FormatError(f"{os.fspath(path)} is not an index: make one with `lexdb index`")
    with reporting(path):
        connection = _connect(path, writable)
        if connection.pragma("user_version") != VERSION:
            connection.close()
            raise FormatError(f"{os.fspath(path)} is an index of a newer format: upgrade lexdb")
    return connection


def maker(connection: "Connection") -> tuple[str, dict[str, str | None]]:
    """The fingerprint and the settings of the source that made an index."""
    fingerprint, text = connection.execute("SELECT fingerprint, settings FROM lexicon").get or ("", "{}")
    settings = json.loads(text)
    if not isinstance(settings, dict) or settings.keys() - {"senses"} != {"language", "db", "user"}:
        raise _DamageError("the record of its lexicon is malformed")
    return fingerprint, settings


def fields(connection: "Connection", columns: str, number: int) -> Any:
    """Those of a document, or of a part of a long one. One column comes bare, and several as a tuple."""
    found = connection.execute(f"SELECT {columns} FROM documents WHERE number = ?", (number,)).get
    if found is None:
        raise _DamageError("a document is missing")
    return found


def describe(settings: Any) -> str:
    name = settings["db"] or " ".join(filter(None, ["the built-in", settings["language"], "lexicon"]))
    return f"{name} with {settings['user']}" if settings["user"] else str(name)


@contextmanager
def reporting(path: Location) -> Iterator[None]:
    """Turn SQLite's errors into lexdb's."""
    apsw, name = require("apsw", "sqlite"), os.fspath(path)
    try:
        yield
    except apsw.ConnectionClosedError:
        raise UsageError("the index is closed") from None
    except apsw.BusyError as error:
        raise WriteError(f"{name} is being updated by another program: try again when it has finished") from error
    except (apsw.FullError, apsw.IOError, apsw.ReadOnlyError, apsw.CantOpenError, apsw.TooBigError) as error:
        raise WriteError(f"cannot use {name}: {error}") from error
    except (apsw.CorruptError, apsw.NotADBError, apsw.SQLError, *_OTHER_DAMAGE) as error:
        raise CorruptError(f"{name} is damaged ({error}): make it again") from error


def split_colocated(text: str) -> Sequence[str | tuple[str, ...]]:
    """The positions of `a|b c`, as an FTS5 tokenizer gives them."""
    positions = text.split(" ") if text else []
    return [tuple(each.split("|")) for each in positions] if "|" in text else positions


def _connect(path: Location, writable: bool) -> "Connection":
    apsw = require("apsw", "sqlite")
    # A reader asks to write too, so that it can roll back an update that was killed. SQLite does without if it must.
    connection: Connection = apsw.Connection(str(Path(path).absolute()), apsw.SQLITE_OPEN_READWRITE)
    connection.set_busy_timeout(_WAIT_MILLISECONDS)
    # Damage is reported as such here, and by the next call as a lack of FTS5.
    connection.execute("SELECT count(*) FROM sqlite_schema").fetchall()
    connection.register_fts5_tokenizer("lexdb_words", lambda *_: lambda utf8, *_: split_colocated(utf8.decode()))
    connection.pragma("query_only", not writable)
    return connection
