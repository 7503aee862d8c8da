"""Adding, replacing and deleting documents in one transaction."""

import json
import warnings
from collections.abc import Iterable
from itertools import chain, count
from operator import itemgetter
from typing import TYPE_CHECKING, Any

from lexdb.corpus.cluster import map_batches
from lexdb.corpus.documents import Document
from lexdb.search.index import database, fields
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
        self.added = self.replaced = self.deleted = 0
        self.has_text = False
        """Whether a document that is not blank has been written."""
        self._encoder: Encoder | None = None
        self._written: set[str] = set()
        self._terms: list[Row] = []
        self._repeated: list[str] = []
        self._waiting: list[tuple[Document, tuple[str, str]]] = []
        with in_sqlite():
            connection.execute("INSERT INTO words(words, rank) VALUES('hashsize', ?)", (_PENDING_BYTES,))
            self._number = self._last_old = connection.execute("SELECT coalesce(max(number), 0) FROM documents").get
        self._before = database.count_documents(connection)

    @property
    def total(self) -> int:
        return self._before + self.added - self.deleted

    def add(self, documents: Iterable[Document], source: TermSource, scheduler: str | None) -> None:
        """A document replaces the one with its id."""
        self._encoder = self._encoder or Encoder(source)
        for batch, (streams, rows) in map_batches(Encoder.encode, self._encoder, map(give_way, documents), scheduler):
            sql = "SELECT value FROM json_each(?) WHERE EXISTS (SELECT 1 FROM documents WHERE id = value)"
            held = {name for (name,) in self._rows(sql, json.dumps([each.id for each in batch]))}
            for document, stream in zip(batch, streams, strict=True):
                if document.id not in held:
                    self.added += 1
                    held.add(document.id)
                elif not document.start:
                    self._make_room(document)
                self._waiting.append((document, stream))
            self._insert_documents()
            self._terms += [row for row in rows if row[1] not in self._written]
            self._written.update(map(itemgetter(1), rows))
            if len(self._terms) > _PENDING_ROWS:
                self._insert_terms()

    def finish(self) -> None:
        self._insert_terms()
        self._rows("UPDATE totals SET documents = ?", self.total)
        if self._repeated:
            message = f"the corpus repeats ids, such as {self._repeated[0]!r}, and the last document of each is kept"
            warnings.warn(f"{message}: {len(self._repeated):,} left out", stacklevel=1)

    def _make_room(self, document: Document) -> None:
        self._insert_documents()
        first, file = self._remove(document.id)
        if first <= self._last_old:
            self.replaced += 1
        else:
            self._repeated.append(document.id)
        if file and file != document.file:
            self._rows("UPDATE files SET shares_ids = 1 WHERE name IN (?, ?)", file, document.file)

    def _insert_documents(self) -> None:
        numbered = list(enumerate(self._waiting, self._number + 1))
        self._number, self._waiting = self._number + len(numbered), []
        self.has_text = self.has_text or any(each.text.strip() or each.title.strip() for _, (each, _) in numbered)
        own = [(number, each.id, each.start, len(each.text), each.title, each.text) for number, (each, _) in numbered]
        self._insert("documents", own)
        self._insert("words(rowid, title, text)", [(number, *stream) for number, (_, stream) in numbered])
        details = [
            (number, each.file or None, fields.packed(each.fields, each.id) if each.fields else None)
            for number, (each, _) in numbered
            if each.file or each.fields
        ]
        self._insert("details", details)
        self._insert("fields", [(*row, number) for number, _, text in details if text for row in fields.rows(text)])

    def _insert_terms(self) -> None:
        """In order, each page of the table is written once."""
        rows, self._terms = self._terms, []
        rows.sort(key=itemgetter(0))
        for at in range(0, len(rows), _ROWS_AT_ONCE):
            some = give_way(rows[at : at + _ROWS_AT_ONCE])
            marks = ",".join(["(?, ?, ?)"] * len(some))
            self._rows(f"INSERT OR IGNORE INTO terms VALUES {marks}", *chain.from_iterable(some))

    def _insert(self, table: str, rows: list[Any]) -> None:
        """One by one, since a statement of several rows makes FTS5 write out all that it holds."""
        for at in range(0, len(rows), _ROWS_AT_ONCE):
            some = give_way(rows[at : at + _ROWS_AT_ONCE])
            with in_sqlite():
                self._connection.executemany(f"INSERT INTO {table} VALUES({', '.join('?' * len(some[0]))})", some)

    def has(self, name: str) -> bool:
        return bool(self._rows("SELECT 1 FROM documents WHERE id = ? LIMIT 1", name.encode(errors="replace").decode()))

    def delete(self, name: str) -> None:
        """The document's file is then no longer as the index has it."""
        if file := self._remove_for_good(name):
            self._rows("UPDATE files SET stamp = NULL WHERE name = ?", file)

    def _remove_for_good(self, name: str) -> str | None:
        """Remove a document that nothing replaces. Gives its file."""
        first, file = self._remove(name)
        self.deleted += bool(first)
        return file

    def _remove(self, name: str) -> tuple[int, str | None]:
        """Gives the number that the document's first part had, or 0, and its file."""
        sql = "SELECT number, file, fields FROM documents LEFT JOIN details USING(number) WHERE id = ? ORDER BY number"
        parts = self._rows(sql, name.encode(errors="replace").decode())
        with in_sqlite():
            for number, _, text in parts:
                self._connection.execute("DELETE FROM words WHERE rowid = ?", (number,))
                self._connection.execute("DELETE FROM documents WHERE number = ?", (number,))
                self._connection.execute("DELETE FROM details WHERE number = ?", (number,))
                own = [(*row, number) for row in fields.rows(text)] if text else []
                self._connection.executemany("DELETE FROM fields WHERE name = ? AND value = ? AND number = ?", own)
        return parts[0][:2] if parts else (0, None)

    def copy_records(self, old: "Connection") -> None:
        """Those of an earlier state's files and folders."""
        for table in "files", "folders":
            with in_sqlite():
                rows = old.execute(f"SELECT * FROM {table}").fetchall()
            self._insert(table, rows)

    def note_file(self, name: str, stamp: str | None) -> None:
        """With no stamp, it is read at the next synchronisation."""
        self._rows("INSERT INTO files VALUES(?, ?, 0) ON CONFLICT DO UPDATE SET stamp = excluded.stamp", name, stamp)

    def forget_files(self, names: list[str]) -> None:
        self._rows("DELETE FROM files WHERE name IN (SELECT value FROM json_each(?))", json.dumps(names))

    def delete_old_documents(self, files: list[str]) -> None:
        """Delete those of some files that were not written again."""
        test = "file IN (SELECT value FROM json_each(?)) AND number <= ?"
        sql = f"SELECT DISTINCT id FROM details CROSS JOIN documents USING(number) WHERE {test}"
        for (name,) in self._rows(sql, json.dumps(files), self._last_old) if files else ():
            self._remove_for_good(name)

    def delete_old_whole(self, file_id: str) -> None:
        """Delete a file that was one document, if it has now given its rows instead."""
        if self._last_old and self._rows(
            "SELECT 1 FROM documents WHERE id = ? AND number <= ?", file_id, self._last_old
        ):
            self._remove_for_good(file_id)

    def delete_old_lines(self, file_id: str) -> None:
        """Delete the lines of a file that were not written again, since they are now empty or past its end."""
        start = file_id + ":"
        sql = "SELECT id FROM documents WHERE id > ?1 AND id < ?1 || ':' AND number <= ?2"
        for (name,) in self._rows(sql, start, self._last_old):
            if name.removeprefix(start).isdigit():
                self.delete(name)

    def unused_name(self, name: str) -> str:
        """A name for a stream, such that neither its id nor those of its lines replace a document."""
        sql = "SELECT 1 FROM documents WHERE id = ?1 OR id BETWEEN ?1 || ':' AND ?1 || ';' LIMIT 1"
        names = chain([name], (f"{name} #{number}" for number in count(self._number + 1)))
        return next(each for each in names if not self._rows(sql, each))

    def _rows(self, sql: str, *values: Any) -> list[Any]:
        with in_sqlite():
            return self._connection.execute(sql, values).fetchall()
