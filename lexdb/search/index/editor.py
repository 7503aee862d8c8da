"""Adding, replacing and deleting documents in one transaction."""

import warnings
from collections.abc import Iterable
from itertools import chain, count
from operator import itemgetter
from typing import TYPE_CHECKING

from lexdb.corpus.cluster import map_batches
from lexdb.corpus.documents import Document
from lexdb.search.index.encoder import Encoder, Row
from lexdb.search.index.traffic import give_way, in_sqlite
from lexdb.terms.source import TermSource

if TYPE_CHECKING:
    from apsw import Connection

_PENDING_BYTES = 32 << 20
_ROWS_AT_ONCE, _PENDING_ROWS = 200, 200_000


class Editor:
    def __init__(self, connection: "Connection") -> None:
        self._connection = connection
        self.added = self.replaced = 0
        self.has_text = False
        """Whether a document that is not blank has been written."""
        with in_sqlite():
            connection.execute("INSERT INTO words(words, rank) VALUES('hashsize', ?)", (_PENDING_BYTES,))
            self._number = self._last_old = connection.execute("SELECT coalesce(max(number), 0) FROM documents").get

    def add(self, documents: Iterable[Document], source: TermSource, scheduler: str | None) -> None:
        """A document replaces the one with its id."""
        repeated: list[str] = []
        pending: list[Row] = []
        written: set[str] = set()
        for batch, (streams, rows) in map_batches(Encoder.encode, Encoder(source), map(give_way, documents), scheduler):
            for document, stream in zip(batch, streams, strict=True):
                give_way()
                if not document.start:
                    old = self.delete(document.id)
                    if not old:
                        self.added += 1
                    elif old[0] <= self._last_old:
                        self.replaced += 1
                    else:
                        repeated.append(document.id)
                self._insert(document, stream)
            pending += [row for row in rows if row[1] not in written]
            written.update(word for _, word, _ in rows)
            if len(pending) > _PENDING_ROWS:
                self._insert_terms(pending)
        self._insert_terms(pending)
        if repeated:
            message = f"the corpus repeats ids, such as {repeated[0]!r}, and the last document of each is kept"
            warnings.warn(f"{message}: {len(repeated):,} left out", stacklevel=1)

    def _insert_terms(self, rows: list[Row]) -> None:
        """In order, each page of the table is written once. The list is emptied."""
        rows.sort(key=itemgetter(0))
        for at in range(0, len(rows), _ROWS_AT_ONCE):
            give_way()
            own = rows[at : at + _ROWS_AT_ONCE]
            with in_sqlite():
                sql = f"INSERT OR IGNORE INTO terms VALUES {', '.join(['(?, ?, ?)'] * len(own))}"
                self._connection.execute(sql, tuple(chain.from_iterable(own)))
        rows.clear()

    def _insert(self, document: Document, stream: tuple[str, str]) -> None:
        self._number = number = self._number + 1
        self.has_text = self.has_text or bool(document.text.strip() or document.title.strip())
        row = (number, document.id, document.start, len(document.text), document.title, document.text)
        with in_sqlite():
            self._connection.execute("INSERT INTO documents VALUES(?, ?, ?, ?, ?, ?)", row)
            self._connection.execute("INSERT INTO words(rowid, title, text) VALUES(?, ?, ?)", (number, *stream))

    def delete(self, name: str) -> list[int]:
        """The numbers that the document's parts had."""
        with in_sqlite():
            numbers = part_numbers(self._connection, name)
            for number in numbers:
                self._connection.execute("DELETE FROM words WHERE rowid = ?", (number,))
                self._connection.execute("DELETE FROM documents WHERE number = ?", (number,))
        return numbers

    def delete_old_lines(self, file_id: str) -> list[str]:
        """Delete the lines of a file that were not written again, since they are now empty or past its end."""
        start = file_id + ":"
        sql = "SELECT id FROM documents WHERE id > ?1 AND id < ?1 || ':' AND number <= ?2"
        with in_sqlite():
            names = [name for (name,) in self._connection.execute(sql, (start, self._last_old))]
        return [name for name in names if name.removeprefix(start).isdigit() and self.delete(name)]

    def unused_name(self, name: str) -> str:
        """A name for a stream, such that neither its id nor those of its lines replace a document."""
        sql = "SELECT 1 FROM documents WHERE id = ?1 OR id BETWEEN ?1 || ':' AND ?1 || ';' LIMIT 1"
        names = chain([name], (f"{name} #{number}" for number in count(self._number + 1)))
        with in_sqlite():
            return next(each for each in names if not self._connection.execute(sql, (each,)).get)


def part_numbers(connection: "Connection", name: str) -> list[int]:
    sql = "SELECT number FROM documents WHERE id = ?"
    return [number for (number,) in connection.execute(sql, (name.encode(errors="replace").decode(),))]
