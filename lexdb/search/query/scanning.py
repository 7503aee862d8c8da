"""Cutting what a user types into operands and operators. Whatever is not clearly syntax is text."""

import re
from dataclasses import replace

from lexdb.search.query.tree import Near, Phrase, Query, Word
from lexdb.terms.source import MINOR, TermSource
from lexdb.terms.tolerance import SIGNED
from lexdb.text.tokens import Token

MAX_DISTANCE = 1000
NEAR_DISTANCE = 10
SHORTEST_START = 2
_LONGEST_CODE = 3

_QUOTE = re.compile("""["״”“„‟″＂«»]|['׳’‘]{2}""")
# ב"בית ספר" is a phrase. One letter after the quote would be an acronym's last.
_PREFIXED_QUOTE = re.compile(rf"\w{{1,4}}(?:{_QUOTE.pattern})\w\w")
_DISTANCE = re.compile("[0-9]{1,9}")
OPERATORS = ("AND", "OR", "NOT", "NEAR")
_SIGNS = re.compile(r"[#+]+(?![^\W\d])")
# What may stand inside one typed thing: anywhere, beside a digit, and between two words in Latin letters.
_HYPHEN = re.compile("[-־‐‑]?")
_IN_NUMBER = re.compile(r"[-–/\\.:_#@&=]|\+\+")
_IN_NAME = re.compile(r"[.@_&]|::")
_IN_ADDRESS = re.compile(r"[-/\\.:_#@&=?%+~]+")
_ADDRESS = re.compile(r"(?:[a-z]+://|www\.|[a-z]:\\|[\w.+-]{1,64}@|[a-z0-9.-]{1,64}\.[a-z]{2,6}/)", re.IGNORECASE)
_BRACKETED = re.compile(r"(?:(?<=\d)\(\w{1,3}\)|\(\w{1,2}\)|\[\w{1,3}\])+")
_OPENING_STAR = re.compile(r"(?<![\w*])\*+\w[^*]*$")
_CLOSING_DASH = re.compile(r"(?:\s+[^\s-]+){0,12}(?<=\w)[,.]?-(?:[\s,.]|$)")

Item = Query | str | int
"""An operand is a tree. An operator, a sign or a bracket is a string, and NEAR is its distance."""


class Scanner:
    def __init__(
        self, source: TermSource, text: str, tokens: list[Token], words: set[Token], senses: dict[Token, Word]
    ) -> None:
        self._source, self._query, self._tokens, self._words, self._senses = source, text, tokens, words, senses

    def items(self) -> list[Item]:
        items: list[Item] = []
        at = 0
        while at < len(self._tokens):
            item, at = self._item(at)
            items += [] if item is None else [item]
        return items

    def _text(self, at: int) -> str:
        return self._tokens[at].text if 0 <= at < len(self._tokens) else ""

    def _is_word(self, at: int) -> bool:
        return 0 <= at < len(self._tokens) and self._tokens[at] in self._words

    def _touches(self, at: int) -> bool:
        """Whether no space comes before a token."""
        return 0 < at < len(self._tokens) and self._tokens[at - 1].end == self._tokens[at].start

    def _follows_word(self, at: int) -> bool:
        return self._touches(at) and self._is_word(at - 1)

    def _next_quote(self, at: int) -> int:
        """The place of the next quote, or `at` if there is none."""
        return next((i for i in range(at + 1, len(self._tokens)) if _QUOTE.fullmatch(self._text(i))), at)

    def _item(self, at: int) -> tuple[Item | None, int]:
        """The item that starts at a token, and where the next one starts."""
        text = self._text(at)
        is_exact = self._text(at - 1) == "=" and self._touches(at) and not self._follows_word(at - 1)
        if _QUOTE.fullmatch(text) and not self._follows_word(at):
            end = self._next_quote(at)
            return self._leaf(at, end, is_exact or sum(map(self._is_word, range(at, end))) == 1), end + 1
        if _PREFIXED_QUOTE.match(text) and (end := self._next_quote(at)) > at and self._follows_word(end):
            return self._leaf(at, end, is_exact), end + 1
        if not self._is_word(at):
            return text if text in ("(", ")") or self._is_sign(at) else None, at + 1
        if text == "NEAR" and self._text(at + 1) == "/" and _DISTANCE.fullmatch(self._text(at + 2)):
            return min(int(self._text(at + 2)), MAX_DISTANCE), at + 3
        if text == "NEAR" and self._text(at + 1) == "(" and self._touches(at + 1) and (call := self._near_call(at + 2)):
            return call
        end = self._run_end(at)
        if text in OPERATORS and end == at + 1 and not is_exact:
            return text, end
        leaf = self._leaf(at, end, is_exact)
        if not self._is_start(at, end - 1):
            return leaf, end
        start = Word(self._text(end - 1), "start")
        if isinstance(leaf, Phrase):
            return Phrase((*leaf.words[:-1], start)), end
        return start if end == at + 1 else leaf, end

    def _is_sign(self, at: int) -> bool:
        """Whether a + or a - asks for what follows it, or against it. In prose, a dash does neither."""
        sign, after = self._text(at), self._text(at + 1)
        is_operand = self._is_word(at + 1) or after in ("(", "=") or _QUOTE.fullmatch(after)
        if sign not in ("+", "-") or not is_operand or not self._touches(at + 1):
            return False
        if self._touches(at) and self._text(at - 1) != "(":
            return False
        if sign == "+":
            return True
        is_prose = after[0].isdigit() or (len(after) == 1 and after.isalpha()) or self._leans_on_next(at - 1)
        return not (is_prose or _CLOSING_DASH.match(self._query, self._tokens[at + 1].end))

    def _leans_on_next(self, at: int) -> bool:
        """Whether a token is a prefix or a function word, as in ה -OECD and in Import und -export."""
        if not self._is_word(at) or (text := self._text(at)) in OPERATORS:
            return False
        is_prefix = self._source.normalize(text) in self._source.prefixes
        return (is_prefix and (len(text) == 1 or not self._source.knows(text))) or self._source.importance(text) < MINOR

    def _is_start(self, first: int, last: int) -> bool:
        """Whether a star follows some tied words that stand by themselves, and is not one of a pair."""
        if self._text(last + 1) != "*" or not self._follows_word(last + 1):
            return False
        if self._touches(last + 2) and self._is_word(last + 2):
            return False
        if self._touches(first) and self._text(first - 1) not in ("(", "+", "-", "=", ","):
            return False
        is_closing = _OPENING_STAR.search(self._query, 0, self._tokens[first].start)
        is_long = len(self._source.normalize(self._text(last))) >= SHORTEST_START
        return is_long and not is_closing and self._tokens[last] not in self._senses

    def _run_end(self, start: int) -> int:
        """Where the one thing ends that starts with this word: a compound, a date, an address or a code."""
        is_address = bool(_ADDRESS.match(self._query, self._tokens[start].start))
        last, end = start, start + 1
        while self._touches(end):
            inside = end == last + 1 and self._text(last) not in OPERATORS
            if inside and (brackets := _BRACKETED.match(self._query, self._tokens[end].start)):
                while end < len(self._tokens) and self._tokens[end].start < brackets.end():
                    end += 1
            after = end
            while self._touches(after) and not self._is_word(after):
                after += 1
            if not self._touches(after):
                break
            sign = self._query[self._tokens[end - 1].end : self._tokens[after].start]
            if not (
                self._ties(self._text(last), sign, self._text(after)) or (is_address and _IN_ADDRESS.fullmatch(sign))
            ):
                break
            last, end = after, after + 1
        return end

    def _ties(self, first: str, sign: str, second: str) -> bool:
        if not sign:
            return first not in OPERATORS and second not in OPERATORS
        if _HYPHEN.fullmatch(sign) or self._is_ending(first, sign, second):
            return True
        if first[-1].isdigit() or second[0].isdigit():
            # 1.word is an item of a list.
            return bool(_IN_NUMBER.fullmatch(sign)) and not (sign == "." and second.isalpha() and not second.isascii())
        if first[-1].isascii() and second.isascii():
            # TCP/IP is one thing, but Java/Python is two.
            is_code = sign == "/" and self._source.latin_is_foreign and max(len(first), len(second)) <= _LONGEST_CODE
            return is_code or bool(_IN_NAME.fullmatch(sign))
        return sign == "." and len(second) == 1

    def _is_ending(self, word: str, sign: str, ending: str) -> bool:
        return self._source.orthography.has_ending(self._source.normalize(word), sign, ending)

    def _leaf(self, start: int, end: int, is_exact: bool) -> Word | Phrase | None:
        """Of the words among some tokens."""
        words: list[Word] = []
        ties = []
        while start < end:
            if not self._is_word(start):
                start += 1
                continue
            stop = min(self._run_end(start), end)
            is_address = stop > start + 1 and _ADDRESS.match(self._query, self._tokens[start].start)
            own = self._run(start, stop, is_exact or bool(is_address))
            if len(own) > 1 and not is_exact:
                text = self._query[self._tokens[start].start : self._tokens[stop - 1].end]
                ties.append((len(words), len(words) + len(own), text))
            words, start = words + own, stop
        return Phrase(tuple(words), ties=tuple(ties)) if len(words) > 1 else words[0] if words else None

    def _run(self, start: int, end: int, is_exact: bool) -> list[Word]:
        words: list[Word] = []
        for at in filter(self._is_word, range(start, end)):
            token = self._tokens[at]
            if words and not is_exact and self._is_ending(self._text(at - 2), self._text(at - 1), token.text):
                words[-1] = replace(words[-1], typed=self._query[self._tokens[at - 2].start : token.end])
                continue
            signs = _SIGNS.match(self._query, token.end)
            typed = token.text + signs[0] if signs and SIGNED.search(token.text + signs[0]) else ""
            words.append(self._senses.get(token) or Word(token.text, "exact" if is_exact else "lemma", typed=typed))
        return words

    def _near_call(self, start: int) -> tuple[Item, int] | None:
        """`NEAR(a b, 5)`, as FTS5 writes it."""
        close = next((at for at in range(start, len(self._tokens)) if self._text(at) in ("(", ")")), start)
        if self._text(close) != ")":
            return None
        has_distance = self._text(close - 2) == "," and _DISTANCE.fullmatch(self._text(close - 1))
        distance = min(int(self._text(close - 1)), MAX_DISTANCE) if has_distance else NEAR_DISTANCE
        tokens = self._tokens[start : close - 2 if has_distance else close]
        items = Scanner(self._source, self._query, tokens, self._words, self._senses).items()
        items = [item for item in items if item not in ("+", "-")]
        parts = tuple(item for item in items if isinstance(item, Word | Phrase))
        return (Near(parts, distance), close + 1) if len(parts) == len(items) > 1 else None
