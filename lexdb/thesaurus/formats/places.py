"""Naming the file and the line of a fault."""

from collections.abc import Iterator
from contextlib import contextmanager

from lexdb.errors import SourceError


@contextmanager
def at_line(name: str, line: int | None) -> Iterator[None]:
    try:
        yield
    except SourceError as error:
        if error.path is not None:
            raise
        raise SourceError(error.reason, name, line) from None
