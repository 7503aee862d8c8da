"""Writing a resolved query in each engine's syntax. Every term is quoted, so users' text stays text."""

import heapq
import math
from abc import ABC, abstractmethod
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice, permutations, product
from typing import Any, TypeVar

from lexdb.errors import UsageError
from lexdb.search.query.tree import And, Choice, Near, Not, Or, Resolved, Slots

Item = TypeVar("Item")

_UNLIMITED = 1 << 30
_MOST_ORDERED = 3
MOST_COMBINATIONS = 100


class _TooLongError(Exception):
    """Stops a rendering that would be thrown away, before it fills the memory."""


class Syntax(ABC):
    nothing: Any
    """Matches no document."""

    def __init__(self, field: str = "text") -> None:
        self.field = field
        self.width = _UNLIMITED
        """The most choices that are written for one word, phrase or NEAR."""
        self.clauses = 0
        """How many terms and literal phrases have been written."""
        self.most_clauses = _UNLIMITED

    def render(self, tree: Resolved) -> Any:
        if isinstance(tree, And):
            return self.all_of([self.render(part) for part in tree.parts])
        if isinstance(tree, Or):
            return self.any_of([self.render(part) for part in tree.parts])
        if isinstance(tree, Not):
            return self.but_not(self.render(tree.wanted), self.render(tree.unwanted))
        return self.near(tree) if isinstance(tree, Near) else self.choice(tree)

    @abstractmethod
    def all_of(self, parts: list[Any]) -> Any: ...

    @abstractmethod
    def any_of(self, parts: list[Any]) -> Any: ...

    @abstractmethod
    def but_not(self, wanted: Any, unwanted: Any) -> Any: ...

    @abstractmethod
    def choice(self, leaf: Choice) -> Any: ...

    @abstractmethod
    def near(self, near: Near[Choice]) -> Any: ...

    def kept(self, terms: Sequence[str]) -> Sequence[str]:
        self.count(min(len(terms), self.width))
        return terms[: self.width]

    def count(self, clauses: int) -> None:
        self.clauses += clauses
        if self.clauses > self.most_clauses:
            raise _TooLongError


class Infix(Syntax):
    operators: tuple[str, str, str] = " AND ", " OR ", " NOT "

    def all_of(self, parts: list[str]) -> str:
        return _bracketed(self.operators[0], parts)

    def any_of(self, parts: list[str]) -> str:
        return _bracketed(self.operators[1], parts)

    def but_not(self, wanted: str, unwanted: str) -> str:
        return _bracketed(self.operators[2], [wanted, unwanted])


class _Literal(Infix):
    """A syntax that has no choice inside a phrase, so that each combination is spelt out."""

    @abstractmethod
    def quote(self, text: str) -> str: ...

    def choice(self, leaf: Choice) -> str:
        return self.any_of([self.quote(phrase) for phrase in self.kept(self.phrases(leaf))])

    def phrases(self, leaf: Choice) -> list[str]:
        ranked = heapq.merge(*(likeliest(slots) for slots in leaf.sequences), key=lambda pair: pair[0])
        return [" ".join(words) for _, words in islice(ranked, self.width)]

    def combinations(self, near: Near[Choice]) -> list[tuple[str, ...]]:
        return [parts for _, parts in islice(likeliest([self.phrases(part) for part in near.parts]), self.width)]


class Fts5(_Literal):
    nothing = '""'

    def quote(self, text: str) -> str:
        return fts5_string(text)

    def near(self, near: Near[Choice]) -> str:
        groups = [f"NEAR({' '.join(map(self.quote, parts))}, {near.distance})" for parts in self.combinations(near)]
        return self.any_of(list(self.kept(groups)))


class Fts5Colocated(Infix):
    """FTS5's syntax, for a table whose tokenizer reads `a|b c` as two positions, with two synonyms at the first."""

    nothing = '""'

    def __init__(self, mark: str = "") -> None:
        super().__init__()
        self.mark = mark
        self.phrases: list[Slots] = []
        """In the order in which FTS5 numbers them."""

    def phrase(self, slots: Slots) -> str:
        self.phrases.append(slots)
        return fts5_string(self.mark + " ".join("|".join(map(colocatable, slot)) for slot in slots))

    def choice(self, leaf: Choice) -> str:
        return self.any_of([self.phrase(slots) for slots in leaf.sequences])

    def near(self, near: Near[Choice]) -> str:
        # FTS5 lets one occurrence stand for all the parts that it fits, so a repeated part only costs memory.
        distinct = {frozenset(map(unordered, part.sequences)): part.sequences for part in reversed(near.parts)}
        groups = islice(likeliest([*distinct.values()][::-1]), MOST_COMBINATIONS)
        return self.any_of([f"NEAR({' '.join(map(self.phrase, parts))}, {near.distance})" for _, parts in groups])


class Lucene(_Literal):
    """The classic query parser, which Solr and Elasticsearch's `query_string` also use."""

    nothing = "(*:* NOT *:*)"

    def quote(self, text: str) -> str:
        return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'

    def near(self, near: Near[Choice]) -> str:
        # A sloppy phrase charges for a change of order, so each order is written.
        orders = permutations if len(near.parts) <= _MOST_ORDERED else lambda parts: [parts]
        phrases = [
            f"{self.quote(' '.join(order))}~{near.gaps}" for parts in self.combinations(near) for order in orders(parts)
        ]
        self.count(len(phrases))
        return self.any_of(phrases)


class Tsquery(Infix):
    nothing = ""
    operators = " & ", " | ", " & !"

    def choice(self, leaf: Choice) -> str:
        return self.any_of([_bracketed(" <-> ", list(map(self._slot, slots))) for slots in leaf.sequences])

    def _slot(self, terms: Sequence[str]) -> str:
        return self.any_of([postgres_string(term) for term in self.kept(terms)])

    def near(self, near: Near[Choice]) -> str:
        """tsquery knows only exact distances, so each is written, in each order."""
        count, spare = len(near.parts), near.gaps
        if math.comb(spare + count - 1, spare) * math.factorial(count) > 4 * MOST_COMBINATIONS:
            raise UsageError("tsquery has no NEAR, and this one is too long to spell out: use a shorter distance")
        groups = [
            "(" + "".join(f"{self.choice(part)} <{gap + 1}> " for part, gap in zip(order, gaps, strict=False))
            + f"{self.choice(order[-1])})"
            for gaps in product(range(spare + 1), repeat=count - 1)
            if sum(gaps) <= spare
            for order in permutations(near.parts)
        ]  # fmt: skip
        return self.any_of(groups)


class Elasticsearch(Syntax):
    """The query DSL, which OpenSearch shares. `match_phrase` lets the field's analyzer cut each word."""

    @property
    def nothing(self) -> Any:
        return {"match_none": {}}

    def all_of(self, parts: list[Any]) -> Any:
        return {"bool": {"must": parts}}

    def any_of(self, parts: list[Any]) -> Any:
        return {"bool": {"should": parts, "minimum_should_match": 1}} if len(parts) > 1 else parts[0]

    def but_not(self, wanted: Any, unwanted: Any) -> Any:
        return {"bool": {"must": [wanted], "must_not": [unwanted]}}

    def choice(self, leaf: Choice) -> Any:
        if len(leaf.sequences) > 1 or len(leaf.sequences[0]) > 1:
            return {"intervals": {self.field: self._rule(leaf)}}
        words = [{"match_phrase": {self.field: word}} for word in self.kept(leaf.sequences[0][0])]
        return {"dis_max": {"queries": words}} if len(words) > 1 else words[0]

    def near(self, near: Near[Choice]) -> Any:
        rule = {"intervals": [self._rule(part) for part in near.parts], "ordered": False, "max_gaps": near.gaps}
        return {"intervals": {self.field: {"all_of": rule}}}

    def _rule(self, leaf: Choice) -> Any:
        adjacent = {"ordered": True, "max_gaps": 0}
        sequences = []
        for slots in leaf.sequences:
            rules = [_any_interval([{"match": {"query": word, **adjacent}} for word in self.kept(s)]) for s in slots]
            sequences.append({"all_of": {"intervals": rules, **adjacent}} if len(rules) > 1 else rules[0])
        return _any_interval(sequences)


SYNTAXES: dict[str, type[Syntax]] = {"fts5": Fts5, "lucene": Lucene, "elasticsearch": Elasticsearch, "tsquery": Tsquery}


def within_limit(name: str, field: str, tree: Resolved | None, limit: int) -> Any:
    """Render in the named syntax, with as many choices for each word as the limit on clauses allows."""
    if name not in SYNTAXES:
        raise UsageError(f"there is no syntax {name!r}; there are: {', '.join(SYNTAXES)}")
    syntax = SYNTAXES[name](field)
    if tree is None:
        return syntax.nothing

    def clauses(width: int) -> int:
        syntax.width, syntax.clauses, syntax.most_clauses = width, 0, limit if width > 1 else _UNLIMITED
        with suppress(_TooLongError):
            syntax.render(tree)
        return syntax.clauses

    width = limit if clauses(limit) <= limit else bisect_right(range(1, limit), limit, key=clauses)
    if not width:
        raise UsageError(f"the query needs {clauses(1):,} clauses before it is expanded, and the limit is {limit:,}")
    syntax.width, syntax.clauses = width, 0
    return syntax.render(tree)


def likeliest(lists: Sequence[Sequence[Item]]) -> Iterator[tuple[int, tuple[Item, ...]]]:
    """Each way to take one item from each list, with the product of their ranks, by which Zipf's law orders them."""
    places = [at for at, items in enumerate(lists) if len(items) > 1][::-1]
    # A way lists only the items that are not first, each as a step in `places` and a rank. It adds at most three
    # more to the heap, so a long phrase takes little memory.
    heap: list[tuple[int, tuple[tuple[int, int], ...]]] = [(1, ())]
    firsts = [items[0] for items in lists]
    while heap:
        cost, way = heapq.heappop(heap)
        chosen = firsts.copy()
        for step, rank in way:
            chosen[places[step]] = lists[places[step]][rank]
        yield cost, tuple(chosen)
        *before, (step, rank) = way or [(len(places), 0)]
        if step:
            heapq.heappush(heap, (cost * 2, (*way, (0, 1))))
        if way and rank + 1 < len(lists[places[step]]):
            heapq.heappush(heap, (cost // (rank + 1) * (rank + 2), (*before, (step, rank + 1))))
        if rank == 1 and step + 1 < (before[-1][0] if before else len(places)):
            heapq.heappush(heap, (cost, (*before, (step + 1, 1))))


def unordered(slots: Slots) -> tuple[frozenset[str], ...]:
    """Equal for sequences that match the same words."""
    return tuple(map(frozenset, slots))


def fts5_string(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def postgres_string(text: str) -> str:
    return "'" + text.replace("\\", "\\\\").replace("'", "''") + "'"


COLOCATING_SIGNS = " |"
"""They part positions, and the terms of one."""


def colocatable(term: str) -> str:
    return term.replace(" ", "_").replace("|", "_")


def split_colocated(text: str) -> Sequence[str | tuple[str, ...]]:
    """The positions of `a|b c`, as an FTS5 tokenizer gives them."""
    positions = text.split(" ") if text else []
    return [tuple(each.split("|")) for each in positions] if "|" in text else positions


def _bracketed(operator: str, parts: list[str]) -> str:
    return f"({operator.join(parts)})" if len(parts) > 1 else parts[0]


def _any_interval(rules: list[Any]) -> Any:
    return {"any_of": {"intervals": rules}} if len(rules) > 1 else rules[0]
