"""The tables of an index, and connections to them.

FTS5 holds the places of the normalised words. Which words have which lemma, and how likely it is, stands beside
them in `terms`: KEDMA's local file. So epsilon, features and roots are all chosen at query time, and the postings stay
small. A row with only the mark of other spellings says that every text has their terms.
"""

import json
import os
import string
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from lexdb.arguments import Location
from lexdb.corpus.documents import Document
from lexdb.errors import CorruptError, Error, FormatError, MissingFileError, WriteError
from lexdb.extras import require
from lexdb.search.index.pages import NEW_PAGE_BYTES, Changes, DamageError, Pages
from lexdb.search.index.traffic import in_sqlite
from lexdb.search.query.syntaxes import split_colocated
from lexdb.terms.tolerance import LOOSE

if TYPE_CHECKING:
    from apsw import Connection

VERSION = 3
UNKNOWN_FILE = "?"
"""The file of each document that an older format held."""
_APPLICATION = b"lxdb"
_OLD_WRITER_MILLISECONDS = 60_000
_IN_TOKENS = string.punctuation.replace("'", "''").replace('"', '""')
_SCHEMA = f"""
PRAGMA application_id = {int.from_bytes(_APPLICATION)};
CREATE TABLE lexicon(fingerprint TEXT NOT NULL, settings TEXT NOT NULL);
CREATE TABLE documents(number INTEGER PRIMARY KEY, id TEXT NOT NULL, start INT, size INT, title TEXT, text TEXT);
CREATE INDEX documents_by_id ON documents(id);
CREATE TABLE terms(term TEXT, word TEXT, weight REAL, PRIMARY KEY(term, word)) WITHOUT ROWID;
CREATE VIRTUAL TABLE words USING fts5(
    title, text, content='', contentless_delete=1, tokenize="ascii tokenchars '{_IN_TOKENS}'");
INSERT INTO terms VALUES('{LOOSE}', '', 0);
"""
_SINCE_3 = """
CREATE {0} TABLE details(number INTEGER PRIMARY KEY, file TEXT, fields TEXT);
CREATE {0} TABLE fields(name TEXT, value, number INT, PRIMARY KEY(name, value, number)) WITHOUT ROWID;
CREATE {0} TABLE files(name TEXT PRIMARY KEY, stamp TEXT, shares_ids INT) WITHOUT ROWID;
CREATE {0} TABLE folders(name TEXT PRIMARY KEY, absolute TEXT, relative TEXT) WITHOUT ROWID;
"""
_COUNT = "SELECT count(DISTINCT id) AS documents FROM documents"
_LEXICON_TABLE = b"CREATE TABLE lexicon(fingerprint"
_OTHER_DAMAGE = DamageError, UnicodeDecodeError, json.JSONDecodeError


def is_index(path: Location) -> bool:
    return _header(path)[68:] == _APPLICATION


def looks_like_index(path: Location) -> bool:
    """Whether it is an index, even one whose first bytes are damaged."""
    return is_index(path) or _LEXICON_TABLE in _start(path, 1 << 16)


def _start(path: Location, size: int) -> bytes:
    if not Path(path).is_file():
        return b""
    with Path(path).open("rb") as file:
        return file.read(size)


def _header(path: Location) -> bytes:
    header = _start(path, 72)
    return header if header.startswith(b"SQLite format 3\0") else b""


def version_in(header: bytes) -> int:
    return int.from_bytes(header[60:64])


def open_pages(path: Location) -> Pages:
    """The state that the index has now."""
    name = os.fspath(path)
    with reporting(path):
        if not Path(path).exists():
            raise MissingFileError(f"there is no index at {name}: make one with `lexdb index`")
        if not is_index(path):
            if looks_like_index(path):
                raise DamageError("its header is malformed")
            raise FormatError(f"{name} is not an index: make one with `lexdb index`")
        if version_in(_header(path)) > VERSION:
            raise FormatError(f"{name} is an index of a newer format: upgrade lexdb")
        settle_journal(path)
        pages = Pages(path)
    if not pages.seal and version_in(pages.header) != 1:
        warnings.warn(f"{name} was rewritten by another program, and may lack its latest updates", stacklevel=1)
    return pages


def settle_journal(path: Location) -> None:
    """Format 1 was updated in place. SQLite undoes an update that was killed when it opens the file by its name."""
    target = os.path.realpath(path)
    if any(os.access(target + ending, os.F_OK) for ending in ("-journal", "-wal")) and version_in(_header(target)) == 1:
        apsw = require("apsw", "sqlite")
        with in_sqlite(), closing(apsw.Connection(target, apsw.SQLITE_OPEN_READWRITE)) as connection:
            connection.set_busy_timeout(_OLD_WRITER_MILLISECONDS)
            connection.execute("SELECT count(*) FROM sqlite_schema; PRAGMA wal_checkpoint(TRUNCATE)").fetchall()


def connect(pages: Pages | Changes) -> "Connection":
    """A connection to a state. One to `Changes` is in a transaction, and has the tables even if the file is new."""
    from lexdb.search.index import vfs

    with in_sqlite():
        is_new, connection = not pages.size, vfs.connect(pages)
        # Damage is reported as such here, and by the next call as a lack of FTS5.
        connection.execute("SELECT count(*) FROM sqlite_schema").fetchall()
        # Formats 1 and 2 were made with this tokenizer, and keep it until they are refreshed.
        connection.register_fts5_tokenizer("lexdb_words", lambda *_: lambda utf8, *_: split_colocated(utf8.decode()))
        is_old = is_new or _is_old(connection)
        if isinstance(pages, Changes):
            # The draft is thrown away unless all goes well.
            connection.execute(f"PRAGMA page_size = {NEW_PAGE_BYTES}; PRAGMA journal_mode = OFF").fetchall()
            unknown = f"INSERT INTO details SELECT number, '{UNKNOWN_FILE}', NULL FROM documents;"
            added = f"{_SINCE_3.format('')} {unknown} CREATE TABLE totals AS {_COUNT}"
            connection.execute(f"BEGIN; PRAGMA user_version = {VERSION}; {_SCHEMA * is_new} {added * is_old}")
        else:
            absent = f"{_SINCE_3.format('TEMP')} CREATE TEMP VIEW totals AS {_COUNT};"
            places = "CREATE VIRTUAL TABLE temp.places USING fts5vocab(main, words, instance)"
            connection.execute(f"PRAGMA temp_store = MEMORY; {absent * is_old} {places}")
    return connection


def _is_old(connection: "Connection") -> bool:
    return bool(connection.execute("PRAGMA user_version").get < VERSION)


@contextmanager
def connected(pages: Pages | Changes) -> Iterator["Connection"]:
    connection = connect(pages)
    try:
        yield connection
    finally:
        with in_sqlite():
            connection.close(force=True)


@contextmanager
def reading(path: Location) -> Iterator[tuple[Pages, "Connection"]]:
    """The state that the index has now, with a connection for the length of the block."""
    with reporting(path), connected(pages := open_pages(path)) as connection:
        yield pages, connection


def count_documents(connection: "Connection") -> int:
    with in_sqlite():
        return int(connection.execute("SELECT documents FROM totals").get or 0)


def stored_parts(connection: "Connection") -> Iterator[tuple[int, Document]]:
    """Each document, or part of a long one, with its number, in the order in which they were written."""
    columns = "number, size, file, fields, id, text, title, start"
    sql = f"SELECT {columns} FROM documents LEFT JOIN details USING(number) WHERE number > ? ORDER BY number LIMIT 1"
    with in_sqlite():
        number, unknown = 0, UNKNOWN_FILE * _is_old(connection)
    while True:
        with in_sqlite():
            row = connection.execute(sql, (number,)).get
        if row is None:
            return
        number, size, file, fields = row[:4]
        document = Document(*row[4:], file=file or unknown, fields=json.loads(fields or "{}"))
        if [*map(type, document)] != [str, str, str, int] or size != len(document.text):
            raise DamageError(f"the document {document.id!r} is malformed")
        yield number, document


def documents(connection: "Connection", columns: str, numbers: list[int]) -> list[Any]:
    """Two or more columns of each of some documents, or parts of long ones, and of their details."""
    source = (
        "(SELECT value AS number FROM json_each(?)) CROSS JOIN documents USING(number) LEFT JOIN details USING(number)"
    )
    found = connection.execute(f"SELECT {columns} FROM {source}", (json.dumps(numbers),)).fetchall()
    if len(found) != len(numbers):
        raise DamageError("a document is missing")
    return found


@contextmanager
def reporting(path: Location) -> Iterator[None]:
    """Turn the errors of SQLite and of the disk into lexdb's."""
    apsw, name = require("apsw", "sqlite"), os.fspath(path)
    try:
        yield
    except Error:
        raise
    except apsw.BusyError as error:
        raise WriteError(f"{name} is being updated by another program: try again when it has finished") from error
    except OSError as error:
        raise WriteError(f"cannot use {name}: the disk says: {error.strerror or error}") from error
    except (apsw.FullError, apsw.IOError, apsw.ReadOnlyError, apsw.CantOpenError, apsw.TooBigError) as error:
        raise WriteError(f"cannot use {name}: {error}") from error
    except (apsw.CorruptError, apsw.NotADBError, apsw.SQLError, apsw.ConstraintError, *_OTHER_DAMAGE) as error:
        raise CorruptError(f"{name} is damaged ({error}): restore a copy, or make it again") from error
