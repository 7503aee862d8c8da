"""Making documents of running text, and keeping out of them what an engine cannot store."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from lexdb.corpus.document import Document
from lexdb.errors import SourceError
from lexdb.text.tokens import cut_at_spaces

PART = 1 << 20
"""A text comes in parts of about this many characters, so that no file has to fit in memory."""

_NOT_TEXT = re.compile("[\0\ud800-\udfff]")


def in_parts(
    texts: Iterable[str], name: str, path: str, title: str = "", fields: Mapping[str, Any] | None = None
) -> Iterator[Document]:
    """One document. Only its first part has the title, whose words would else be counted again."""
    held: list[str] = []
    start = size = 0
    for text in texts:
        for piece in cut_at_spaces(text, PART):
            held.append(piece)
            size += len(piece)
            if size >= PART:
                yield Document(name, "".join(held), "" if start else title, start, fields=fields, file=path)
                held, start, size = [], start + size, 0
    if held or not start:
        yield Document(name, "".join(held), "" if start else title, start, fields=fields, file=path)


def by_line(
    lines: Iterable[tuple[int, str]], name: str, path: str, fields: Mapping[str, Any] | None = None
) -> Iterator[Document]:
    return (Document(f"{name}:{number}", line, fields=fields, file=path) for number, line in lines if line.strip())


def checked(document: Document) -> Document:
    for field, value in zip(("_id", "text", "title"), document, strict=False):
        if not isinstance(value, str):
            raise SourceError(f'"{field}" must be a string, but is {repr(value)[:40]}')
    if not document.id.strip():
        raise SourceError('"_id" is empty')
    name, text, title = map(storable, document[:3])
    return Document(name, text, title, document.start, **vars(document))


def storable(text: str) -> str:
    """JSON can spell a zero and half a surrogate pair, which engines cannot store. Offsets stay as they were."""
    try:
        text.encode("utf-16")
    except UnicodeEncodeError:
        return _NOT_TEXT.sub("\ufffd", text)
    return text.replace("\0", "\ufffd")


def storable_value(value: Any) -> Any:
    """The same for each string in a value of JSON."""
    if isinstance(value, dict):
        return {storable(key): storable_value(each) for key, each in value.items()}
    if isinstance(value, list):
        return [storable_value(each) for each in value]
    return storable(value) if isinstance(value, str) else value
