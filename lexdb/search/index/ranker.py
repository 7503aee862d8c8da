"""Finding the documents that match a query, and putting the best in order."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from lexdb._ext.analyzer import Likeness, Passages, rarity
from lexdb._ext.matches import Matches
from lexdb._ext.postings import Marks, Places, Scores, matches_in, near
from lexdb.search import ranking
from lexdb.search.index import database
from lexdb.search.index.contents import Contents, Kept
from lexdb.search.index.fields import Filter
from lexdb.search.index.vocabulary import HeldWords
from lexdb.search.query.matching import MatchOptions
from lexdb.search.query.spellings import with_spellings
from lexdb.search.query.syntax import distinct_parts
from lexdb.search.query.tree import And, Choice, Near, Not, Or, Phrase, Query, Resolved, Slots, Word, leaves, resolve
from lexdb.search.ranking import KNOWN_CORPUS, Match, Part, Ranking
from lexdb.terms.tolerance import LOOSE_WEIGHT

_TITLE_START = -1 << 40
"""A title's words are numbered from here, far from those of its text."""
_MOST_MATCHES = 20_000
"""The most matches in one hit that are ranked."""

_Found = list[tuple[Slots, Places]]
"""The matches that count, of each wanted sequence."""


class Candidate(NamedTuple):
    place: int
    """Among the index's documents."""
    number: int
    lengths: tuple[int, int]
    """The words of the title and of the text."""
    matches: tuple[list[Match], list[Match]]

    def all_matches(self) -> Matches:
        title = [(_TITLE_START + at, words, part, weight) for at, words, part, weight in self.matches[0]]
        return Matches(title + self.matches[1])


class Ranker:
    """A connection to one state of an index, for one search at a time."""

    def __init__(self, connection: Any, shared: Ranking, kept: Kept) -> None:
        self.connection, self.source, self._ranking = connection, shared.source, shared
        self.vocabulary, self.contents, self._words = HeldWords(connection), Contents(connection, kept), kept.words

    def ranked(
        self, query: Query, matching: MatchOptions, ranks: range, likeness: bool, filters: Sequence[Filter] = ()
    ) -> tuple[list[tuple[Candidate, float]], int]:
        """The hits at some ranks, and how many there are in all. Their order does not depend on which are asked for."""
        spelt = self._with_spellings(query)
        tree, marks = self._resolved(spelt, matching), Marks(self.contents.documents)
        found, parts = self._mark(tree, marks, True), self._ranking.parts(spelt, tree)
        for each in filters:
            marks.keep(self.contents.passing(each._replace(is_negated=False)), not each.is_negated)
        sought = [
            (places, len(slots), parts[slots].number, self._weight(slots, parts[slots]))
            for slots, places in _widest(found).items()
        ]
        scores = Scores(marks, [(each[0], each[3]) for each in sought], ranking.TITLE, ranking.K1, ranking.B)
        best = scores.best(max(min(ranks.stop, scores.total), ranking.DEPTH))

        def candidate(place: int) -> Candidate:
            documents = self.contents.documents
            matches = matches_in(sought, place, max(1, _MOST_MATCHES // max(1, len(sought))))
            return Candidate(place, documents.number(place), documents.lengths(place), matches)

        first = self._reordered([candidate(place) for place, _ in best[: ranking.DEPTH]], query, matching, likeness)
        rest = best[max(ranks.start, len(first)) : ranks.stop]
        later = [(candidate(place), min(score, first[-1][1])) for place, score in rest]
        return first[ranks.start : ranks.stop] + later, scores.total

    def places(self, leaf: Word | Phrase, matching: MatchOptions, in_any_spelling: bool) -> list[Places]:
        """Of each way in which the documents have a word or a phrase."""
        [choice] = leaves(self._resolved(self._with_spellings(leaf) if in_any_spelling else leaf, matching))
        return list(map(self.contents.places, choice.sequences + choice.loose))

    def _with_spellings(self, query: Query) -> Query:
        return with_spellings(self._ranking.tolerance, query, self.vocabulary.has_spellings)

    def _resolved(self, query: Query, matching: MatchOptions) -> Resolved:
        def words(word: Word) -> list[str]:
            if (known := self._words.get(key := (word.text, word.match, matching))) is not None:
                return known
            return self._words.keep(key, matching.words(self.source, self.vocabulary, word))

        return resolve(query, words)

    def _mark(self, tree: Resolved, marks: Marks, is_whole: bool = False) -> _Found:
        """Add the documents that match. Unless the tree `is_whole`, a branch has no matches in those that it fails."""
        if isinstance(tree, Or):
            return [each for part in tree.parts for each in self._mark(part, marks)]
        if isinstance(tree, And | Not):
            first, *others = tree.parts if isinstance(tree, And) else (tree.wanted, tree.unwanted)
            found = self._mark(first, own := Marks(self.contents.documents), True)
            for part in others:
                more = self._mark(part, other := Marks(self.contents.documents), True)
                own.keep(other, isinstance(tree, And))
                found += more if isinstance(tree, And) else []
            marks.add(own)
            return found if is_whole else [(slots, places.within(own)) for slots, places in found]
        if isinstance(tree, Near):
            found = self._near(distinct_parts(tree))
        else:
            found = [(slots, self.contents.places(slots)) for slots in tree.sequences + tree.loose]
        for _, places in found:
            places.mark(marks)
        return found

    def _near(self, tree: Near[Choice]) -> _Found:
        ways = [[(self.contents.places(slots), len(slots)) for slots in part.sequences] for part in tree.parts]
        sequences = [slots for part in tree.parts for slots in part.sequences]
        return list(zip(sequences, near(self.contents.documents, ways, tree.distance), strict=True))

    def _weight(self, slots: Slots, part: Part) -> float:
        """Another spelling is no rarer than the word in both, and counts in full where no text has the typed one."""
        places, size = self.contents.places, self.contents.documents.size
        typed = sum(places(each).having for each in part.typed.sequences) if part.typed else 0
        weight = part.importance * rarity(min(size, places(slots).having + typed), size)
        return weight / LOOSE_WEIGHT if part.typed and not typed else weight

    def _reordered(
        self, candidates: list[Candidate], query: Query, matching: MatchOptions, likeness: bool
    ) -> list[tuple[Candidate, float]]:
        average = self.contents.documents.average
        scores = [
            ranking.lemma_score(each.all_matches(), sum(each.lengths) / average, KNOWN_CORPUS) for each in candidates
        ]
        if likeness and candidates and (words := self._ranking.main_words(query, matching.epsilon)):
            passages = Passages(self._ranking.terms, self._passages(candidates), matching.epsilon)
            whole = Likeness(passages, [0] * len(scores), 3 * ranking.PASSAGE)
            scores = ranking.with_likeness(scores, words, whole, KNOWN_CORPUS)
        return sorted(zip(candidates, scores, strict=True), key=lambda pair: (-pair[1], pair[0].number))

    def _passages(self, candidates: list[Candidate]) -> list[str]:
        """Each one's title and text. Of a long text, only the part around its best run of matches."""
        title, most = f"substr(title, 1, {ranking.PASSAGE}) || ' ' || ", ranking.PASSAGE
        numbers = [each.number for each in candidates]
        rows = database.documents(self.connection, f"size, iif(size <= {most}, {title}text, '')", numbers)
        for at, (each, (size, _)) in enumerate(zip(candidates, rows, strict=True)):
            if size > most:
                start = ranking.passage_start(Matches(each.matches[1]), each.lengths[1], size)
                [rows[at]] = database.documents(
                    self.connection, f"size, {title}substr(text, {start + 1}, {most})", [each.number]
                )
        return [str(text) for _, text in rows]


def _widest(found: _Found) -> dict[Slots, Places]:
    """A sequence that a query has twice counts once, where it has most matches."""
    widest: dict[Slots, Places] = {}
    for slots, places in found:
        if len(places) > len(widest.get(slots, ())):
            widest[slots] = places
    return widest
