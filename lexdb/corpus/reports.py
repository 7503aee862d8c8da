"""Telling the user which files were passed over, and which encodings were guessed."""

import warnings
from collections.abc import Iterable

from lexdb.corpus.kinds import NotTextError
from lexdb.errors import MissingExtraError, SourceError

_MOST_NAMED = 3
_NAMES_PER_LINE = 10


def warn(message: str) -> None:
    warnings.warn(message, stacklevel=1)


class Report:
    """The warnings of one run. What many files share is gathered, and said at the end."""

    def __init__(self) -> None:
        self._guessed: dict[str, list[str]] = {}
        self._not_text: list[str] = []
        self._skipped = 0
        self._has_advised = False

    def guessed(self, encoding: str, name: str) -> None:
        self._guessed.setdefault(encoding, []).append(name)

    def skip(self, name: str, error: SourceError | MissingExtraError) -> None:
        self._skipped += 1
        if isinstance(error, NotTextError):
            self._not_text.append(name)
        else:
            warn(f"passed over {self._cause(name, error)}")

    def attachments(self, name: str, errors: Iterable[SourceError | MissingExtraError]) -> None:
        for error in errors:
            warn(f"passed over an attachment, {self._cause(name, error)}")

    def _cause(self, name: str, error: SourceError | MissingExtraError) -> str:
        if isinstance(error, SourceError):
            return str(error)
        # How to install it is said once.
        cause = str(error).partition(": ")[0] if self._has_advised else str(error)
        self._has_advised = True
        return f"{name}: {cause}"

    def refuse_folder(self, folder: str) -> SourceError:
        """The error for a folder of which no file could be read."""
        others = f"; not text: {_some(self._not_text)}" * bool(self._not_text)
        return SourceError(f"the folder has no text files that can be read{others}", folder)

    def end_folder(self, folder: str, count: int) -> None:
        """`count` is that of the files that were tried."""
        for at in range(0, len(self._not_text), _NAMES_PER_LINE):
            warn(f"passed over, as not text: {', '.join(self._not_text[at : at + _NAMES_PER_LINE])}")
        if self._skipped:
            warn(f"{folder}: passed over {self._skipped:,} of {count:,} file{'s' * (count != 1)}")
        self._not_text, self._skipped = [], 0

    def end(self) -> None:
        for encoding, names in self._guessed.items():
            warn(f"guessed the encoding {encoding} (--encoding names another): {_some(names)}")


def _some(names: list[str]) -> str:
    return ", ".join(names[:_MOST_NAMED]) + f" and {len(names) - _MOST_NAMED:,} more" * (len(names) > _MOST_NAMED)
