"""tantivy: text that is tokenized already, and queries for it."""

import re
from itertools import islice, permutations
from typing import Any

from lexdb.extras import require
from lexdb.search.analyzer import Analyzer, text_terms, written_query
from lexdb.search.query.syntaxes import MOST_COMBINATIONS, Syntax, likeliest
from lexdb.search.query.tree import Choice, Near, Query, Slots

__all__ = ["query", "tokens"]

_SPECIAL = re.compile(r"[\\.+*?()|\[\]{}^$#&\-~]")


def tokens(analyzer: Analyzer, text: str) -> Any:
    """The terms that `analyzer` gives `text`, as the argument of `Document.add_pre_tokenized_text`."""
    tantivy = require("tantivy", "tantivy")
    return tantivy.PreTokenizedString(text, text_terms(analyzer).made_by(text, tantivy.Token))


def query(analyzer: Analyzer, schema: Any, field: str, query: str | Query) -> Any:
    """The `query` that a user typed, in the terms of `analyzer`, as a `tantivy.Query` on a `field` of `schema`.

    A word scores as the best of its terms. A query with no words matches nothing. Raises `UsageError` for one past a
    limit.
    """
    return written_query(analyzer, query, _Tantivy(schema, field))


class _Tantivy(Syntax):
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
        return self._make.disjunction_max_query([self._phrase(slots, 0) for slots in leaf.sequences])

    def near(self, near: Near[Choice]) -> Any:
        combinations = likeliest([part.sequences for part in near.parts])
        orders = (order for _, parts in combinations for order in permutations(parts))
        phrases = [self._phrase(sum(order, ()), near.gaps) for order in islice(orders, MOST_COMBINATIONS)]
        return self._make.disjunction_max_query(phrases)

    def _phrase(self, slots: Slots, slop: int) -> Any:
        if len(slots) == 1:
            terms = [self._make.term_query(self._schema, self.field, term) for term in slots[0]]
            return self._make.disjunction_max_query(terms)
        patterns = ["|".join(_SPECIAL.sub(r"\\\g<0>", term) for term in slot) for slot in slots]
        return self._make.regex_phrase_query(self._schema, self.field, patterns, slop)
