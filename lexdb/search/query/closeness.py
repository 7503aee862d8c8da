"""How an engine that has sloppy phrases ranks by closeness: each two nearby words of a query are an optional phrase."""

from collections.abc import Iterator, Sequence

from lexdb.search.query.syntax import MainWord, Slot

SLOPS = {0: 0.1, 6: 0.1, 20: 0.1}
"""For each slop, how much a pair counts beside its words."""
REACH = 4
"""A word is paired with so many of those after it."""

Pair = tuple[Slot, Slot, int, float]
"""The terms of two words, a slop and a weight."""


def close_pairs(words: Sequence[MainWord]) -> Iterator[Pair]:
    for at, first in enumerate(words):
        for second in words[at + 1 : at + 1 + REACH]:
            if set(first.terms).isdisjoint(second.terms):
                for slop, share in SLOPS.items():
                    yield first.terms, second.terms, slop, share * (first.importance + second.importance) / 2
