"""Searching an index."""

import os
import warnings
import weakref
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple, Self

from lexdb._ext.matches import Matches
from lexdb.arguments import EPSILON, Location, check_count
from lexdb.errors import DifferentLexiconWarning, Error, UsageError
from lexdb.lexicon import Lexicon
from lexdb.search import ranking
from lexdb.search.index import correcting, database
from lexdb.search.index.checking import verify_index
from lexdb.search.index.maker import Maker
from lexdb.search.index.pages import Pages
from lexdb.search.index.ranker import Candidate, Ranker
from lexdb.search.index.traffic import in_sqlite
from lexdb.search.query.matching import MatchOptions
from lexdb.search.query.parsing import parse_query
from lexdb.search.query.tree import Query
from lexdb.search.ranking import Ranking
from lexdb.search.snippets import Snippet, snippet
from lexdb.terms.choosing import as_source, keeping
from lexdb.terms.source import TermSource

_MOST_HITS = 1 << 31
_MOST_IDLE = 8


class Hit(NamedTuple):
    id: str
    score: float
    title: str
    snippet: Snippet
    """From the text or, if only the title matches, from the title."""


class Hits(list[Hit]):
    """The hits of a search, best first."""

    corrected: str | None = None
    """The query that was sought instead, if `correct` changed it."""


class _State:
    """One state of the file, with a connection for each thread that is searching it."""

    def __init__(self, pages: Pages, made: Maker, shared: Ranking) -> None:
        self.pages, self.made, self.ranking, self.source = pages, made, shared, shared.source
        self._idle: list[Ranker] = []
        # A ranker refers to itself, so it would keep a replaced file on the disk until the collector came.
        weakref.finalize(self, _close_all, self._idle).atexit = False

    @contextmanager
    def ranker(self) -> Iterator[Ranker]:
        try:
            ranker = self._idle.pop()
        except IndexError:
            ranker = Ranker(database.connect(self.pages), self.ranking)
        try:
            yield ranker
        finally:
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
        correct: bool = False,
    ) -> Hits:
        """Up to `limit` documents that match `query`, best first; [] if none does.

        A word matches those that share a lemma which weighs at least `epsilon` in both, or is their best. `where` keeps
        matches with such features, and `root` widens each word to its root. With `ngrams`, character n-grams, shared
        roots and likeness to the best hit help to order the hits, but never make one. Without `snippets`, each hit's is
        empty. With `correct`, a word that finds nothing is replaced by the corpus's likeliest near word, and the list's
        `corrected` is the query that was sought; otherwise that is None.

        Raises `UsageError` for a query past a limit, an unknown feature or a closed index, and `CorruptError` if it
        meets damage.
        """
        check_count(limit, "the number of hits")
        with self._ranker() as ranker:
            matching = MatchOptions(epsilon, where, root).checked(ranker.source)
            parsed, hits = parse_query(ranker.source, query), Hits()
            if parsed and correct and (found := correcting.corrected(ranker, query, matching)):
                hits.corrected, parsed = found
            best = _best(ranker, parsed, matching, limit, ngrams) if parsed else []
            hits += [_hit(ranker, *each, snippets) for each in best]
            return hits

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
        return _State(pages, made, Ranking(source))


def correction(index: Index, typed: str, matching: MatchOptions) -> str | None:
    """For lexdb's other packages: what `correct` would seek instead."""
    with index._ranker() as ranker:
        is_query = parse_query(ranker.source, typed) is not None
        found = correcting.corrected(ranker, typed, matching.checked(ranker.source)) if is_query else None
        return found and found[0]


def _best(
    ranker: Ranker, query: Query, matching: MatchOptions, limit: int, likeness: bool
) -> list[tuple[Candidate, float]]:
    """One candidate for each id: the parts of a long file are ranked apart, and the best stands for it."""
    depth = min(max(limit, ranking.DEPTH), _MOST_HITS)
    while True:
        ranked = ranker.ranked(query, matching, depth, likeness)
        by_id: dict[str, tuple[Candidate, float]] = {}
        for candidate, score in ranked:
            by_id.setdefault(database.fields(ranker.connection, "id", candidate.number), (candidate, score))
            if len(by_id) == limit:
                break
        if len(by_id) == limit or len(ranked) < depth:
            return list(by_id.values())
        depth *= 4


def _hit(ranker: Ranker, candidate: Candidate, score: float, with_snippet: bool) -> Hit:
    name, title = database.fields(ranker.connection, "id, title", candidate.number)
    if not with_snippet:
        return Hit(name, score, title, Snippet("", 0, ()))
    in_text = bool(candidate.matches[1])
    start, text = database.fields(ranker.connection, "start, text", candidate.number) if in_text else (0, title)
    words, matches = candidate.lengths[in_text], Matches(candidate.matches[in_text])
    return Hit(name, score, title, snippet(text, ranker.source.tokenizer, words, matches, start))
