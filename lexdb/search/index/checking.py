"""Describing an index, and checking all of it. Neither needs its lexicon."""

import os
from contextlib import suppress
from itertools import starmap
from typing import TYPE_CHECKING, NamedTuple

from lexdb.arguments import Location, Progress, no_progress
from lexdb.errors import CorruptError, FormatError
from lexdb.search.index import database
from lexdb.search.index.encoder import READING, Encoder
from lexdb.search.index.maker import Maker
from lexdb.search.index.pages import DamageError
from lexdb.search.index.traffic import in_sqlite
from lexdb.terms.source import EXACT, TermSource

if TYPE_CHECKING:
    from apsw import Connection


class IndexInfo(NamedTuple):
    path: str
    format: int
    documents: int
    characters: int
    size: int
    lexicon: str
    lexicon_state: str
    senses: bool


def describe_index(path: Location) -> IndexInfo:
    with database.reading(path) as (pages, connection), in_sqlite():
        made, documents = Maker.read(connection, path), database.count_documents(connection)
        characters = connection.execute("SELECT coalesce(sum(size), 0) FROM documents").get
    source, version = _source(made, path), database.version_in(pages.header)
    state = "missing" if source is None else "current" if source.fingerprint == made.fingerprint else "changed"
    return IndexInfo(
        os.fspath(path), version, documents, characters, pages.end, str(made), state, "senses" in made.settings
    )


def verify_index(path: Location, progress: Progress = no_progress) -> tuple[int, str]:
    """Raise `CorruptError` if the index is damaged. Returns its documents, and how far it could be checked."""
    pages = database.open_pages(path)
    with database.reporting(path):
        progress("checking", 0, 0)
        pages.check()
        with database.connected(pages) as connection:
            with in_sqlite():
                verdict = connection.execute("PRAGMA integrity_check(1)").get
            if verdict != "ok":
                raise DamageError(" ".join(verdict.split()))
            made, checked = Maker.read(connection, path), "checksums"
            if not pages.seal:
                source = _source(made, path)
                source = source if source and source.fingerprint == made.fingerprint else None
                _check_texts(connection, source, progress)
                checked = "words" if source else "structure"
            return database.count_documents(connection), checked


def _source(made: Maker, path: Location) -> TermSource | None:
    with suppress(FormatError, CorruptError):
        return made.open(path)
    return None


def _check_texts(connection: "Connection", source: TermSource | None, progress: Progress) -> None:
    """Format 1 has no checksums. But its texts, analysed again, must give the words and the terms that it holds."""
    encoder, expected, total = source and Encoder(source, with_spellings=False), 0, database.count_documents(connection)
    for done, (number, document) in enumerate(database.stored_parts(connection)):
        progress("checking the texts", done, total)
        if not (encoder and source):
            continue
        [streams], rows = encoder.encode([document])
        for column, stream in zip(("title", "text"), streams, strict=True):
            places = enumerate(stream.split(" ") if stream else ())
            expected += sum(
                _posting(word, number, column, at) for at, words in places for word in set(words.split("|"))
            )
        with in_sqlite():
            sql = "SELECT 1 FROM terms WHERE term = ? AND word = ?"
            # Another release may guess otherwise, or read points otherwise.
            sure = [
                (term, word)
                for term, word, _ in rows
                if READING not in word and (term[0] == EXACT or source.knows(word))
            ]
            if not all(connection.execute(sql, row).get for row in sure):
                raise DamageError(f"a word of the document {document.id!r} is not among its terms")
    if encoder:
        with in_sqlite():
            if sum(starmap(_posting, connection.execute("SELECT term, doc, col, offset FROM places"))) != expected:
                raise DamageError("its texts do not have the words that it lists")


def _posting(word: str, *place: object) -> int:
    return hash((word.partition(READING)[0], *place))
