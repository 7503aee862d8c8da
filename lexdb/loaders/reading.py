"""What every loader is given and what it gives back."""

import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from lexdb.entry import Entry, Source
from lexdb.errors import SourceError
from lexdb.languages.profile import Profile
from lexdb.text.files import TextFile

BUILTIN = "builtin"
MAX_TEXT = 1000
MAX_LINE = 1 << 20
_BATCH = 2000
_SKIPS_SHOWN = 5


class Options(NamedTuple):
    """How to read a source. Whatever is None is detected."""

    format: str | None = None
    encoding: str | None = None
    language: Profile | None = None
    delimiter: str | None = None
    quotes: bool | None = None
    sheet: str | None = None
    affixes: str | None = None
    """The .aff file of a Hunspell word list."""
    skip_bad: bool = False
    whole_forms: bool = False
    """Whether to spell out prefixes that a loader would rather add to the profile."""


class Batch(NamedTuple):
    """Entries, column by column in `Entry`'s order, with the line of each. Columns at the end may be left out."""

    lines: Sequence[int]
    columns: Sequence[Sequence[Any]]


@dataclass
class Reading:
    """One source while it is read. A loader sets what it knows of the whole source before its first batch."""

    name: str
    options: Options
    file: TextFile | None = None
    language: str | Profile | None = None
    licence: str = ""
    origins: tuple[Source, ...] = ()
    """The sources that this one was itself built from."""
    weights: str = ""
    """The lexicon whose learnt weights belong to these entries: a path, or BUILTIN."""
    has_begun: bool = False
    """Whether the first batch has been taken, which settles the language."""
    warnings: list[str] = field(default_factory=list)
    skipped: int = 0
    first_skipped: list[SourceError] = field(default_factory=list)
    progress: Callable[[], tuple[int, int]] | None = None
    """Work done and in all, for a loader whose place in the file does not tell."""

    @property
    def text(self) -> TextFile:
        if self.file is None:
            raise SourceError(f"the {self.options.format} format needs a file", self.name)
        return self.file

    def warn(self, message: str) -> None:
        if message not in self.warnings:
            self.warnings.append(message)

    def reject(self, error: SourceError) -> None:
        """Stop at a bad row, or count it if the user asked to skip such rows."""
        if not self.options.skip_bad:
            raise SourceError(f"{error.reason} (--skip-bad passes over such rows)", error.path, error.line)
        self.skipped += 1
        if len(self.first_skipped) < _SKIPS_SHOWN:
            self.first_skipped.append(error)

    def bad_line(self, reason: str, line: int) -> None:
        self.reject(SourceError(reason, self.name, line))


def mostly(fits: Callable[[str], object], lines: list[str]) -> bool:
    """Whether half of the lines fit a format. The rest are then reported by line, as faults in a known format."""
    return bool(lines) and 2 * sum(bool(fits(line[:10_000])) for line in lines) >= len(lines)


def batched(entries: Iterable[tuple[int, Entry]]) -> Iterator[Batch]:
    """Gather entries that come one by one, each after its line."""
    entries = iter(entries)
    while some := list(itertools.islice(entries, _BATCH)):
        lines, rows = zip(*some, strict=True)
        yield Batch(lines, list(zip(*rows, strict=True)))


def without(batch: Batch, bad: set[int]) -> Batch:
    """The batch less the rows at the given indexes."""
    keep = [index not in bad for index in range(len(batch.lines))]
    lines, *columns = (list(itertools.compress(column, keep)) for column in (batch.lines, *batch.columns))
    return Batch(lines, columns)
