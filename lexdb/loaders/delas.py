"""Unitex's dictionaries of lemmas, DELAS and DELAC: `lemma,N12+marker`.

The class after the comma names a graph that only Unitex can run, so each lemma is its own only form.
"""

import re
from collections.abc import Iterator

from lexdb.entry import Entry
from lexdb.loaders import dela
from lexdb.loaders.reading import Batch, Reading, batched, mostly

_LINE = re.compile(r"((?:[^\\,\t]|\\.)++),\s*\$?([A-Z]+)([^+:/,.\t]*+)((?:[+:](?:[^\\/]|\\.)*+)?)(?:/.*)?")
_CLASS = re.compile(r",\$?[A-Z]+[-_0-9]")
# In a phrase, each word that inflects is followed by its own lemma and codes.
_CONSTITUENT = re.compile(r"(?<!\\)\((?:[^\\()]|\\.)*\.(?:[^\\()]|\\.)*\)")
_PHRASE_CLASSES = {"NC": "N", "AC": "A", "VC": "V"}


def matches(lines: list[str]) -> bool:
    lines = [line for line in lines if not line.startswith("/")]
    return mostly(_LINE.fullmatch, lines) and mostly(_CLASS.search, lines)


def read(reading: Reading) -> Iterator[Batch]:
    reading.warn("it lists lemmas without their forms; for those, inflect it with Unitex and load the DELAF")
    return batched(_entries(reading))


def _entries(reading: Reading) -> Iterator[tuple[int, Entry]]:
    convert = dela.tag_reader(reading)
    for number, line in dela.content_lines(reading):
        if not (match := _LINE.fullmatch(line)):
            reading.bad_line("expected lemma,CLASS, with a backslash before a comma in the lemma", number)
            continue
        words, letters, rest, markers = match.groups()
        forms = dela.spellings(_CONSTITUENT.sub("", words))
        inflection = f"+{letters}{rest}" if rest.strip() else ""
        for pos, features in convert(_PHRASE_CLASSES.get(letters, letters) + inflection + markers):
            for form in forms:
                yield number, Entry(form, forms[0], pos, features)
