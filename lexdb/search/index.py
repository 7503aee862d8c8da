"""Searching an index."""

import os
import threading
import warnings
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple, Self

from lexdb.corpus.documents import Location
from lexdb.corpus.terms import EPSILON, TermSource
from lexdb.errors import FormatError, SourceError, UsageError
from lexdb.lexicon import Lexicon
from lexdb.search import index_file, ranking
from lexdb.search.indexing import READING
from lexdb.search.parsing import parse_query
from lexdb.search.query import Phrase, Query, Resolved, Slots, leaves, resolve
from lexdb.search.ranking import Candidate
from lexdb.search.reach import Reach
from lexdb.search.snippets import Match, Snippet, snippet
from lexdb.search.sources import as_source, open_source
from lexdb.search.syntaxes import Fts5Colocated

_REMEMBERED_PASSAGES = 1024
_MOST_HITS = 1 << 31


class DifferentLexiconWarning(UserWarning):
    """An index is searched with another lexicon than the one that made it."""


class Hit(NamedTuple):
    id: str
    score: float
    title: str
    snippet: Snippet
    """From the text or, if only the title matches, from the title."""


class Index:
    """An open index. Threads may share it, and take turns. It sees updates; open it again after it is made anew."""

    def __init__(self, path: Location, lexicon: Lexicon | TermSource | None = None) -> None:
        """Without `lexicon`, the one that made the index is opened."""
        self._path, self._lock = os.fspath(path), threading.Lock()
        self._connection: Any = index_file.connect(path)
        self._closed = False
        with index_file.reporting(path):
            fingerprint, settings = index_file.maker(self._connection)
        made_with = index_file.describe(settings)
        try:
            self.source = source = open_source(**settings) if lexicon is None else as_source(lexicon)
        except (FormatError, SourceError) as error:
            raise FormatError(
                f"{self._path} was made with {made_with}; name it with --db or --user: {error}"
            ) from error
        if source.fingerprint != fingerprint:
            used = index_file.describe(source.settings)
            how = "which has changed since" if used == made_with else f"but is searched with {used}"
            message = f"{self._path} was made with a different lexicon: {made_with}, {how}; some words may be missed"
            warnings.warn(message, DifferentLexiconWarning, stacklevel=2)
        self._spaced = lru_cache(_REMEMBERED_PASSAGES)(
            lambda text: f" {source.normalize(' '.join(source.tokenizer.words(text)))} "
        )
        self._seen: list[tuple[int, int, float, tuple[int, int], list[list[list[int]]]]] = []
        seen = self._seen

        def note(row: Any) -> None:
            places = [row.phrase_locations(phrase) for phrase in range(row.phrase_count)]
            average = row.column_total_size() / row.row_count
            seen.append((row.rowid, row.row_count, average, (row.column_size(0), row.column_size(1)), places))

        self._connection.register_fts5_function("note", note)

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
    ) -> list[Hit]:
        """The best documents, best first.

        A word matches those that share a lemma which weighs at least `epsilon` in both, or is their best. `where`
        keeps matches with such features, and `root` widens each word to its root. Character n-grams only reorder hits.
        """
        if not isinstance(limit, int) or limit < 1:
            raise UsageError(f"the number of hits must be a whole number from 1, but is {limit!r}")
        reach, parsed = Reach(epsilon, where, root), parse_query(self.source, query)
        with self._lock:
            if self._closed:
                raise UsageError("the index is closed")
            # One transaction, so that an update cannot come between the steps.
            with index_file.reporting(self._path), self._connection:
                tree = resolve(parsed, lambda word: reach.words(self.source, self._vocabulary, word))
                if parsed is None or tree is None:
                    return []
                words = self._words(parsed) if ngrams else []
                return [self._hit(*each, snippets) for each in self._best(tree, words, min(limit, _MOST_HITS))]

    def __len__(self) -> int:
        with self._lock, index_file.reporting(self._path):
            return int(self._connection.execute("SELECT count(DISTINCT id) FROM documents").get)

    def close(self) -> None:
        with self._lock:
            self._closed = True
            self._connection.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _vocabulary(self, term: str, epsilon: float) -> Iterator[tuple[str, str]]:
        rows = self._connection.execute("SELECT word FROM terms WHERE term = ? AND weight >= ?", (term, epsilon))
        return ((word, word.partition(READING)[0]) for (word,) in rows.fetchall())

    def _words(self, query: Query) -> list[str]:
        words = [word for leaf in leaves(query, False) for word in (leaf.words if isinstance(leaf, Phrase) else [leaf])]
        return [self.source.normalize(word.text) for word in words if word.match != "term"]

    def _best(self, tree: Resolved, words: list[str], limit: int) -> list[tuple[Candidate, float]]:
        """One candidate for each id: the parts of a long file are ranked apart, and the best stands for it."""
        depth = max(limit, ranking.DEPTH)
        while True:
            ranked = self._ranked(tree, words, depth)
            by_id: dict[str, tuple[Candidate, float]] = {}
            for candidate, score in ranked:
                by_id.setdefault(self._fields("id", candidate), (candidate, score))
            if len(by_id) >= limit or len(ranked) < depth:
                return list(by_id.values())[:limit]
            depth *= 4

    def _ranked(self, tree: Resolved, words: list[str], depth: int) -> list[tuple[Candidate, float]]:
        syntax = Fts5Colocated()
        self._seen.clear()
        sql = "SELECT note(words) FROM words WHERE words MATCH ? ORDER BY rank LIMIT ?"
        self._connection.execute(sql, (syntax.render(tree), depth)).fetchall()
        if not self._seen:
            return []
        _, documents, average, _, _ = self._seen[0]
        parts = [
            (len(slots), syntax.phrases.index(slots), ranking.rarity(self._count(slots), documents))
            for slots in syntax.phrases
        ]
        candidates = [
            Candidate(number, lengths, (_matches(parts, places, 0), _matches(parts, places, 1)))
            for number, _, _, lengths, places in self._seen
        ]
        scores = [ranking.lemma_score(candidate, average) for candidate in candidates]
        if words:
            more = ranking.gram_scores(words, [self._passage(candidate) for candidate in candidates])
            scores = [score + extra for score, extra in zip(scores, more, strict=True)]
        return sorted(zip(candidates, scores, strict=True), key=lambda pair: (-pair[1], pair[0].number))

    def _count(self, slots: Slots) -> int:
        sql = "SELECT count(*) FROM words WHERE words MATCH ?"
        return int(self._connection.execute(sql, (Fts5Colocated().phrase(slots),)).get)

    def _fields(self, names: str, candidate: Candidate) -> Any:
        return self._connection.execute(f"SELECT {names} FROM documents WHERE number = ?", (candidate.number,)).get

    def _passage(self, candidate: Candidate) -> str:
        title, text = self._fields("title, text", candidate)
        return self._spaced(f"{title[: ranking.PASSAGE]} {ranking.passage(candidate, text)}")

    def _hit(self, candidate: Candidate, score: float, with_snippet: bool) -> Hit:
        name, title = self._fields("id, title", candidate)
        if not with_snippet:
            return Hit(name, score, title, Snippet("", 0, ()))
        in_title, in_text = candidate.matches
        start, text = self._fields("start, text", candidate) if in_text else (0, title)
        return Hit(
            name, score, title, snippet(text, self.source.tokenizer.tokens(text, False), in_text or in_title, start)
        )


def _matches(parts: list[tuple[int, int, float]], places: list[list[list[int]]], column: int) -> list[Match]:
    return sorted({Match(at, *part) for part, columns in zip(parts, places, strict=True) for at in columns[column]})
