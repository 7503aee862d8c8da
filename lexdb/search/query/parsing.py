"""Reading what a user types into a query tree. Whatever is not clearly syntax is text, so little can fail.

From the loosest bond to the tightest: OR; AND and NOT; words side by side, which are ORed, and any + or - on one;
NEAR.
"""

from dataclasses import replace
from typing import Any

from lexdb.arguments import expect
from lexdb.errors import UsageError
from lexdb.search.query.scanning import NEAR_DISTANCE, Item, Scanner
from lexdb.search.query.tree import And, Near, Not, Or, Phrase, Query, Word, depth
from lexdb.terms.source import TermSource
from lexdb.text.tokens import Token

MAX_WORDS = 1000
MAX_CHARACTERS = 100_000
MAX_DEPTH = 28
"""Operators inside one another. The parser of FTS5 overflows a little beyond."""

_SIGNS = ("+", "-")
_Signed = tuple[str, Query]


def parse_query(source: TermSource, query: str | Query) -> Query | None:
    """The tree of a query, or None if it has no words. A tree is passed on as it is."""
    if isinstance(query, Word | Phrase | And | Or | Not | Near):
        return _shallow(query)
    if len(expect(query, str, "a query, as a str")) > MAX_CHARACTERS:
        raise UsageError(f"the query has {len(query):,} characters, and the limit is {MAX_CHARACTERS:,}")
    tokens = source.tokenizer.tokens(query, True)
    words = set(source.tokenizer.tokens(query, False))
    if len(words) > MAX_WORDS:
        raise UsageError(f"the query has {len(words):,} words, and the limit is {MAX_WORDS:,}")
    groups: list[list[Item]] = [[]]
    tokens, senses = _with_senses(source, tokens, words)
    for item in Scanner(source, query, tokens, words | senses.keys(), senses).items():
        if item == "(":
            groups.append([])
        elif item != ")":
            groups[-1].append(item)
        elif len(groups) > 1:
            inner = groups.pop()
            if groups[-1][-1:] == ["AND"] and len(inner) == 2 and inner[0] in ("NOT", "-"):
                # In `a AND (NOT b)`, the left side of NOT stands outside the brackets.
                groups[-1].append(inner.pop(0))
            groups[-1] += (
                inner if len(inner) == 1 and not isinstance(inner[0], str | int) else filter(None, [_group(inner)])
            )
    return _group([item for group in groups for item in group])


def _with_senses(source: TermSource, tokens: list[Token], words: set[Token]) -> tuple[list[Token], dict[Token, Word]]:
    """Make one token of each request for a sense, such as `ציר#2` or `ציר#hinge`."""
    joined: list[Token] = []
    senses: dict[Token, Word] = {}
    for token in tokens:
        joined.append(token)
        if len(joined) > 2 and joined[-2].text == "#" and token.text.isascii():
            word, sign = joined[-3:-1]
            if {word, token} <= words and (word.end, sign.end) == (sign.start, token.start):
                from lexdb.terms.senses import senses_named

                if terms := [Word(each, "term") for each in senses_named(source, word.text, token.text)]:
                    sense = replace(terms[0], alternatives=tuple(terms[1:]))
                    joined[-3:] = [Token(sense.text, word.start, token.end)]
                    senses[joined[-1]] = sense
    return joined, senses


def _group(items: list[Item]) -> Query | None:
    """The tree of a run of items that has no brackets."""
    alternatives: list[Query] = []
    runs: list[tuple[str, list[_Signed]]] = [("AND", [])]
    for sign, item in _with_near(_demoted(_with_signs(items))):
        if item == "OR":
            alternatives.append(_conjunction(runs))
            runs = [("AND", [])]
        elif isinstance(item, str):
            runs.append((item, []))
        else:
            runs[-1][1].append((sign, item))
    return _shallow(_any([*alternatives, _conjunction(runs)])) if runs[0][1] else None


def _with_signs(items: list[Item]) -> list[tuple[str, Item]]:
    """Each item with the + or - before it. That of an operator, or of nothing, is dropped."""
    signs = [each if each in _SIGNS else "" for each in ["", *items]]
    return [(str(sign), item) for sign, item in zip(signs, items, strict=False) if item not in _SIGNS]


def _shallow(query: Query) -> Query:
    if depth(query) > MAX_DEPTH:
        raise UsageError(f"the query's brackets are too deep: the limit is {MAX_DEPTH} operators inside one another")
    return query


def _demoted(signed: list[tuple[str, Item]]) -> list[tuple[str, Item]]:
    """An operator without an operand on each side is a word."""
    kept: list[tuple[str, Item]] = []
    for at, (sign, item) in enumerate(signed):
        if isinstance(item, str | int):
            has_left = bool(kept) and not isinstance(kept[-1][1], str | int)
            if has_left and item == "AND" and at + 2 < len(signed) and signed[at + 1][1] == "NOT":
                continue
            if not has_left or at + 1 == len(signed):
                item = Word(item if isinstance(item, str) else "NEAR")
        kept.append((sign, NEAR_DISTANCE if item == "NEAR" else item))
    return kept


def _with_near(signed: list[tuple[str, Any]]) -> list[tuple[str, Query | str]]:
    joined: list[tuple[str, Any]] = []
    for sign, item in signed:
        if joined and isinstance(joined[-1][1], int):
            (_, distance), (sign, left) = joined.pop(), joined.pop()
            parts = left.parts if isinstance(left, Near) else (_as_leaf(left),)
            distance = max(distance, left.distance) if isinstance(left, Near) else distance
            item = Near((*parts, _as_leaf(item)), distance)
        joined.append((sign, item))
    return joined


def _as_leaf(query: Query) -> Word | Phrase:
    if isinstance(query, Word | Phrase):
        return query
    if not isinstance(query, Or):
        raise UsageError("NEAR joins words, phrases and ORs of them, but not brackets that hold AND, NOT or NEAR")
    first, *others = map(_as_leaf, query.parts)
    return replace(first, alternatives=(*first.alternatives, *others))


def _conjunction(runs: list[tuple[str, list[_Signed]]]) -> Query:
    """What has a + must match, and the other words beside it then only rank. A - with nothing to take from is text."""
    unwanted = [part for operator, run in runs if operator == "NOT" for _, part in run]
    asked = [run for operator, run in runs if operator == "AND"]
    if any(sign != "-" for run in asked for sign, _ in run):
        unwanted += [part for run in asked for sign, part in run if sign == "-"]
        asked = [kept for run in asked if (kept := [each for each in run if each[0] != "-"])]
    wanted: list[Query] = []
    for run in asked:
        required = [part for sign, part in run if sign == "+"]
        wanted += required + [_any([part for _, part in run])] * (len(required) < len(run))
    both: Query = And(tuple(wanted)) if len(wanted) > 1 else wanted[0]
    return Not(both, _any(unwanted)) if unwanted else both


def _any(parts: list[Query]) -> Query:
    distinct = tuple(dict.fromkeys(each for part in parts for each in (part.parts if isinstance(part, Or) else [part])))
    return Or(distinct) if len(distinct) > 1 else distinct[0]
