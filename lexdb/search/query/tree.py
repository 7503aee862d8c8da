"""A query as a tree, and the same tree with each word replaced by the terms that may stand for it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Generic, Literal, TypeAlias, TypeVar

Leaf = TypeVar("Leaf", covariant=True)
New = TypeVar("New")
_NO_TERM = ("_",)
"""No word is spelt so."""


@dataclass(frozen=True)
class Word:
    text: str
    match: Literal["lemma", "exact", "term", "start", "loose"] = "lemma"
    """Any word of the same lemma; only this word; a term that the index holds as it is, such as a sense; any word that
    starts with these letters; only the other spellings of this word, or of these tied words."""
    alternatives: tuple["Word | Phrase", ...] = ()
    """Others that match in its place, such as synonyms."""
    spellings: tuple["Word | Phrase", ...] = field(default=(), repr=False)
    """Others that match in its place, but count for less."""
    typed: str = field(default="", repr=False)
    """The word with what was tied to its end, as in C#."""

    @property
    def is_written(self) -> bool:
        """Whether its text is a whole word, as a document might have it."""
        return self.match in ("lemma", "exact")


@dataclass(frozen=True)
class Phrase:
    words: tuple[Word, ...]
    alternatives: tuple["Word | Phrase", ...] = ()
    spellings: tuple["Word | Phrase", ...] = field(default=(), repr=False)
    ties: tuple[tuple[int, int, str], ...] = field(default=(), repr=False, compare=False)
    """The start, the end and the text of each run of its words that was typed with no space."""

    @property
    def as_one_token(self) -> tuple[str, ...]:
        """Its text, if it is an address or a code. An engine's own tokenizer may cut that in other places."""
        whole = [text for start, end, text in self.ties if end - start == len(self.words)]
        return tuple(text.lower() for text in whole if any(sign in text for sign in "./\\:@_"))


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
    loose: tuple[Slots, ...] = ()
    """The sequences of its other spellings."""
    is_start: bool = False
    """Whether it is one sequence, whose last slot has only the starts of terms."""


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
    query: Query,
    terms: Callable[[Word], Sequence[str]],
    weight: Callable[[Word | Phrase], float] = lambda _: 1,
    keeps_starts: bool = False,
) -> Resolved:
    """`terms` gives what may stand for a word. Only for other spellings may that be nothing.

    With `keeps_starts`, it gives for the start of a word only the starts of terms, and the engine finds the rest.
    """

    def choice(leaf: Word | Phrase) -> Choice:
        own = tuple({tuple(slot or _NO_TERM for slot in each): None for each in _sequences(leaf, terms)})
        others = [each for other in leaf.spellings for each in _sequences(other, terms) if all(each)]
        taken = {term for each in own if len(each) == 1 for term in each[0]}
        slot = tuple({term: None for each in others if len(each) == 1 for term in each[0] if term not in taken})
        longer = dict.fromkeys(each for each in others if len(each) > 1 and each not in own)
        ends = [each.words[-1] if isinstance(each, Phrase) else each for each in (leaf, *leaf.alternatives)]
        is_start = keeps_starts and len(own) == 1 and any(each.match == "start" for each in ends)
        return Choice(own, weight(leaf), ((slot,), *longer) if slot else tuple(longer), is_start)

    return map_leaves(query, choice)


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
    spellings = tuple(kept for other in query.spellings if (kept := without(other, is_dropped)))
    return replace(ways[0], alternatives=(*ways[0].alternatives, *ways[1:]), spellings=spellings) if ways else None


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
