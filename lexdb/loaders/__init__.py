"""Read the dictionaries that people have. There is a module for each format."""

import os
from collections.abc import Iterator
from warnings import warn

from lexdb.entry import Entry
from lexdb.languages.profile_files import find_profile
from lexdb.loaders.loaded import Loaded
from lexdb.loaders.reading import Options

__all__ = ["load"]


def load(
    source: str | os.PathLike[str],
    format: str | None = None,
    *,
    language: str | os.PathLike[str] | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    quotes: bool | None = None,
    sheet: str | None = None,
) -> Iterator[Entry]:
    """Yield the entries of a source, for `lexdb.build`. The arguments are those of `lexdb build`.

    A bad row raises `SourceError`. What the command would warn of is issued as a Python warning at the end.
    """
    profile = None if language is None else find_profile(language)
    with Loaded(source, Options(format, encoding, profile, delimiter, quotes, sheet, whole_forms=True)) as loaded:
        for run in loaded.runs():
            yield from map(Entry._make, run)
        for message in loaded.reading.warnings:
            warn(f"{loaded.name}: {message}", stacklevel=2)
