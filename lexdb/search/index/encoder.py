"""Turning texts into the words that an index holds, and the terms of those words."""

import os
import re
import zlib
from functools import partial
from typing import Any

from lexdb._ext.analyzer import TextTerms
from lexdb.corpus.documents import Document, id_of
from lexdb.search.index.traffic import give_way
from lexdb.search.query.syntaxes import colocatable
from lexdb.store.caches import Budget
from lexdb.terms.source import EXACT, LONGEST_TERM, TermSource, Weighed
from lexdb.terms.tolerance import LATER_PIECE, Tolerance

READING = "~"
"""Parts a word from the mark of a reading that only its points, its capitals or its neighbours give it."""
SHARED = "|"
"""Joins the words that share a position into one token. Each finds it as a term, behind this mark."""
_CACHE_BYTES = 192 << 20
"""The vocabulary of a corpus is the working memory of one build, so it does not count against `cache_mb`."""
_ENDINGS = re.compile(r"(\.[a-z][a-z0-9]{1,4})?(\.(gz|xz|bz2))?$", re.IGNORECASE)

Row = tuple[str, str, float]
"""A term, a word that has it, and its weight there."""


def searched_name(document: Document) -> str:
    """The name of a document that is a whole file, without its endings. It is searched as the end of the title."""
    if not document.file or document.start:
        return ""
    name = document.id.rpartition(os.sep)[2]
    return _ENDINGS.sub("", name) if name == id_of(document.file).rpartition(os.sep)[2] else ""


class Encoder:
    """Turns texts into what FTS5 takes, and tells of the terms of each word when it first meets it.

    To the compiled analyzer it is both a source and a tolerance, whose only term for a word is the one that FTS5 holds.
    """

    later_piece = LATER_PIECE

    def __init__(self, source: TermSource, with_spellings: bool = True) -> None:
        self._source, self._tolerance = source, Tolerance(source)
        self.tokenizer, self.normalize, self.importance = source.tokenizer, source.normalize, source.importance
        self.budget, self.direction = Budget(_CACHE_BYTES), self._tolerance.direction
        self._is_plain = source.orthography.is_plain
        self._others = self._tolerance.of_word if with_spellings else self.of_word
        self._held = TextTerms(self, self if with_spellings else None, 0, None, 2 * LONGEST_TERM)
        self._rows: list[Row] = []

    def __reduce__(self) -> tuple[Any, ...]:
        return _WorkerEncoder, (self._source,)

    def encode(self, batch: list[Document]) -> tuple[list[tuple[str, str]], list[Row]]:
        shared: set[str] = set()
        stream = partial(self._stream, shared)
        streams = [(stream(f"{each.title} {searched_name(each)}".strip()), stream(each.text)) for each in batch]
        return streams, self._new_rows(streams) + [
            (SHARED + word, each, 1.0) for each in shared for word in each.split(SHARED)
        ]

    def _new_rows(self, streams: list[tuple[str, str]]) -> list[Row]:
        rows, self._rows = self._rows, []
        return rows

    def _stream(self, shared: set[str], text: str) -> str:
        give_way()
        return text and self._held.colocated(text, "", str, shared)

    def in_context(self, text: str) -> dict[int, Weighed]:
        found = self._source.in_context(text)
        return (
            {at: tuple((colocatable(term), 1.0) for term, _ in terms) for at, terms in found.items()} if found else {}
        )

    def lemmas(self, written: str) -> Weighed:
        give_way()
        source = self._source
        others: Weighed = ()
        if self._is_plain(written):
            held, word, lemmas = written, written, source.lemmas(written)
        else:
            word, lemmas = source.normalize(written)[:LONGEST_TERM], source.lemmas(written[: 8 * LONGEST_TERM])
            held, others = colocatable(word), self._others(written, lemmas)
            if word != written and (lemmas != source.lemmas(word) or others != self._others(word, lemmas)):
                # Weights are rounded, so that the many ways to point one reading stay one word.
                lemmas = tuple((lemma, round(weight, 1)) for lemma, weight in lemmas)
                held += f"{READING}{zlib.crc32(repr(lemmas + others).encode()):x}"
        rows = [(EXACT + word, held, 1.0), (lemmas[0][0], held, 1.0)]
        for term, weight in lemmas[1:]:
            rows.append((term, held, weight))
        for term, _ in others:
            rows.append((term, held, 1.0))
        self._keep(held, rows)
        return ((held, 1.0),)

    def of_word(self, written: str, lemmas: Weighed) -> Weighed:
        return ()

    def of_run(self, run: str) -> Weighed:
        if terms := self._tolerance.of_run(run):
            self._keep(LATER_PIECE, [(Tolerance.later_piece, LATER_PIECE, 1.0)])
        return self._beside(terms)

    def of_backward(self, written: str) -> Weighed:
        return self._beside(self._tolerance.of_backward(written))

    def _beside(self, terms: Weighed) -> Weighed:
        """A further word at a position, which stands for these terms."""
        if not terms:
            return ()
        held = f"{colocatable(terms[0][0])}{READING}{zlib.crc32(repr(terms).encode()):x}"
        self._keep(held, [(term, held, 1.0) for term, _ in terms])
        return ((held, 1.0),)

    def _keep(self, held: str, rows: list[Row]) -> None:
        self._rows += rows


class _WorkerEncoder(Encoder):
    """Tells of every word of each batch, since the batch in which a worker first met one may be lost."""

    def __init__(self, source: TermSource) -> None:
        super().__init__(source)
        self._terms: dict[str, list[Row]] = {}

    def _keep(self, held: str, rows: list[Row]) -> None:
        self._terms[held] = rows

    def _new_rows(self, streams: list[tuple[str, str]]) -> list[Row]:
        words = {word for pair in streams for stream in pair for word in set(stream.replace(SHARED, " ").split(" "))}
        return [row for word in words for row in self._terms.get(word, ())]
