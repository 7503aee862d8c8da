"""tantivy: text that is tokenized already, and queries for it."""

import re
from collections.abc import Sequence
from typing import Any

from lexdb.extras import require
from lexdb.search.analyzer import Analyzer, text_terms, written_query
from lexdb.search.query.closeness import close_pairs
from lexdb.search.query.syntax import MainWord, Pairwise, Placed, Slot, arrangements
from lexdb.search.query.tree import Choice, Near, Query
from lexdb.terms.source import EXACT

__all__ = ["query", "tokens"]

_SPECIAL = re.compile(r"[\\.+*?()|\[\]{}^$#&\-~]")


def tokens(analyzer: Analyzer, text: str) -> Any:
    """The terms that `analyzer` gives `text`, as the argument of `Document.add_pre_tokenized_text`."""
    tantivy = require("tantivy", "tantivy")
    return tantivy.PreTokenizedString(text, text_terms(analyzer).made_by(text, tantivy.Token))


def query(analyzer: Analyzer, schema: Any, field: str, query: str | Query) -> Any:
    """The `query` that a user typed, in the terms of `analyzer`, as a `tantivy.Query` on a `field` of `schema`.

    A query with no words matches nothing. Raises `UsageError` for one past a limit.
    """
    return written_query(analyzer, query, _Tantivy(schema, field))


class _Tantivy(Pairwise):
    def __init__(self, schema: Any, field: str) -> None:
        super().__init__(field)
        tantivy = require("tantivy", "tantivy")
        self._schema, self._make, self._occur = schema, tantivy.Query, tantivy.Occur
        self.nothing = self._make.empty_query()

    def all_of(self, parts: list[Any]) -> Any:
        return self._make.boolean_query([(self._occur.Must, part) for part in parts])

    def any_of(self, parts: list[Any]) -> Any:
        return self._make.boolean_query([(self._occur.Should, part) for part in parts])

    def but_not(self, wanted: Any, unwanted: Any) -> Any:
        return self._make.boolean_query([(self._occur.Must, wanted), (self._occur.MustNot, unwanted)])

    def choice(self, leaf: Choice) -> Any:
        return self._make.disjunction_max_query([self._phrase(list(enumerate(slots))) for slots in leaf.sequences])

    def starting(self, beginnings: Slot) -> Any:
        return self._make.regex_query(self._schema, self.field, f"({_pattern(beginnings)}).*")

    def weighted(self, part: Any, weight: float) -> Any:
        return part if weight == 1 else self._make.boost_query(part, weight)

    def ranked(self, found: Any, words: Sequence[MainWord]) -> Any:
        close = [
            self.weighted(self._make.phrase_query(self._schema, self.field, [_best(a), _best(b)], slop), weight)
            for a, b, slop, weight in close_pairs(words)
        ]
        return self._make.boolean_query([(self._occur.Must, found), *((self._occur.Should, each) for each in close)])

    def near(self, near: Near[Choice]) -> Any:
        """Slop is right only for two words. With more, it misses some, and it would loosen a phrase."""
        is_two_words = len(near.parts) == 2 and all(len(slots) == 1 for part in near.parts for slots in part.sequences)
        ways = [] if is_two_words else arrangements(near)
        return self._make.disjunction_max_query(list(map(self._phrase, ways))) if ways else self.in_pairs(near)

    def within(self, first: Slot, second: Slot, gaps: int) -> Any:
        return self._phrase([(0, first), (1, second)], gaps)

    def _phrase(self, placed: Placed, slop: int = 0) -> Any:
        if len(placed) == 1:
            return self._word(placed[0][1])
        patterns = [(at, _pattern(slot)) for at, slot in placed]
        return self._make.regex_phrase_query(self._schema, self.field, patterns, slop)

    def _word(self, terms: Slot) -> Any:
        """It scores as the best of its terms."""
        return self._make.disjunction_max_query(
            [self._make.term_query(self._schema, self.field, term) for term in terms]
        )


def _pattern(terms: Slot) -> str:
    return "|".join(_SPECIAL.sub(r"\\\g<0>", term) for term in terms)


def _best(terms: Slot) -> str:
    """The likeliest lemma, if there is one."""
    return terms[len(terms) > 1 and terms[0].startswith(EXACT)]
