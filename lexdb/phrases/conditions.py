"""Boolean conditions on a reading, such as `NOUN and (Case=Gen,Dat or not +Hum)`."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from lexdb.errors import UsageError

Facts = Mapping[str, frozenset[str]]
"""What is known of a reading: the values of each feature, and of `pos`, `lemma` and their like."""

MARKERS = "Dela"
"""The feature under which the DELA loader keeps markers, each with its plus."""

_PARTS_OF_SPEECH = re.compile("(?:(?:ADJ|ADP|ADV|AUX|[CS]CONJ|DET|INTJ|NOUN|NUM|PART|PRON|PROPN|PUNCT|SYM|VERB|X),?)+")
_TOKEN = re.compile(r'[()]|(?:[^\s()"=]+=)?"[^"]*"|[^\s()]+')
_MAX_DEPTH = 50
_NONE: frozenset[str] = frozenset()


class Condition(NamedTuple):
    holds: Callable[[Facts], bool]
    names: frozenset[str]
    """The facts that it reads."""
    beginnings: tuple[str, ...] | None = None
    """If it can hold only for lemmas that begin in certain ways, those ways."""


def having(name: str, patterns: list[str]) -> Condition:
    """A fact has one of these values. A `*` stands for any letters."""
    exact = frozenset(pattern for pattern in patterns if "*" not in pattern)
    wild = [_wildcard(pattern) for pattern in patterns if "*" in pattern]
    beginnings = tuple(pattern.partition("*")[0] for pattern in patterns)
    fits = re.compile("|".join(wild), re.DOTALL).fullmatch

    def holds(facts: Facts) -> bool:
        return not exact.isdisjoint(facts.get(name, _NONE))

    def matches(facts: Facts) -> bool:
        return name in facts and (not exact.isdisjoint(facts[name]) or any(map(fits, facts[name])))

    return Condition(
        matches if wild else holds, frozenset([name]), beginnings if name == "lemma" and all(beginnings) else None
    )


def _wildcard(pattern: str) -> str:
    first, *middle, last = map(re.escape, pattern.split("*"))
    # Atomic groups, so that many stars cannot make the search backtrack for long.
    return first + "".join(f"(?>.*?{piece})" for piece in middle) + ".*" + last


def all_of(parts: list[Condition]) -> Condition:
    bounds = [part.beginnings for part in parts if part.beginnings]
    return _joined(parts, False, max(bounds, key=lambda each: min(map(len, each)), default=None))


def any_of(parts: list[Condition]) -> Condition:
    bounds = [part.beginnings for part in parts if part.beginnings]
    return _joined(parts, True, sum(bounds, ()) if len(bounds) == len(parts) else None)


def _joined(parts: list[Condition], decisive: bool, beginnings: tuple[str, ...] | None) -> Condition:
    if len(parts) == 1:
        return parts[0]
    tests = [part.holds for part in parts]

    def holds(facts: Facts) -> bool:
        for test in tests:
            if test(facts) is decisive:
                return decisive
        return not decisive

    return Condition(holds, _NONE.union(*(part.names for part in parts)), beginnings)


def parse(
    text: str, word: Callable[[str], Condition], pair: Callable[[str, list[str]], Condition] = having
) -> Condition:
    """Read a condition. `word` gives the meaning of a bare word, and `pair` that of `name=value,value`.

    `not` binds tightest, then `and`, which may be left out, then `or`. An empty condition always holds.
    """
    parser = _Parser(text, word, pair)
    condition = parser.alternatives(0) if parser.tokens else all_of([])
    if parser.tokens:
        raise parser.fault("a bracket is closed that was not opened")
    return condition


class _Parser:
    def __init__(
        self, text: str, word: Callable[[str], Condition], pair: Callable[[str, list[str]], Condition]
    ) -> None:
        self.text, self.word, self.pair = text, word, pair
        self.tokens: list[str] = _TOKEN.findall(text)[::-1]

    def fault(self, reason: str) -> UsageError:
        return UsageError(f"cannot read the condition {self.text[:80]!r}: {reason}")

    def take(self, token: str) -> bool:
        return bool(self.tokens) and self.tokens[-1].lower() == token and bool(self.tokens.pop())

    def alternatives(self, depth: int) -> Condition:
        parts = [self.conjunction(depth)]
        while self.take("or"):
            parts.append(self.conjunction(depth))
        return any_of(parts)

    def conjunction(self, depth: int) -> Condition:
        parts = [self.term(depth)]
        while self.take("and") or (self.tokens and self.tokens[-1].lower() not in ("or", ")")):
            parts.append(self.term(depth))
        return all_of(parts)

    def term(self, depth: int) -> Condition:
        if depth > _MAX_DEPTH:
            raise self.fault(f"it is nested more than {_MAX_DEPTH} deep")
        if self.take("not"):
            denied = self.term(depth + 1)
            return Condition(lambda facts: not denied.holds(facts), denied.names)
        if self.take("("):
            inner = self.alternatives(depth + 1)
            if not self.take(")"):
                raise self.fault("a bracket is not closed")
            return inner
        if not self.tokens or self.tokens[-1].lower() in ("and", "or", ")"):
            raise self.fault("something is missing beside and, or, not or a bracket")
        return self.atom(self.tokens.pop())

    def atom(self, token: str) -> Condition:
        if _PARTS_OF_SPEECH.fullmatch(token):
            return having("pos", token.split(","))
        if token.startswith("+"):
            return having(MARKERS, token.split(","))
        name, equals, value = token.partition("=")
        if not equals or token.startswith('"'):
            return self.word(token[1:-1] if _is_quoted(token) else token)
        values = [value[1:-1]] if _is_quoted(value) else value.split(",")
        if not name or "" in values:
            raise self.fault(f"write {token} like Number=Plur,Dual")
        return self.pair(name, values)


def _is_quoted(text: str) -> bool:
    return len(text) > 1 and text[0] == text[-1] == '"'
