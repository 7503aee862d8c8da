"""KEDMA's local files: which words one corpus has, how often, and under which lemmas.

A local lexicon keeps its parent's indexes and weights whole, and hides the lemmas that the corpus lacks. So it ranks
a word's lemmas as its parent does, and it can take more documents without its parent.
"""

import json
from collections.abc import Iterator
from itertools import takewhile
from typing import Any

from lexdb._ext.reader import Table
from lexdb.analysis import Analysis
from lexdb.entry import Entry
from lexdb.errors import FormatError
from lexdb.lookup.stored import Stored
from lexdb.lookup.user_words import UserWords
from lexdb.store import shapes

VERSION = 1
HEADER = "local"
LEMMAS = "local-lemmas"
"""In UTF-8: a lemma's words, commonest first; a tab; those that have it only by a guess, their points or case.

A term that is no lemma, such as that of another spelling, has only the second kind.
"""
WORDS = "local-words"
"""A word's count or, if it is also written in other ways, a JSON object with the count of each."""
LONGEST = 100
"""Longer strings of letters are not words."""


class LocalFile:
    def __init__(self, stored: Stored) -> None:
        self._sections, self._alphabet = stored.sections, stored.alphabet
        header = stored.sections.json(HEADER)
        if not isinstance(header, dict) or header.get("version") != VERSION:
            raise FormatError(f"{stored.info.path} is a local lexicon of a newer format: upgrade lexdb")
        self.kept_user_words: dict[str, Any] | None = header.get("user")
        if self.kept_user_words is not None and not shapes.fits(self.kept_user_words, shapes.USER_WORDS):
            raise stored.sections.damage("its user words are malformed")
        self._lemmas, self._words = stored.sections.table(LEMMAS), stored.sections.table(WORDS)
        self.size = len(self._words)
        """How many distinct words the corpus has."""

    def has_lemma(self, lemma: str) -> bool:
        return len(lemma) <= LONGEST and self._lemmas.get(self._alphabet.encode(lemma)) is not None

    def present(self, analyses: list[Analysis]) -> list[Analysis]:
        return [each for each in analyses if each.source != "lexicon" or self.has_lemma(each.lemma)]

    def words(self, lemma: str, guessed: bool = False) -> list[str]:
        row = self._lemmas.get(self._alphabet.encode(lemma)) if len(lemma) <= LONGEST else None
        if row is None:
            return []
        text = row.decode(errors="replace")
        return (text if guessed else text.partition("\t")[0]).split()

    def spellings(self, word: str) -> dict[str, int]:
        """The count of each way in which the corpus writes a normalised word."""
        row = self._words.get(self._alphabet.encode(word)) if len(word) <= LONGEST else None
        return {} if row is None else self._counts(word, row)

    def starting(self, letters: str, mark: str) -> Iterator[str]:
        """The normalised words that start with some letters. The lower case of one is a term behind `mark`."""
        yield from self._keys(self._words, letters)
        yield from (word for term in self._keys(self._lemmas, mark + letters) for word in self.words(term, True))

    def _keys(self, table: Table, start: str) -> Iterator[str]:
        encoded = self._alphabet.encode(start[:LONGEST])
        keys = (table.row(number)[0] for number in range(table.position(encoded), len(table)))
        return map(self._alphabet.decode, takewhile(lambda key: key.startswith(encoded), keys))

    def all_spellings(self) -> Iterator[tuple[str, int]]:
        for key, row in map(self._words.row, range(len(self._words))):
            yield from self._counts(self._alphabet.decode(key), row).items()

    def _counts(self, word: str, row: bytes) -> dict[str, int]:
        try:
            return {word: int(row)} if row.isdigit() else {key: int(count) for key, count in json.loads(row).items()}
        except (ValueError, TypeError, AttributeError) as error:
            raise self._sections.damage("a word's count is malformed") from error


class KeptUserWords(UserWords):
    """The user's words with which a local lexicon was made (KEDMA's external d-forms), under any given since."""

    def __init__(self, kept: dict[str, Any], stored: Stored, newer: UserWords | None) -> None:
        self._fold, self._prefixes, self._profile = stored.fold, stored.prefixes, stored.profile
        self.entries, self._by_form, self.hidden, self._added = {}, {}, {}, set()
        self.fingerprint = newer.fingerprint if newer else 0
        for words in (self.to_json(newer), kept) if newer else (kept,):
            for fields in words["entries"]:
                self._add(Entry(*fields))
            for word, lemmas in words["hidden"].items():
                self.hidden.setdefault(word, set()).update(lemmas)

    @staticmethod
    def to_json(words: UserWords) -> dict[str, Any]:
        entries = [entry for entries in words.entries.values() for entry in entries]
        return {"entries": entries, "hidden": {word: sorted(lemmas) for word, lemmas in words.hidden.items()}}
