"""An open index: searching it, and changing it."""

import json
import os
import threading
import warnings
import weakref
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from types import MappingProxyType
from typing import Any, NamedTuple, Self

from lexdb._ext.matches import Matches
from lexdb.arguments import EPSILON, Location, check_count
from lexdb.corpus.documents import Corpus
from lexdb.errors import DifferentLexiconWarning, Error, UsageError
from lexdb.lexicon import Lexicon
from lexdb.search.index import correcting, database
from lexdb.search.index.checking import verify_index
from lexdb.search.index.contents import Kept
from lexdb.search.index.feeding import Feeding
from lexdb.search.index.fields import parse_filters
from lexdb.search.index.maker import Maker
from lexdb.search.index.pages import Pages
from lexdb.search.index.ranker import Candidate, Ranker
from lexdb.search.index.traffic import in_sqlite
from lexdb.search.index.writing import Writer, ids_in, writing
from lexdb.search.query.matching import MatchOptions
from lexdb.search.query.parsing import parse_query
from lexdb.search.query.tree import Query
from lexdb.search.ranking import Ranking
from lexdb.search.snippets import Snippet, snippet
from lexdb.terms.choosing import as_source, keeping
from lexdb.terms.source import TermSource

_MOST_IDLE = 8


class _Released(NamedTuple):
    id: str
    score: float
    title: str
    snippet: Snippet


class Hit(_Released):
    """A document's `id` and `title`, with its `score` and a `snippet`. It unpacks as those four.

    The snippet is from the text or, if only the title matches, from the title. `fields` has the document's others.
    """

    fields: Mapping[str, Any] = MappingProxyType({})


class Hits(list[Hit]):
    """A page of the hits of a search, best first."""

    total = 0
    """How many documents match, on all pages."""
    corrected: str | None = None
    """The query that was sought instead, if `correct` changed it."""


class _State:
    """One state of the file, with a connection for each thread that is searching it."""

    def __init__(self, pages: Pages, made: Maker, shared: Ranking) -> None:
        self.pages, self.made, self.ranking, self.source = pages, made, shared, shared.source
        self._idle: list[Ranker] = []
        self._kept = Kept(shared.source.budget)
        weakref.finalize(self, _close_all, self._idle).atexit = False

    @contextmanager
    def ranker(self) -> Iterator[Ranker]:
        try:
            ranker = self._idle.pop()
        except IndexError:
            ranker = Ranker(database.connect(self.pages), self.ranking, self._kept)
        try:
            yield ranker
        finally:
            ranker.contents.forget()
            if len(self._idle) < _MOST_IDLE:
                self._idle.append(ranker)
            else:
                _close_all([ranker])


def _close_all(rankers: list[Ranker]) -> None:
    with in_sqlite():
        for ranker in rankers:
            ranker.connection.close(force=True)


class Index:
    """An open index. Threads may share it, and a fork inherits it.

    Each search answers from the index as it then is, and never waits for an update or a rebuild.
    """

    def __init__(self, path: Location, lexicon: Lexicon | TermSource | None = None) -> None:
        """Open the index at `path`. Without `lexicon`, the one that made the index is opened.

        Raises `FormatError` if either cannot be opened, and warns if the lexicon is not the one that made the index.
        """
        self._name, self._path, self._lexicon = os.fspath(path), Path(path).absolute(), lexicon
        self._is_closed, self._complaint = False, ""
        self._writers: dict[tuple[int, int], Writer] = {}
        self._state: _State | None = self._read(path, None)
        self.source: TermSource = self._state.source

    def search(
        self,
        query: str | Query,
        limit: int = 10,
        *,
        epsilon: float = EPSILON,
        where: str | None = None,
        root: bool = False,
        ngrams: bool = True,
        snippets: bool = True,
        offset: int = 0,
        filter: str | Iterable[str] = (),
        correct: bool = False,
    ) -> Hits:
        """Up to `limit` documents that match `query`, best first, after the first `offset`; [] if none does.

        The list's `total` counts them all. Each `filter`, such as `year>=2020`, must hold for a document's fields.

        A word matches those that share a lemma which weighs at least `epsilon` in both, or is their best. `where` keeps
        matches with such features, and `root` widens each word to its root. With `ngrams`, character n-grams, shared
        roots and likeness to the best hit help to order the hits, but never make one. Without `snippets`, each hit's is
        empty. With `correct`, a word that finds nothing is replaced by the corpus's likeliest near word, and the list's
        `corrected` is the query that was sought; otherwise that is None.

        Raises `UsageError` for a query past a limit, an unknown feature or field, or a closed index, and
        `CorruptError` if it meets damage.
        """
        check_count(limit, "the number of hits")
        check_count(offset, "the offset", 0)
        filters = parse_filters(filter)
        with self._ranker() as ranker:
            matching = MatchOptions(epsilon, where, root).checked(ranker.source)
            parsed, hits = parse_query(ranker.source, query), Hits()
            if parsed and correct and (found := correcting.corrected(ranker, query, parsed, matching)):
                hits.corrected, parsed = found
            if parsed:
                best, hits.total = ranker.ranked(parsed, matching, range(offset, offset + limit), ngrams, filters)
                hits += _hits(ranker, best, snippets)
            return hits

    def add(self, documents: Corpus) -> None:
        """Add `documents`, one or many, as `build_index` does with `update`. Each replaces any that has its id.

        It is on the disk when this returns, unless it is part of a `transaction`. Raises as `build_index` does.
        """
        with self._writer() as writer:
            writer.add(documents, Feeding())

    def delete(self, ids: str | int | Iterable[str | int]) -> None:
        """Take out the documents with these `ids`, one or many. If one is absent, `UsageError` is raised first."""
        with self._writer() as writer:
            writer.delete(ids_in(ids))

    @contextmanager
    def transaction(self) -> Iterator[None]:
        """Make this thread's calls of `add` and `delete` happen at once, when the block ends, or not at all.

        Until then searches do not see them, and other writers wait.
        """
        with self._writer():
            yield

    @contextmanager
    def _writer(self) -> Iterator[Writer]:
        if writer := self._writers.get(caller := (os.getpid(), threading.get_ident())):
            yield writer
            return
        with writing(self._path, self._current().source, True, True, None) as writer:
            writer.start()
            self._writers[caller] = writer
            try:
                yield writer
            finally:
                del self._writers[caller]

    def verify(self) -> None:
        """Check the whole file as it is now. Raises `CorruptError` if it is damaged."""
        self._current()
        verify_index(self._path)

    def __len__(self) -> int:
        with self._ranker() as ranker:
            return database.count_documents(ranker.connection)

    def close(self) -> None:
        """Release the file, once the searches in progress have ended. Later calls raise `UsageError`."""
        self._is_closed, self._state = True, None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    @contextmanager
    def _ranker(self) -> Iterator[Ranker]:
        with in_sqlite(is_search=True), database.reporting(self._name), self._current().ranker() as ranker:
            yield ranker

    def _current(self) -> _State:
        """No lock is needed: a thread that stores an older state than another's is put right by the next call."""
        state = self._state
        if state is None or self._is_closed:
            self._state = None
            raise UsageError("the index is closed")
        if not state.pages.is_at(self._path):
            try:
                self._state = state = self._read(self._path, state)
                self.source, self._complaint = state.source, ""
            except Error as error:
                if self._complaint != str(error):
                    self._complaint = str(error)
                    warnings.warn(f"the index is searched as it was before: {error}", stacklevel=3)
        return state

    def _read(self, path: Location, old: _State | None) -> _State:
        with database.reading(path) as (pages, connection):
            made = Maker.read(connection, path)
        if old and old.made == made:
            return _State(pages, made, old.ranking)
        given = self._lexicon
        source = made.open(path) if given is None else keeping(as_source(given), made.settings.get("senses"))
        if source.fingerprint != made.fingerprint:
            used = Maker.of(source)
            how = "which has changed since" if made.names_same_files(used) else f"but is searched with {used}"
            warnings.warn(
                f"{self._name} was made with a different lexicon: {made}, {how}; "
                "some words may be missed until `lexdb index --refresh` is run",
                DifferentLexiconWarning,
                stacklevel=3,
            )
        return _State(pages, made, Ranking(source, finds_matches=False))


def correction(index: Index, typed: str, matching: MatchOptions) -> str | None:
    """For lexdb's other packages: what `correct` would seek instead."""
    with index._ranker() as ranker:
        asked = parse_query(ranker.source, typed)
        found = correcting.corrected(ranker, typed, asked, matching.checked(ranker.source)) if asked else None
        return found and found[0]


def _hits(ranker: Ranker, best: list[tuple[Candidate, float]], with_snippets: bool) -> Iterator[Hit]:
    tokenizer, columns = ranker.source.tokenizer, "id, title, fields, start, " + ("text" if with_snippets else "''")
    for candidate, score in best:
        [(name, title, fields, start, text)] = database.documents(ranker.connection, columns, [candidate.number])
        in_title, in_text = candidate.matches
        if start and not title:
            title = ranker.connection.execute("SELECT title FROM documents WHERE id = ? LIMIT 1", (name,)).get
        # A file's name follows the title, and is not shown.
        words = len(tokenizer.words(title)) if with_snippets and not in_text else 0
        if any(at < words for at, *_ in in_title):
            shown = snippet(title, tokenizer, words, Matches([each for each in in_title if each[0] < words]))
        else:
            shown = snippet(text, tokenizer, candidate.lengths[1], Matches(in_text), start * with_snippets)
        hit = Hit(name, score, title, shown)
        if fields:
            hit.fields = json.loads(fields)
        yield hit
