"""UniMorph: a lemma, a form and its tags on each line, split by tabs."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache

from lexdb.entry import Entry
from lexdb.loaders.reading import Batch, Reading, batched, mostly
from lexdb.loaders.tags import TagTable
from lexdb.text.cells import split, trim

_LINE = re.compile(r"[^\t]+\t[^\t]+\t *[A-Z][A-Z.]*(?:[;|][^\t]+)? *(?:\t[^\t]*)?")
_BUNDLE = re.compile(r"\t *(?:[A-Z][A-Z.]*[;|]|[NV]\b)")
# A tag may have arguments, which may have tags: NOM(3;SG).
_TAG = re.compile(r"(?:[^;|(]|\([^)]*\)?)+")


def matches(lines: list[str]) -> bool:
    lines = [line.replace('"', "") for line in lines]
    return mostly(_LINE.fullmatch, lines) and any(map(_BUNDLE.search, lines))


def read(reading: Reading) -> Iterator[Batch]:
    return batched(_entries(reading))


def _entries(reading: Reading) -> Iterator[tuple[int, Entry]]:
    table = TagTable("unimorph")
    convert = cache(lambda tags: table.to_universal(map(trim, _TAG.findall(tags))))
    for number, line in reading.text.lines():
        cells = line.split("\t")
        # A spreadsheet may have put quotes around cells.
        if '"' in line and reading.options.quotes is not False and len(quoted := split(line, "\t") or []) >= 3:
            cells = quoted
        # Some releases add the form's morphemes as a fourth column.
        if len(cells) >= 3 and not any(map(trim, cells[4:])):
            if any(map(trim, cells)):
                yield number, Entry(trim(cells[1]), trim(cells[0]), *convert(cells[2]))
        elif trim(line):
            reading.bad_line(f"expected a lemma, a form and tags, split by tabs, but found {len(cells)} cells", number)


def write(entries: Iterable[Entry], language: str, lose: Callable[[str], None]) -> Iterator[str]:
    """The lines of a UniMorph file. `lose` is told of whatever the format cannot hold."""
    table = TagTable("unimorph")

    @cache
    def convert(pos: str, features: str) -> str:
        tags, unsaid = table.from_universal(pos, features)
        # UniMorph lets a language have tags of its own, so the rest are written as they are.
        return ";".join(tags + unsaid)

    for entry in entries:
        cells = [entry.lemma, entry.form, convert(entry.pos, entry.features)]
        if any(cell != trim(cell) or re.search("[\0\t\r\n]", cell) for cell in cells):
            lose("entries with tabs, line ends or stray spaces")
        else:
            yield "\t".join(map(_quoted, cells)) + "\n"


def _quoted(cell: str) -> str:
    return '"' + cell.replace('"', '""') + '"' if cell.startswith('"') else cell
