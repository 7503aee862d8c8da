"""Labelled sentences from CoNLL-U, and how well a reading agrees with a token's label."""

import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from lexdb.errors import SourceError
from lexdb.features import Features
from lexdb.languages.rules import Segment
from lexdb.text.files import read_lines

_COLUMNS = 10
_features = lru_cache(maxsize=4096)(Features)

Spelt = tuple[str, str, str, Mapping[str, str]]
"""A reading's prefix, normalised lemma, part of speech and features."""


class Labelled(NamedTuple):
    text: str
    parts: tuple[Segment, ...]

    def best_of(self, readings: Sequence[Spelt]) -> list[int]:
        """The places of the readings that have the label's lemma, and share the most with it besides."""
        fits = [self._fit(*reading) for reading in readings]
        return [at for at, fit in enumerate(fits) if fit and fit == max(fits)]

    def _fit(self, prefix: str, lemma: str, pos: str, features: Mapping[str, str]) -> int:
        before = ""
        for part in self.parts:
            # Some treebanks write out an article that the text does not, so the prefix may be a letter short.
            if part.lemma == lemma and len(prefix) >= len(before) - 1:
                alike = sum(value in features.get(name, "").split(",") for name, value in part.features.items())
                alike -= features.get("Definite") == "Cons" != part.features.get("Definite")
                return 100 + 40 * (prefix == before) + 20 * (pos == part.pos) + alike
            before += part.form
        return 0


def read_sentences(
    path: str | os.PathLike[str], fold: Callable[[str], str], encoding: str | None = None
) -> Iterator[list[Labelled]]:
    """Texts, forms and lemmas are normalised by `fold`."""
    tokens: list[tuple[str, list[Segment]]] = []
    last_in_token = 0
    for number, line in read_lines(path, encoding):
        if not line.strip():
            if tokens:
                yield [Labelled(text, tuple(parts)) for text, parts in tokens]
            tokens, last_in_token = [], 0
        elif not line.startswith("#"):
            cells = line.split("\t")
            first, _, last = cells[0].replace(".", "-").partition("-")
            if len(cells) != _COLUMNS or not first.isdecimal() or not (last or "0").isdecimal():
                raise SourceError(
                    "a CoNLL-U line has ten cells split by tabs, the first a number", os.fspath(path), number
                )
            if "-" in cells[0]:
                tokens.append((fold(cells[1]), []))
                last_in_token = int(last)
            elif not last:
                if int(first) > last_in_token:
                    tokens.append((fold(cells[1]), []))
                part = Segment(fold(cells[1]).strip("_"), fold(cells[2]).strip("_"), cells[3], _features(cells[5]))
                tokens[-1][1].append(part)
    if tokens:
        yield [Labelled(text, tuple(parts)) for text, parts in tokens]
