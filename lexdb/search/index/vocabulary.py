"""The words that an index holds, by their terms."""

import json
from collections.abc import Iterable
from functools import cached_property
from typing import Any

from lexdb.search.index.encoder import READING
from lexdb.terms.source import EXACT
from lexdb.terms.tolerance import LOOSE

_LAST = "\U0010ffff"


class HeldWords:
    """Serves one state of an index. A word stays here when its last document is deleted."""

    def __init__(self, connection: Any) -> None:
        self._connection = connection

    def having(self, term: str, epsilon: float) -> list[tuple[str, str]]:
        return self._words("SELECT word FROM terms WHERE term = ? AND weight >= ?", term, epsilon)

    def having_any(self, terms: list[str]) -> list[tuple[str, str]]:
        return self._words("SELECT word FROM json_each(?) CROSS JOIN terms ON term = value", json.dumps(terms))

    def starting(self, beginnings: list[str]) -> list[tuple[str, str]]:
        sql = "SELECT word FROM json_each(?) CROSS JOIN terms ON term >= value AND term < value || ?"
        return self._words(sql, json.dumps([EXACT + each for each in beginnings]), _LAST)

    def present(self, terms: Iterable[str]) -> set[str]:
        """Those of some terms that a word has."""
        sql = "SELECT value FROM json_each(?) WHERE EXISTS (SELECT 1 FROM terms WHERE term = value)"
        return {term for (term,) in self._connection.execute(sql, (json.dumps(list(terms)),))}

    @cached_property
    def has_spellings(self) -> bool:
        """Whether all its texts were given the terms of other spellings. An older index lacks them until a refresh."""
        return bool(self.present([LOOSE]))

    @cached_property
    def letters(self) -> str:
        """Those with which its words start."""
        letters, after = "", EXACT
        sql = "SELECT substr(term, 2, 1) FROM terms WHERE term > ? AND term < ? LIMIT 1"
        while letter := self._connection.execute(sql, (after, EXACT + _LAST)).get:
            letters, after = letters + letter * letter.isalpha(), EXACT + letter + _LAST
        return letters

    def _words(self, sql: str, *values: object) -> list[tuple[str, str]]:
        return [(word, word.partition(READING)[0]) for (word,) in self._connection.execute(sql, values).fetchall()]
