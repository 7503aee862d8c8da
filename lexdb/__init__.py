"""An embedded lexicon database: any written word to its lemmas, and any lemma to all its words."""

from typing import TYPE_CHECKING

from lexdb.analysis import Analysis
from lexdb.entry import Entry, Source
from lexdb.errors import CorruptError, Error, FormatError, SourceError, UsageError, WriteError
from lexdb.lexicon import Lexicon, open
from lexdb.store.info import Info

__all__ = [
    "Analysis",
    "CorruptError",
    "Entry",
    "Error",
    "FormatError",
    "Info",
    "Lexicon",
    "Source",
    "SourceError",
    "UsageError",
    "WriteError",
    "build",
    "open",
]
__version__ = "0.1.0"

if TYPE_CHECKING:
    from lexdb.builder import build
else:

    def __getattr__(name: str) -> object:
        # A program that only looks up never loads the builder.
        if name == "build":
            from lexdb.builder import build

            return build
        raise AttributeError(f"module 'lexdb' has no attribute {name!r}")
