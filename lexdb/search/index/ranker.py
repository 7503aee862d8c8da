"""Asking FTS5 for its best hits, with all that ranking needs to know of them."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from lexdb._ext.analyzer import Likeness, Passages, rarity
from lexdb._ext.matches import Matches
from lexdb.search import ranking
from lexdb.search.index import database
from lexdb.search.index.encoder import READING
from lexdb.search.query.matching import MatchOptions
from lexdb.search.query.syntax import unordered
from lexdb.search.query.syntaxes import Fts5Colocated
from lexdb.search.query.tree import Choice, Query, Resolved, Slots, Word, leaves, resolve
from lexdb.search.ranking import KNOWN_CORPUS, Match, Ranking

_REMEMBERED_WORDS = 4096
_TITLE_START = -1 << 40
"""A title's words are numbered from here, far from those of its text."""
_MOST_MATCHES = 20_000
"""The most matches in one hit that are ranked."""
_MOST_REPEATS = 32

_Part = tuple[int, int, float]
"""A `Match` without its position."""


class Candidate(NamedTuple):
    number: int
    lengths: tuple[int, int]
    """The words of the title and of the text."""
    matches: tuple[list[Match], list[Match]]

    def all_matches(self) -> Matches:
        title = [(_TITLE_START + at, words, part, weight) for at, words, part, weight in self.matches[0]]
        return Matches(title + self.matches[1])


class Ranker:
    """Serves one state of an index, since it remembers its words."""

    def __init__(self, connection: Any, shared: Ranking) -> None:
        self.connection, self.source, self._ranking = connection, shared.source, shared
        self._words = lru_cache(_REMEMBERED_WORDS)(self._words_anew)
        self._count = lru_cache(_REMEMBERED_WORDS)(self._count_anew)
        self._seen: list[tuple[int, int, float, tuple[int, int], list[list[list[int]]]]] = []
        seen = self._seen

        def note(row: Any) -> None:
            most = max(1, _MOST_MATCHES // row.phrase_count) if row.inst_count > _MOST_MATCHES else None
            places = [[each[:most] for each in row.phrase_locations(phrase)] for phrase in range(row.phrase_count)]
            average = row.column_total_size() / row.row_count
            seen.append((row.rowid, row.row_count, average, (row.column_size(0), row.column_size(1)), places))

        connection.register_fts5_function("note", note)

    def ranked(self, query: Query, matching: MatchOptions, depth: int, likeness: bool) -> list[tuple[Candidate, float]]:
        """The engine's best `depth` hits, in our order."""
        tree = resolve(query, lambda word: self._words(word, matching))
        phrases = self._find(tree, depth)
        if not self._seen:
            return []
        _, documents, average, _, _ = self._seen[0]
        known = self._parts(query, tree, documents)
        parts = [known[slots] for slots in phrases]
        candidates = [
            Candidate(number, lengths, (_matches(parts, places, 0), _matches(parts, places, 1)))
            for number, _, _, lengths, places in self._seen
        ]
        scores = [
            ranking.lemma_score(each.all_matches(), sum(each.lengths) / average, KNOWN_CORPUS) for each in candidates
        ]
        if likeness and (words := self._ranking.main_words(query, matching.epsilon)):
            passages = Passages(self._ranking.terms, list(map(self._passage_of, candidates)), matching.epsilon)
            whole = Likeness(passages, [0] * len(scores), 3 * ranking.PASSAGE)
            scores = ranking.with_likeness(scores, words, whole, KNOWN_CORPUS)
        return sorted(zip(candidates, scores, strict=True), key=lambda pair: (-pair[1], pair[0].number))

    def _find(self, tree: Resolved, depth: int) -> list[Slots]:
        """Note the best hits in `_seen`. Returns the phrases, in the order in which their matches are listed."""
        syntax, sql = Fts5Colocated(), "SELECT note(words) FROM words WHERE words MATCH ?1"
        ranked = typed = syntax.render(tree)
        if max(Counter(map(unordered, syntax.phrases)).values()) > _MOST_REPEATS:
            # Ranking lists each match once for each phrase that it fits, so the query only chooses the hits.
            wanted = {unordered(slots): slots for leaf in leaves(tree, False) for slots in leaf.sequences}
            syntax, sql = Fts5Colocated(), f"{sql} AND +rowid IN (SELECT rowid FROM words WHERE words MATCH ?2)"
            ranked = syntax.render(Choice(tuple(wanted.values())))
        self._seen.clear()
        self.connection.execute(f"{sql} ORDER BY rank LIMIT ?3", (ranked, typed, depth)).fetchall()
        return syntax.phrases

    def _words_anew(self, word: Word, matching: MatchOptions) -> list[str]:
        return matching.words(self.source, self._vocabulary, word)

    def _vocabulary(self, term: str, epsilon: float) -> Iterator[tuple[str, str]]:
        rows = self.connection.execute("SELECT word FROM terms WHERE term = ? AND weight >= ?", (term, epsilon))
        return ((word, word.partition(READING)[0]) for (word,) in rows.fetchall())

    def _parts(self, query: Query, tree: Resolved, documents: int) -> dict[Slots, _Part]:
        """A word and its alternatives are one part of the query."""
        parts: dict[Slots, _Part] = {}
        for number, (leaf, choice) in enumerate(zip(leaves(query), leaves(tree), strict=True)):
            importance = self._ranking.importance_of(leaf)
            for slots in choice.sequences:
                weight = importance * rarity(self._count(slots), documents)
                parts.setdefault(slots, (len(slots), number, weight))
        return parts

    def _count_anew(self, slots: Slots) -> int:
        sql = "SELECT count(*) FROM words WHERE words MATCH ?"
        return int(self.connection.execute(sql, (Fts5Colocated().phrase(slots),)).get)

    def _passage_of(self, candidate: Candidate) -> str:
        size = database.fields(self.connection, "size", candidate.number)
        start = ranking.passage_start(Matches(candidate.matches[1]), candidate.lengths[1], size)
        columns = f"substr(title, 1, {ranking.PASSAGE}) || ' ' || substr(text, {start + 1}, {ranking.PASSAGE})"
        return str(database.fields(self.connection, columns, candidate.number))


def _matches(parts: list[_Part], places: list[list[list[int]]], column: int) -> list[Match]:
    found: list[Match] = []
    for (length, part, weight), columns in zip(parts, places, strict=True):
        found += [(at, length, part, weight) for at in columns[column]]
    # A phrase may stand twice in a query.
    return sorted(found if len(set(parts)) == len(parts) else set(found))
