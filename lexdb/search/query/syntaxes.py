"""Writing a resolved query in each engine's syntax. Every term is quoted, so users' text stays text."""

import heapq
import math
import re
from abc import abstractmethod
from bisect import bisect_right
from collections.abc import Sequence
from contextlib import suppress
from itertools import islice, pairwise
from typing import Any

from lexdb.errors import UsageError
from lexdb.search.query.dsl import Elasticsearch
from lexdb.search.query.syntax import (
    MOST_ARRANGEMENTS,
    UNLIMITED,
    Infix,
    MainWord,
    Pairwise,
    Placed,
    Slot,
    Syntax,
    TooLongError,
    arrangements,
    bracketed,
    likeliest,
)
from lexdb.search.query.tree import Choice, Near, Resolved, Slots

COLOCATING_SIGNS = " |"
"""They part positions, and the terms of one."""
_MOST_COMBINATIONS = 100
_MOST_PAIRED = 100
_REPEATS = 3
_COPIES_A_CLAUSE = 25


class Literal(Infix, Pairwise):
    """A syntax that has no choice inside a phrase, so that each combination is spelt out."""

    @abstractmethod
    def quote(self, words: Sequence[str]) -> str: ...

    def choice(self, leaf: Choice) -> str:
        """A long phrase whose combinations do not fit is sought as each two neighbours, which have far fewer."""
        long = [slots for slots in leaf.sequences if len(slots) > 2 and 1 < self.width < math.prod(map(len, slots))]
        chains = [self.all_of([self._spelt([pair]) for pair in pairwise(slots)]) for slots in long]
        short = [slots for slots in leaf.sequences if slots not in long]
        return self.any_of([self._spelt(short), *chains] if short else chains)

    def _spelt(self, sequences: Sequence[Slots]) -> str:
        return self.any_of(list(self.kept(self.phrases(sequences))))

    def phrases(self, sequences: Sequence[Slots]) -> list[str]:
        ranked = heapq.merge(*map(likeliest, sequences), key=lambda pair: pair[0])
        return [self.quote(words) for _, words in islice(ranked, self.width)]


class Fts5(Literal):
    nothing = '""'

    def quote(self, words: Sequence[str]) -> str:
        return fts5_string(" ".join(words))

    def starting(self, beginnings: Slot) -> str:
        return self.any_of([f"{fts5_string(each)}*" for each in self.kept(beginnings)])

    def near(self, near: Near[Choice]) -> str:
        phrases = [self.phrases(part.sequences) for part in near.parts]
        if len(phrases) > 2 and 1 < self.width < math.prod(map(len, phrases)):
            return str(self.in_pairs(near))
        groups = [f"NEAR({' '.join(parts)}, {near.distance})" for _, parts in islice(likeliest(phrases), self.width)]
        return self.any_of(list(self.kept(groups)))

    def within(self, first: Slot, second: Slot, gaps: int) -> str:
        return self.near(Near((Choice(((first,),)), Choice(((second,),))), gaps))


class Fts5Colocated(Infix):
    """FTS5's syntax, for a table whose tokenizer reads `a|b c` as two positions, with two synonyms at the first."""

    nothing = '""'

    def __init__(self, mark: str = "") -> None:
        super().__init__()
        self.mark = mark

    def phrase(self, slots: Slots) -> str:
        return fts5_string(self.mark + colocated(slots))

    def choice(self, leaf: Choice) -> str:
        return self.any_of([self.phrase(slots) for slots in leaf.sequences])

    def starting(self, beginnings: Slot) -> str:
        return self.phrase((beginnings,)) + "*"

    def near(self, near: Near[Choice]) -> str:
        groups = islice(likeliest([part.sequences for part in near.parts]), _MOST_COMBINATIONS)
        return self.any_of([f"NEAR({' '.join(map(self.phrase, parts))}, {near.distance})" for _, parts in groups])


class Lucene(Literal):
    """The classic query parser, which Solr and Elasticsearch's `query_string` also use."""

    nothing = "(*:* NOT *:*)"
    most_characters = 32_000
    """OpenSearch refuses a longer `query_string`."""

    def quote(self, words: Sequence[str]) -> str:
        return lucene_string(" ".join(words))

    def starting(self, beginnings: Slot) -> str:
        return self.any_of(list(map(lucene_start, self.kept(beginnings))))

    def near(self, near: Near[Choice]) -> str:
        if self.width == 1 and len(near.parts) > _MOST_PAIRED:
            # All that fits is the words in the order typed.
            self.count(1)
            return f"{self.quote([slot[0] for part in near.parts for slot in part.sequences[0]])}~{near.gaps}"
        return str(self.in_pairs(near))

    def within(self, first: Slot, second: Slot, gaps: int) -> str:
        return self.any_of([f"{phrase}~{gaps}" for phrase in self.kept(self.phrases([(first, second)]))])


class Tsquery(Infix, Pairwise):
    """tsquery knows only exact distances, so each is written."""

    nothing = ""
    operators = " & ", " | ", " & !"

    def choice(self, leaf: Choice) -> str:
        return self.any_of([self.sequence(slots) for slots in leaf.sequences])

    def sequence(self, slots: Slots) -> str:
        return bracketed(" <-> ", list(map(self.slot, slots)))

    def starting(self, beginnings: Slot) -> str:
        return self.slot(beginnings, ":*")

    def slot(self, terms: Slot, suffix: str = "") -> str:
        return self.any_of([postgres_string(term) + suffix for term in self.kept(terms)])

    def near(self, near: Near[Choice]) -> str:
        ways = arrangements(near)
        return self._spaced(ways) if ways else str(self.in_pairs(near))

    def within(self, first: Slot, second: Slot, gaps: int) -> str:
        if 2 * gaps >= MOST_ARRANGEMENTS:
            raise UsageError("tsquery has no NEAR, and this one is too long to spell out: use a shorter distance")
        return self._spaced([[(0, first), (gap + 1, second)] for gap in range(gaps + 1)])

    def _spaced(self, ways: list[Placed]) -> str:
        """The server has no limit on clauses. Were each copy of a form to count as one, a word would keep too few."""
        before = self.clauses
        written = {slot: self.slot(slot) for slot in {slot for way in ways for _, slot in way}}
        self.count((self.clauses - before) * (len(ways) // _COPIES_A_CLAUSE))
        steps = [[f" <{at - last}> {written[slot]}" for (last, _), (at, slot) in pairwise(way)] for way in ways]
        return self.any_of([f"({written[way[0][1]]}{''.join(own)})" for way, own in zip(ways, steps, strict=True)])


class ParsedTsquery(Tsquery):
    """For text that PostgreSQL cut. It makes three tokens of a-b: the whole, and then each part."""

    def sequence(self, slots: Slots) -> str:
        if self.width == 1:
            return super().sequence(slots)
        if len(slots) > 3:
            return self.all_of([self.sequence(slots[at : at + 3]) for at in range(len(slots) - 2)])
        ways = [super().sequence(slots)]
        for at in range(1, len(slots)):
            # The whole begins as its first part does.
            parts = [*map(self.slot, slots[:at]), self.slot(slots[at], ":*"), *map(self.slot, slots[at:])]
            ways.append(bracketed(" <-> ", parts))
        return self.any_of(ways)


SYNTAXES: dict[str, type[Syntax]] = {
    "fts5": Fts5,
    "lucene": Lucene,
    "elasticsearch": Elasticsearch,
    "tsquery": ParsedTsquery,
}


def within_limit(name: str, field: str, tree: Resolved | None, limit: int, words: Sequence[MainWord] = ()) -> Any:
    """Render in the named syntax, with as many choices for each word as the limit on clauses allows."""
    if name not in SYNTAXES:
        raise UsageError(f"there is no syntax {name!r}; there are: {', '.join(SYNTAXES)}")
    syntax = SYNTAXES[name](field)
    if tree is None:
        return syntax.nothing

    def clauses(width: int) -> int:
        syntax.width, syntax.clauses, syntax.most_clauses = width, 0, limit if width > 1 else UNLIMITED
        with suppress(TooLongError):
            rendered = syntax.render(tree)
            if width > 1 and isinstance(syntax, Lucene) and len(rendered) > syntax.most_characters:
                return UNLIMITED
        return syntax.clauses

    width = limit if clauses(limit) <= limit else bisect_right(range(1, limit), limit, key=clauses)
    if not width:
        raise UsageError(f"the query needs {clauses(1):,} clauses before it is expanded, and the limit is {limit:,}")
    syntax.width, syntax.clauses, syntax.most_clauses = width, 0, UNLIMITED
    found = syntax.render(tree)
    return syntax.ranked(found, words[: max(0, limit - syntax.clauses)])


def repeated(part: str, weight: float) -> str:
    """FTS5 has no weights, but scores a phrase once for each time that it is written."""
    return bracketed(" OR ", [part] * max(1, round(_REPEATS * weight)))


def fts5_string(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def postgres_string(text: str) -> str:
    return "'" + text.replace("\\", "\\\\").replace("'", "''") + "'"


def lucene_string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


def lucene_start(letters: str) -> str:
    return re.sub(r"\W", r"\\\g<0>", letters) + "*"


def colocated(slots: Slots) -> str:
    return " ".join("|".join(map(colocatable, slot)) for slot in slots)


def colocatable(term: str) -> str:
    return term.replace(" ", "_").replace("|", "_")


def split_colocated(text: str) -> Sequence[str | tuple[str, ...]]:
    """The positions of `a|b c`, as an FTS5 tokenizer gives them."""
    positions = text.split(" ") if text else []
    return [tuple(each.split("|")) if "|" in each else each for each in positions] if "|" in text else positions
