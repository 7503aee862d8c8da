"""Asking FTS5 for its best hits, with all that ranking needs to know of them."""

import json
from collections import Counter
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

from lexdb._ext.analyzer import Likeness, Passages, rarity
from lexdb._ext.matches import Matches
from lexdb.search import ranking
from lexdb.search.index import database
from lexdb.search.index.vocabulary import HeldWords
from lexdb.search.query.matching import MatchOptions
from lexdb.search.query.spellings import with_spellings
from lexdb.search.query.syntax import unordered
from lexdb.search.query.syntaxes import Fts5Colocated
from lexdb.search.query.tree import Choice, Phrase, Query, Resolved, Slots, Word, leaves, resolve
from lexdb.search.ranking import KNOWN_CORPUS, Match, Part, Ranking
from lexdb.terms.tolerance import LOOSE_WEIGHT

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
        self.vocabulary = HeldWords(connection)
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
        spelt = self._with_spellings(query)
        tree = self._resolved(spelt, matching)
        phrases = self._find(tree, depth)
        if not self._seen:
            return []
        _, documents, average, _, _ = self._seen[0]
        known = self._ranking.parts(spelt, tree, True)
        parts = {
            at: (len(slots), known[slots].number, self._weight(slots, known[slots], documents))
            for at, slots in enumerate(phrases)
            if any(any(places[at]) for *_, places in self._seen)
        }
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

    def count(self, leaf: Word | Phrase, matching: MatchOptions, in_any_spelling: bool = True) -> int:
        """How many documents have a word or a phrase. One that has it in two ways may count twice."""
        [choice] = leaves(self._resolved(self._with_spellings(leaf) if in_any_spelling else leaf, matching))
        return sum(map(self._count, choice.sequences + choice.loose))

    def among(self, word: Word, matching: MatchOptions, numbers: list[int], in_any_spelling: bool) -> set[int]:
        """Those of some documents that have a word."""
        sql = "SELECT rowid FROM words WHERE words MATCH ? AND +rowid IN (SELECT value FROM json_each(?))"
        spelt = self._with_spellings(word) if in_any_spelling else word
        values = Fts5Colocated().render(self._resolved(spelt, matching)), json.dumps(numbers)
        return {number for (number,) in self.connection.execute(sql, values)} if numbers else set()

    @cached_property
    def size(self) -> int:
        """How many documents there are, with each part of a long one."""
        return int(self.connection.execute("SELECT count(*) FROM documents").get)

    def _with_spellings(self, query: Query) -> Query:
        return with_spellings(self._ranking.tolerance, query, self.vocabulary.has_spellings)

    def _resolved(self, query: Query, matching: MatchOptions) -> Resolved:
        return resolve(query, lambda word: self._words(word.text, word.match, matching))

    def _find(self, tree: Resolved, depth: int) -> list[Slots]:
        """Note the best hits in `_seen`. Returns the phrases, in the order in which their matches are listed."""
        syntax, sql = Fts5Colocated(), "SELECT note(words) FROM words WHERE words MATCH ?1"
        ranked = typed = syntax.render(tree)
        if max(Counter(map(unordered, syntax.phrases)).values()) > _MOST_REPEATS:
            # Ranking lists each match once for each phrase that it fits, so the query only chooses the hits.
            wanted = {unordered(slots): slots for leaf in leaves(tree, False) for slots in leaf.sequences + leaf.loose}
            syntax, sql = Fts5Colocated(), f"{sql} AND +rowid IN (SELECT rowid FROM words WHERE words MATCH ?2)"
            ranked = syntax.render(Choice(tuple(wanted.values())))
        self._seen.clear()
        self.connection.execute(f"{sql} ORDER BY rank LIMIT ?3", (ranked, typed, depth)).fetchall()
        return syntax.phrases

    def _words_anew(self, text: str, match: Any, matching: MatchOptions) -> list[str]:
        return matching.words(self.source, self.vocabulary, Word(text, match))

    def _weight(self, slots: Slots, part: Part, documents: int) -> float:
        """Another spelling is no rarer than the word in both, and counts in full where no text has the typed one."""
        typed = sum(map(self._count, part.typed.sequences)) if part.typed else 0
        weight = part.importance * rarity(min(documents, self._count(slots) + typed), documents)
        return weight / LOOSE_WEIGHT if part.typed and not typed else weight

    def _count_anew(self, slots: Slots) -> int:
        sql = "SELECT count(*) FROM words WHERE words MATCH ?"
        return int(self.connection.execute(sql, (Fts5Colocated().phrase(slots),)).get)

    def _passage_of(self, candidate: Candidate) -> str:
        size = database.fields(self.connection, "size", candidate.number)
        start = ranking.passage_start(Matches(candidate.matches[1]), candidate.lengths[1], size)
        columns = f"substr(title, 1, {ranking.PASSAGE}) || ' ' || substr(text, {start + 1}, {ranking.PASSAGE})"
        return str(database.fields(self.connection, columns, candidate.number))


def _matches(parts: dict[int, _Part], places: list[list[list[int]]], column: int) -> list[Match]:
    found: list[Match] = []
    for phrase, (length, part, weight) in parts.items():
        found += [(at, length, part, weight) for at in places[phrase][column]]
    # A phrase may stand twice in a query.
    return sorted(found if len(set(parts.values())) == len(parts) else set(found))
