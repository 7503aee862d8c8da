"""One document of a corpus."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, NamedTuple, Self


class _Released(NamedTuple):
    id: str
    text: str
    title: str = ""
    start: int = 0


class Document(_Released):
    """A `text` with its `id`, which may be an integer, and its `title`. It unpacks as those and `start`.

    `start` is where the text starts in its document: above 0 in the later parts of a long file. `fields` holds any
    other values that JSON can, by their names. `file` is the path of the file that it was read from.
    """

    fields: Mapping[str, Any] = MappingProxyType({})
    file: str = ""

    def __new__(
        cls,
        id: str | int,
        text: str,
        title: str = "",
        start: int = 0,
        *,
        fields: Mapping[str, Any] | None = None,
        file: str = "",
    ) -> Self:
        made = tuple.__new__(cls, (str(id) if type(id) is int else id, text, title, start))
        if fields:
            made.fields = fields
        if file:
            made.file = file
        return made

    def _replace(self, **changes: Any) -> Self:
        return type(self)(**self._asdict() | vars(self) | changes)
