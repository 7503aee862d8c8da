"""A query as a tree, and the same tree with each word replaced by the terms that may stand for it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, Generic, Literal, TypeAlias, TypeVar

Leaf = TypeVar("Leaf", covariant=True)
New = TypeVar("New")


@dataclass(frozen=True)
class Word:
    text: str
    match: Literal["lemma", "exact", "term"] = "lemma"
    """Any word of the same lemma; only this word; or a term that the index holds as it is, such as a sense."""
    alternatives: tuple["Word | Phrase", ...] = ()
    """Others that match in its place, such as synonyms."""


@dataclass(frozen=True)
class Phrase:
    words: tuple[Word, ...]
    alternatives: tuple["Word | Phrase", ...] = ()


@dataclass(frozen=True)
class And(Generic[Leaf]):
    parts: tuple["Tree[Leaf]", ...]


@dataclass(frozen=True)
class Or(Generic[Leaf]):
    parts: tuple["Tree[Leaf]", ...]


@dataclass(frozen=True)
class Not(Generic[Leaf]):
    wanted: "Tree[Leaf]"
    unwanted: "Tree[Leaf]"


@dataclass(frozen=True)
class Near(Generic[Leaf]):
    parts: tuple[Leaf, ...]
    distance: int = 10
    """The most words that may stand between the first part and the last, in any order."""

    @property
    def gaps(self) -> int:
        """How many of those may be other words than its parts."""
        return max(0, self.distance - (len(self.parts) - 2))


Slots = tuple[tuple[str, ...], ...]
"""Successive positions, each with the terms of which one must stand there, the most wanted first."""


@dataclass(frozen=True)
class Choice:
    """A resolved leaf: it matches where any of its sequences does. A plain word is one sequence of one slot."""

    sequences: tuple[Slots, ...]
    weight: float = 1
    """How much it counts in an engine that can be told."""


Tree: TypeAlias = Leaf | And[Leaf] | Or[Leaf] | Not[Leaf] | Near[Leaf]
Query: TypeAlias = Tree[Word | Phrase]
Resolved: TypeAlias = Tree[Choice]


def map_leaves(tree: Tree[Any], change: Callable[[Any], New]) -> Tree[New]:
    if isinstance(tree, And | Or):
        parts = tuple(map_leaves(part, change) for part in tree.parts)
        return And(parts) if isinstance(tree, And) else Or(parts)
    if isinstance(tree, Not):
        return Not(map_leaves(tree.wanted, change), map_leaves(tree.unwanted, change))
    if isinstance(tree, Near):
        return Near(tuple(map(change, tree.parts)), tree.distance)
    return change(tree)


def leaves(tree: Tree[Any], unwanted: bool = True) -> Iterator[Any]:
    """From left to right. Without `unwanted`, those after a NOT are left out."""
    if isinstance(tree, And | Or | Near):
        for part in tree.parts:
            yield from leaves(part, unwanted)
    elif isinstance(tree, Not):
        yield from leaves(tree.wanted, unwanted)
        yield from leaves(tree.unwanted) if unwanted else ()
    else:
        yield tree


def words_of(query: Query) -> Iterator[Word]:
    """Those that are wanted, from left to right, also inside phrases."""
    for leaf in leaves(query, False):
        yield from leaf.words if isinstance(leaf, Phrase) else [leaf]


def depth(tree: Tree[Any]) -> int:
    """How many operators stand one inside another. It does not recurse, since it guards the functions that do."""
    levels, nodes = 0, [tree]
    while nodes := [
        part
        for node in nodes
        if isinstance(node, And | Or | Not | Near)
        for part in ((node.wanted, node.unwanted) if isinstance(node, Not) else node.parts)
    ]:
        levels += 1
    return levels


def resolve(
    query: Query, terms: Callable[[Word], Sequence[str]], weight: Callable[[Word | Phrase], float] = lambda _: 1
) -> Resolved:
    """`terms` gives what may stand for a word, and never nothing."""
    return map_leaves(query, lambda leaf: Choice(tuple(dict.fromkeys(_sequences(leaf, terms))), weight(leaf)))


def without(query: Query, is_dropped: Callable[[Word], bool]) -> Query | None:
    """The query as if some words were not in the language."""
    if isinstance(query, Not):
        wanted, unwanted = without(query.wanted, is_dropped), without(query.unwanted, is_dropped)
        return Not(wanted, unwanted) if wanted and unwanted else wanted
    if isinstance(query, And | Or | Near):
        parts: list[Any] = [kept for part in query.parts if (kept := without(part, is_dropped))]
        return replace(query, parts=tuple(parts)) if len(parts) > 1 else next(iter(parts), None)
    own = [replace(query, alternatives=())] if isinstance(query, Word) else query.words
    words = tuple(word for word in own if not is_dropped(word))
    ways: list[Any] = [Phrase(words)] if len(words) > 1 else list(words)
    ways += [kept for other in query.alternatives if (kept := without(other, is_dropped))]
    return replace(ways[0], alternatives=(*ways[0].alternatives, *ways[1:])) if ways else None


def _sequences(leaf: Word | Phrase, terms: Callable[[Word], Sequence[str]]) -> list[Slots]:
    others = [sequence for other in leaf.alternatives for sequence in _sequences(other, terms)]
    if isinstance(leaf, Word):
        # Single words share a slot, so that an engine scores them as one.
        slot = dict.fromkeys([*terms(leaf), *(term for each in others if len(each) == 1 for term in each[0])])
        return [(tuple(slot),), *(each for each in others if len(each) > 1)]
    parts = [_sequences(word, terms) for word in leaf.words]
    plain = tuple(part[0][0] for part in parts)
    # One word at a time gives way to a longer alternative, since all combinations would be too many.
    longer = [plain[:at] + each + plain[at + 1 :] for at, part in enumerate(parts) for each in part[1:]]
    return [plain, *longer, *others]
