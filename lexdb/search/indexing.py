"""Making an index, and adding, replacing and deleting its documents."""

import os
import warnings
import zlib
from collections.abc import Iterable
from contextlib import closing
from typing import TYPE_CHECKING, Any, NamedTuple

from lexdb.corpus.cluster import map_batches
from lexdb.corpus.documents import Corpus, Document, Location, Progress, id_of, list_sources, read_documents
from lexdb.corpus.terms import EXACT, TermSource, Weighed
from lexdb.errors import UsageError, WriteError
from lexdb.lexicon import Lexicon
from lexdb.search import index_file
from lexdb.search.analyzer import LONGEST_TERM, Memo
from lexdb.search.sources import as_source, keeping, open_source
from lexdb.search.syntaxes import colocatable
from lexdb.store.atomic import replacing, target_of

if TYPE_CHECKING:
    from apsw import Connection

READING = "~"
"""Parts a word from the mark of a reading that only its points or its capitals give it."""
_PENDING_BYTES = 32 << 20

_Row = tuple[str, str, float]


class IndexSummary(NamedTuple):
    documents: int
    """In the index now."""
    added: int
    replaced: int
    deleted: int


def build_index(
    corpus: Corpus,
    path: Location,
    lexicon: Lexicon | TermSource | None = None,
    *,
    update: bool = False,
    delete: Iterable[str] = (),
    lines: bool = False,
    encoding: str | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> IndexSummary:
    """Index a corpus. If this fails, whatever stood at `path` is as it was.

    With `update`, the index at `path` loses the ids in `delete` and takes these documents too, and `lexicon` defaults
    to the one that made it. A document replaces an earlier one with its id, with a warning if the corpus has both.
    """
    target, unwanted = target_of(path), [delete] if isinstance(delete, str) else list(map(str, delete))

    def fill(connection: "Connection", source: TermSource) -> IndexSummary:
        sources = list_sources(corpus, target) if lines and update else []
        files = [each for each in sources if isinstance(each, str) and each != "-"]
        documents = read_documents(
            sources or corpus, encoding, language=source.language, lines=lines, progress=progress, skip=target
        )
        # Closing rolls back. `with connection` would hide a full disk behind its own failure to do so.
        connection.execute("BEGIN IMMEDIATE")
        summary = _write(connection, source, documents, unwanted, files, scheduler)
        connection.execute("COMMIT")
        return summary

    with index_file.reporting(path):
        if unwanted or (update and target.exists()):
            with closing(index_file.connect(path, writable=True)) as connection:
                return fill(connection, _same_source(connection, path, lexicon))
        if target.exists() and target.stat().st_size and not index_file.is_index(target):
            raise WriteError(f"{os.fspath(path)} is not an index, so it is not replaced: name another file")
        source = as_source(lexicon)
        with replacing(path) as temporary:
            with closing(index_file.create(temporary, source)) as connection:
                summary = fill(connection, source)
            _settle_journal(target)
        return summary


def _settle_journal(target: Location) -> None:
    """The journal of an update that was killed would be played into the new file. Opening the old one uses it up."""
    if os.access(f"{target}-journal", os.F_OK) and os.access(target, os.F_OK):
        index_file.connect(target).close()


def _same_source(connection: "Connection", path: Location, lexicon: Lexicon | TermSource | None) -> TermSource:
    fingerprint, settings = index_file.maker(connection)
    source = open_source(**settings) if lexicon is None else as_source(lexicon)
    if source.fingerprint != fingerprint:
        raise UsageError(
            f"{os.fspath(path)} was made with a different lexicon ({index_file.describe(settings)}, as it was then): "
            "update it with that one, or make it again"
        )
    if source.settings.get("senses") not in (None, settings.get("senses")):
        how = "other concepts or another certainty" if settings.get("senses") else "no senses"
        raise UsageError(f"{os.fspath(path)} was made with {how}: make it again, or update it without --senses")
    return keeping(source, settings.get("senses"))


def _write(
    connection: "Connection",
    source: TermSource,
    documents: Iterable[Document],
    delete: list[str],
    files_of_lines: list[str],
    scheduler: str | None,
) -> IndexSummary:
    connection.execute("INSERT INTO words(words, rank) VALUES('hashsize', ?)", (_PENDING_BYTES,))
    for name in dict.fromkeys(delete):
        if not _delete(connection, name):
            raise UsageError(f"the index has no document {name!r} to delete")
    added = replaced = 0
    repeated: list[str] = []
    written: set[str] = set()
    last_old = number = connection.execute("SELECT coalesce(max(number), 0) FROM documents").get
    for batch, (streams, rows) in map_batches(_Encoder.encode, _Encoder(source), documents, scheduler):
        for document, stream in zip(batch, streams, strict=True):
            if not document.start:
                old = _delete(connection, document.id)
                if not old:
                    added += 1
                elif old[0] <= last_old:
                    replaced += 1
                else:
                    repeated.append(document.id)
            number += 1
            fields = (number, document.id, document.start, len(document.text), document.title, document.text)
            connection.execute("INSERT INTO documents VALUES(?, ?, ?, ?, ?, ?)", fields)
            connection.execute("INSERT INTO words(rowid, title, text) VALUES(?, ?, ?)", (number, *stream))
        rows = [row for row in rows if row[1] not in written]
        connection.executemany("INSERT OR IGNORE INTO terms VALUES(?, ?, ?)", rows)
        written.update(word for _, word, _ in rows)
    if repeated:
        message = f"the corpus repeats ids, such as {repeated[0]!r}, and the last document of each is kept"
        warnings.warn(f"{message}: {len(repeated):,} left out", stacklevel=1)
    gone = [name for file in files_of_lines for name in _old_lines(connection, file, last_old)]
    for name in gone:
        _delete(connection, name)
    total = connection.execute("SELECT count(DISTINCT id) FROM documents").get
    return IndexSummary(total, added, replaced, len({*delete, *gone}))


def _old_lines(connection: "Connection", file: str, last_old: int) -> list[str]:
    """The ids of a file's lines that were not written again, since they are now empty or past its end."""
    start = id_of(file) + ":"
    sql = "SELECT id FROM documents WHERE id > ?1 AND id < ?1 || ':' AND number <= ?2"
    names = [name for (name,) in connection.execute(sql, (start, last_old))]
    return [name for name in names if name.removeprefix(start).isdigit()]


def _delete(connection: "Connection", name: str) -> list[int]:
    """The numbers that its parts had."""
    sql = "SELECT number FROM documents WHERE id = ?"
    numbers = [number for (number,) in connection.execute(sql, (name.encode(errors="replace").decode(),))]
    for number in numbers:
        connection.execute("DELETE FROM words WHERE rowid = ?", (number,))
        connection.execute("DELETE FROM documents WHERE number = ?", (number,))
    return numbers


class _Encoder:
    """Turns texts into what FTS5 takes, and tells of the terms of each word when it first meets it."""

    def __init__(self, source: TermSource) -> None:
        self._source = source
        self._held = Memo(self._meet)
        self._rows: list[_Row] = []

    def __reduce__(self) -> tuple[Any, ...]:
        return _WorkerEncoder, (self._source,)

    def encode(self, batch: list[Document]) -> tuple[list[tuple[str, str]], list[_Row]]:
        streams = [(self._stream(document.title), self._stream(document.text)) for document in batch]
        return streams, self._new_rows(streams)

    def _new_rows(self, streams: list[tuple[str, str]]) -> list[_Row]:
        rows, self._rows = self._rows, []
        return rows

    def _stream(self, text: str) -> str:
        held = list(map(self._held.__getitem__, self._source.tokenizer.words(text)))
        for position, terms in self._source.in_context(text).items():
            held[position] = "|".join([held[position], *(colocatable(term) for term, _ in terms)])
        return " ".join(held)

    def _meet(self, written: str) -> str:
        source = self._source
        word, lemmas = source.normalize(written)[:LONGEST_TERM], source.lemmas(written[: 8 * LONGEST_TERM])
        held = colocatable(word)
        if word != written and lemmas != source.lemmas(word):
            # Weights are rounded, so that the many ways to point one reading stay one word.
            lemmas = tuple((lemma, round(weight, 1)) for lemma, weight in lemmas)
            held += f"{READING}{zlib.crc32(repr(lemmas).encode()):x}"
        self._keep(held, ((EXACT + word, 1.0), (lemmas[0][0], 1.0), *lemmas[1:]))
        return held

    def _keep(self, held: str, terms: Weighed) -> None:
        self._rows += [(term, held, weight) for term, weight in terms]


class _WorkerEncoder(_Encoder):
    """Tells of every word of each batch, since the batch in which a worker first met one may be lost."""

    def __init__(self, source: TermSource) -> None:
        super().__init__(source)
        self._terms: dict[str, Weighed] = {}

    def _keep(self, held: str, terms: Weighed) -> None:
        self._terms[held] = terms

    def _new_rows(self, streams: list[tuple[str, str]]) -> list[_Row]:
        words = {word.partition("|")[0] for pair in streams for stream in pair for word in set(stream.split(" "))}
        return [(term, word, weight) for word in words if word for term, weight in self._terms[word]]
