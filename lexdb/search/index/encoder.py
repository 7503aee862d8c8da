"""Turning texts into the words that an index holds, and the terms of those words."""

import zlib
from typing import Any

from lexdb.corpus.documents import Document
from lexdb.search.index.traffic import give_way
from lexdb.search.query.syntaxes import colocatable
from lexdb.store.caches import Budget, Cache, word_size
from lexdb.terms.source import EXACT, LONGEST_TERM, TermSource, Weighed

READING = "~"
"""Parts a word from the mark of a reading that only its points or its capitals give it."""
_CACHE_BYTES = 192 << 20
"""The vocabulary of a corpus is the working memory of one build, so it does not count against `cache_mb`."""

Row = tuple[str, str, float]
"""A term, a word that has it, and its weight there."""


class Encoder:
    """Turns texts into what FTS5 takes, and tells of the terms of each word when it first meets it."""

    def __init__(self, source: TermSource) -> None:
        self._source = source
        self._held = Cache(Budget(_CACHE_BYTES), word_size, self._meet)
        self._rows: list[Row] = []

    def __reduce__(self) -> tuple[Any, ...]:
        return _WorkerEncoder, (self._source,)

    def encode(self, batch: list[Document]) -> tuple[list[tuple[str, str]], list[Row]]:
        streams = [(self._stream(document.title), self._stream(document.text)) for document in batch]
        return streams, self._new_rows(streams)

    def _new_rows(self, streams: list[tuple[str, str]]) -> list[Row]:
        rows, self._rows = self._rows, []
        return rows

    def _stream(self, text: str) -> str:
        give_way()
        held = list(map(self._held.__getitem__, self._source.tokenizer.words(text)))
        for position, terms in self._source.in_context(text).items():
            held[position] = "|".join([held[position], *(colocatable(term) for term, _ in terms)])
        return " ".join(held)

    def _meet(self, written: str) -> str:
        give_way()
        source = self._source
        word, lemmas = source.normalize(written)[:LONGEST_TERM], source.lemmas(written[: 8 * LONGEST_TERM])
        held = colocatable(word)
        if word != written and lemmas != source.lemmas(word):
            # Weights are rounded, so that the many ways to point one reading stay one word.
            lemmas = tuple((lemma, round(weight, 1)) for lemma, weight in lemmas)
            held += f"{READING}{zlib.crc32(repr(lemmas).encode()):x}"
        self._keep(held, ((EXACT + word, 1.0), (lemmas[0][0], 1.0), *lemmas[1:]))
        return held

    def _keep(self, held: str, terms: Weighed) -> None:
        self._rows += [(term, held, weight) for term, weight in terms]


class _WorkerEncoder(Encoder):
    """Tells of every word of each batch, since the batch in which a worker first met one may be lost."""

    def __init__(self, source: TermSource) -> None:
        super().__init__(source)
        self._terms: dict[str, Weighed] = {}

    def _keep(self, held: str, terms: Weighed) -> None:
        self._terms[held] = terms

    def _new_rows(self, streams: list[tuple[str, str]]) -> list[Row]:
        words = {word.partition("|")[0] for pair in streams for stream in pair for word in set(stream.split(" "))}
        return [(term, word, weight) for word in words if word for term, weight in self._terms[word]]
