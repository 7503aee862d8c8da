"""What every engine's syntax shares: walking a resolved query, and ways to write what an engine lacks."""

import heapq
import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement, permutations, product
from typing import Any, NamedTuple, TypeVar

from lexdb.search.query.tree import And, Choice, Near, Not, Or, Resolved, Slots
from lexdb.terms.tolerance import LOOSE_WEIGHT

Item = TypeVar("Item")
Slot = tuple[str, ...]
Placed = list[tuple[int, Slot]]
"""Slots, each at its distance from the first."""

UNLIMITED = 1 << 30
MOST_ARRANGEMENTS = 400
_PAIRED_WITH = 5


class TooLongError(Exception):
    """Stops a rendering that would be thrown away, before it fills the memory."""


class MainWord(NamedTuple):
    """A wanted word of a query that is no function word."""

    text: str
    """As it was typed."""
    terms: Slot
    importance: float


class Syntax(ABC):
    nothing: Any
    """Matches no document."""

    def __init__(self, field: str = "text") -> None:
        self.field = field
        self.width = UNLIMITED
        """The most choices that are written for one word, phrase or NEAR."""
        self.clauses = 0
        """How many terms and literal phrases have been written."""
        self.most_clauses = UNLIMITED

    def render(self, tree: Resolved) -> Any:
        if isinstance(tree, And):
            return self.all_of([self.render(part) for part in tree.parts])
        if isinstance(tree, Or):
            return self.any_of([self.render(part) for part in tree.parts])
        if isinstance(tree, Not):
            return self.but_not(self.render(tree.wanted), self.render(tree.unwanted))
        if isinstance(tree, Near) and any(part.is_start for part in tree.parts):
            # Few engines can say how near the start of a word stands.
            return self.render(And(tree.parts))
        if isinstance(tree, Near):
            near = distinct_parts(tree)
            return self.near(near) if len(near.parts) > 1 else self.render(near.parts[0])
        if tree.is_start:
            *whole, last = tree.sequences[0]
            parts = [self.choice(Choice((tuple(whole),)))] if whole else []
            return self.weighted(self.all_of([*parts, self.starting(last)]), tree.weight)
        typed = self.weighted(self.choice(tree), tree.weight)
        if loose := self.expressible(tree.loose):
            return self.any_of([typed, self.weighted(self.choice(Choice(loose)), LOOSE_WEIGHT * tree.weight)])
        return typed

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

    @abstractmethod
    def starting(self, beginnings: Slot) -> Any:
        """Any term that starts with one of these."""

    def expressible(self, loose: tuple[Slots, ...]) -> tuple[Slots, ...]:
        """Those of a leaf's other spellings that the engine can find."""
        return loose

    def weighted(self, part: Any, weight: float) -> Any:
        return part

    def ranked(self, found: Any, words: Sequence[MainWord]) -> Any:
        """Add what only changes the order of the hits."""
        return found

    def kept(self, terms: Sequence[str]) -> Sequence[str]:
        self.count(min(len(terms), self.width))
        return terms[: self.width]

    def count(self, clauses: int) -> None:
        self.clauses += clauses
        if self.clauses > self.most_clauses:
            raise TooLongError


class Infix(Syntax):
    operators: tuple[str, str, str] = " AND ", " OR ", " NOT "

    def all_of(self, parts: list[str]) -> str:
        return bracketed(self.operators[0], parts)

    def any_of(self, parts: list[str]) -> str:
        return bracketed(self.operators[1], parts)

    def but_not(self, wanted: str, unwanted: str) -> str:
        return bracketed(self.operators[2], [wanted, unwanted])


class Pairwise(Syntax):
    """For an engine that cannot say every NEAR, but can say that two words are near.

    Each pair is sought alone. That misses nothing, and finds too much only where a word stands several times.
    """

    @abstractmethod
    def within(self, first: Slot, second: Slot, gaps: int) -> Any:
        """The second after the first, with at most so many words between. It may also match before it."""

    def in_pairs(self, near: Near[Choice]) -> Any:
        lengths = [max(map(len, part.sequences)) for part in near.parts]
        found = [self.choice(part) for part, length in zip(near.parts, lengths, strict=True) if length > 1]
        for at, one in enumerate(near.parts):
            for later, other in enumerate(near.parts[at + 1 : at + 1 + _PAIRED_WITH], at + 1):
                gaps = near.gaps + sum(lengths) - lengths[at] - lengths[later]
                orders = [self.within(_edge(a, -1), _edge(b, 0), gaps) for a, b in ((one, other), (other, one))]
                found.append(self.any_of(orders))
        return self.all_of(found)


def distinct_parts(near: Near[Choice]) -> Near[Choice]:
    """In FTS5 one occurrence stands for all the parts that it fits. So it does everywhere, for a repeated part."""
    distinct = {frozenset(map(_unordered, part.sequences)): part for part in reversed(near.parts)}
    return Near(tuple(distinct.values())[::-1], max(near.distance, len(distinct) - 2))


def _edge(part: Choice, side: int) -> Slot:
    return tuple({term: None for slots in part.sequences for term in slots[side]})


def arrangements(near: Near[Choice]) -> list[Placed]:
    """Every way in which the parts may stand, or none if they are too many."""
    count, sequences = len(near.parts), [part.sequences for part in near.parts]
    ways = math.comb(near.gaps + count - 1, count - 1) * math.factorial(count) * math.prod(map(len, sequences))
    if ways > MOST_ARRANGEMENTS:
        return []
    return [
        _placed(order, (0, *shifts))
        for shifts in combinations_with_replacement(range(near.gaps + 1), count - 1)
        for parts in product(*sequences)
        for order in permutations(parts)
    ]


def _placed(sequences: Sequence[Slots], shifts: Sequence[int]) -> Placed:
    shifted = [(shift, slot) for shift, slots in zip(shifts, sequences, strict=True) for slot in slots]
    return [(at + shift, slot) for at, (shift, slot) in enumerate(shifted)]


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


def _unordered(slots: Slots) -> tuple[frozenset[str], ...]:
    """Equal for sequences that match the same words."""
    return tuple(map(frozenset, slots))


def bracketed(operator: str, parts: list[str]) -> str:
    return f"({operator.join(parts)})" if len(parts) > 1 else parts[0]
