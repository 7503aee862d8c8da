"""What one state of an index holds. Each word's places are read from FTS5 once, and then kept for every thread."""

import json
import string
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from lexdb._ext.postings import Documents, Marks, Places
from lexdb.search.index import database
from lexdb.search.index.encoder import SHARED
from lexdb.search.index.fields import Filter
from lexdb.search.index.pages import DamageError
from lexdb.search.query.matching import MatchOptions
from lexdb.search.query.tree import Slots
from lexdb.store.caches import WORD_BYTES, Budget, Cache
from lexdb.terms.tolerance import LATER_PIECE

_SMALL_LETTERS = str.maketrans(string.ascii_uppercase, string.ascii_lowercase)
_SIZES = "SELECT CAST(group_concat(id || ':' || hex(sz)) AS BLOB) FROM words_docsize"
_PARTED = "SELECT json_group_array(number) FROM documents GROUP BY id HAVING count(*) > 1"
_PLACES = f"""
SELECT CAST(group_concat((doc << 32) | ({{in_text}} << 31) | offset) AS BLOB)
FROM (SELECT value AS token FROM json_each(?1)
    UNION SELECT word FROM json_each(?1) CROSS JOIN terms ON term = '{SHARED}' || value)
CROSS JOIN places ON places.term = token
"""
_WORD = 100
"""The bytes of one more word in a key or a value."""


class Kept:
    """What the searches of one state share. The lexicon's `cache_mb` bounds all but `documents`."""

    def __init__(self, budget: Budget) -> None:
        self.documents: Documents | None = None
        self.words = Cache[tuple[str, str, MatchOptions], list[str]](
            budget, lambda _, own: WORD_BYTES + _WORD * len(own)
        )
        self.places = Cache[frozenset[str], Places](
            budget, lambda words, own: WORD_BYTES + _WORD * len(words) + own.memory
        )
        self.filtered = Cache[Filter, Marks](budget, lambda _, own: WORD_BYTES + own.memory)


class Contents:
    """For one search at a time."""

    def __init__(self, connection: Any, kept: Kept) -> None:
        self._connection, self._kept = connection, kept
        self._found: dict[Slots, Places] = {}

    def forget(self) -> None:
        """End a search. Until then it has all that it has read, whatever the budget keeps."""
        self._found = {}

    @property
    def documents(self) -> Documents:
        if self._kept.documents is None:
            sizes = self._connection.execute(_SIZES).get or b""
            has_parts = sizes.count(b":") != database.count_documents(self._connection)
            with _as_damage():
                parted = [json.loads(each) for (each,) in self._connection.execute(_PARTED)] if has_parts else []
                documents = Documents(sizes, parted)
            # Another thread may have been quicker.
            self._kept.documents = self._kept.documents or documents
        return self._kept.documents

    def places(self, slots: Slots) -> Places:
        """Where a word or a phrase starts."""
        if (found := self._found.get(slots)) is None:
            found = self._found[slots] = self._of_words(slots[0]) if len(slots) == 1 else self._of_phrase(slots)
        return found

    def _of_phrase(self, slots: Slots) -> Places:
        """Words with few forms are read first, since the phrase may prove absent. Pieces of tied words have many."""
        order = sorted(enumerate(slots), key=lambda pair: (LATER_PIECE in pair[1], len(pair[1])))
        found = self.places((order[0][1],)).back(order[0][0])
        for at, words in order[1:]:
            if found:
                found = found.before(self.places((words,)), at)
        return found

    def _of_words(self, words: tuple[str, ...]) -> Places:
        key = frozenset(words)
        if (known := self._kept.places.get(key)) is not None:
            return known
        tokens = json.dumps([*words, *(each.translate(_SMALL_LETTERS) for each in words if each != each.lower())])
        sql = _PLACES.format(in_text="(col = 'text')" if self.documents.has_titles else 1)
        listed = self._connection.execute(sql, (tokens,)).get or b""
        with _as_damage():
            return self._kept.places.keep(key, Places.listed(self.documents, listed))

    def passing(self, condition: Filter) -> Marks:
        """The documents whose field is as a filter says, leaving aside its negation."""
        if (known := self._kept.filtered.get(condition)) is not None:
            return known
        numbers, documents = condition.numbers(self._connection), self.documents
        with _as_damage():
            return self._kept.filtered.keep(condition, Marks(documents, numbers))


@contextmanager
def _as_damage() -> Iterator[None]:
    try:
        yield
    except (ValueError, OverflowError) as error:
        raise DamageError(str(error)) from error
