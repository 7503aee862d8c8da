"""The query DSL that Elasticsearch and OpenSearch share.

Phrases with choices are spans. `intervals` multiplies the choices out, and the server refuses a few dozen a word.
"""

import re
from abc import abstractmethod
from collections.abc import Sequence
from typing import Any

from lexdb.search.query.syntax import MainWord, Slot, Syntax
from lexdb.search.query.tree import Choice, Near, Slots

_TYPED = 0.5
# What the standard tokenizer keeps together, by Unicode's rules for words.
_PIECE = r"""[^-\u05be\u2010-\u2015\u2212"'\u05f4\u2018-\u201f.,:]+"""
_HEBREW = r"[\u0591-\u05f2]"
_JOINT = rf"""(?<={_HEBREW})"(?={_HEBREW})|(?<=\D)['\u05f4\u2018\u2019](?=\D)|(?<=\d)[.,](?=\d)"""
_STANDARD_TOKEN = re.compile(rf"{_PIECE}(?:(?:{_JOINT}){_PIECE})*(?:(?<={_HEBREW})')?")


class QueryDsl(Syntax):
    @property
    def nothing(self) -> Any:
        return {"match_none": {}}

    def all_of(self, parts: list[Any]) -> Any:
        return {"bool": {"must": parts}}

    def any_of(self, parts: list[Any]) -> Any:
        return {"bool": {"should": parts, "minimum_should_match": 1}} if len(parts) > 1 else parts[0]

    def but_not(self, wanted: Any, unwanted: Any) -> Any:
        return {"bool": {"must": [wanted], "must_not": [unwanted]}}

    def near(self, near: Near[Choice]) -> Any:
        parts = [_any_span(list(map(self.span, part.sequences))) for part in near.parts]
        return {"span_near": {"clauses": parts, "slop": near.gaps, "in_order": False}}

    def starting(self, beginnings: Slot) -> Any:
        return {
            "constant_score": {
                "filter": self.any_of([{"prefix": {self.field: each}} for each in self.kept(beginnings)])
            }
        }

    @abstractmethod
    def tokens(self, term: str) -> list[str]:
        """How the index holds a term, since the server does not analyse those of a span."""

    def span(self, slots: Slots) -> Any:
        return _in_a_row([_any_span(list(map(self._term_span, self.kept(slot)))) for slot in slots])

    def _term_span(self, term: str) -> Any:
        tokens = self.tokens(term)
        self.count(len(tokens) - 1)
        return _in_a_row([{"span_term": {self.field: token}} for token in tokens])


class Elasticsearch(QueryDsl):
    """For plain text. The field's analyzer cuts each word, but spans take it to be the standard one."""

    def choice(self, leaf: Choice) -> Any:
        found = []
        for slots in leaf.sequences:
            if len(slots) == 1:
                words = [self._phrase(word) for word in self.kept(slots[0])]
                found.append({"dis_max": {"queries": words}} if len(words) > 1 else words[0])
            else:
                # Whatever the analyzer, this finds the phrase in its first spelling.
                found += self.span(slots), self._phrase(" ".join(slot[0] for slot in slots))
                self.count(1)
        return self.any_of(found)

    def weighted(self, part: Any, weight: float) -> Any:
        """The server would score each form by its own rarity, and the rarest form is not the best match."""
        return part if weight == 1 else {"constant_score": {"filter": part, "boost": round(weight, 3)}}

    def ranked(self, found: Any, words: Sequence[MainWord]) -> Any:
        """The words as they were typed add what constant scores lack: how often they stand, and in how long a text."""
        typed = {"match": {self.field: {"query": " ".join(word.text for word in words), "boost": _TYPED}}}
        return {"bool": {"must": [found], "should": [typed]}} if words else found

    def tokens(self, term: str) -> list[str]:
        return _STANDARD_TOKEN.findall(term) or [term]

    def _phrase(self, text: str) -> Any:
        return {"match_phrase": {self.field: text}}


def _in_a_row(spans: list[Any]) -> Any:
    return {"span_near": {"clauses": spans, "slop": 0, "in_order": True}} if len(spans) > 1 else spans[0]


def _any_span(spans: list[Any]) -> Any:
    return {"span_or": {"clauses": spans}} if len(spans) > 1 else spans[0]
