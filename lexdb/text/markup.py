"""Reading users' XML. No entity is fetched, and none is expanded without bound."""

import re
from collections.abc import Callable
from html.entities import html5
from xml.parsers import expat

from lexdb.errors import SourceError
from lexdb.text.files import TextFile

MAX_LINE = 1 << 28
"""XML is often written as one line."""
MAX_ENTITY = 100
"""An entity may stand for this many characters, and not for other entities."""

_DECLARED = re.compile(rb"\s*<\?xml[^>]*?encoding\s*=\s*[\"']([A-Za-z][\w.-]*)")


class Markup:
    """Calls its handlers for the elements of a file, whose root must have the given name. Prefixes are dropped."""

    def __init__(self, file: TextFile, root: str, kind: str) -> None:
        self._file, self._root, self._kind = file, root, kind
        self._parser = parser = expat.ParserCreate("utf-8")
        # Default attributes of a DTD would be copied to every element.
        parser.specified_attributes = parser.buffer_text = True
        parser.EntityDeclHandler = self._check_entity
        self._skipped = 0
        follow_declaration(file)

    def error(self, reason: str) -> SourceError:
        return SourceError(reason, self._file.name, self._parser.CurrentLineNumber + self._skipped)

    def read(
        self, start: Callable[[str, dict[str, str]], None], end: Callable[[str], None], text: Callable[[str], None]
    ) -> None:
        def check_root(name: str, attributes: dict[str, str]) -> None:
            if _local(name).lower() != self._root.lower():
                raise self.error(f"this is XML with the root <{name}>, and not {self._kind}")
            parser.StartElementHandler = lambda name, attributes: start(_local(name), attributes)

        def undeclared(name: str, _: bool) -> None:
            if name + ";" not in html5:
                raise self.error(f"the entity &{name}; is not declared in this file, and other files are never read")
            text(html5[name + ";"])

        parser = self._parser
        parser.StartElementHandler, parser.EndElementHandler = check_root, lambda name: end(_local(name))
        parser.CharacterDataHandler, parser.SkippedEntityHandler = text, undeclared
        try:
            for first, chunk in self._file.chunks():
                if first == 1:
                    # Nothing may stand before the declaration, but editors leave empty lines there.
                    self._skipped = chunk.count("\n") - chunk.lstrip().count("\n")
                    chunk = chunk.lstrip()
                parser.Parse(chunk)
            parser.Parse("", True)
        except expat.ExpatError as error:
            reason = f"this is not {self._kind}: {expat.ErrorString(error.code)}"
            raise SourceError(reason, self._file.name, error.lineno + self._skipped) from error

    def _check_entity(self, name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        if value is None or is_parameter or len(value) > MAX_ENTITY or re.search("&[^#]", value):
            raise self.error(
                f"the entity {name} is refused: one may only be plain text of up to {MAX_ENTITY} characters"
            )


def _local(name: str) -> str:
    return name.rpartition(":")[2]


def follow_declaration(file: TextFile) -> None:
    """A code page that the file declares holds, unless the file has since been saved as UTF-8."""
    declared = _DECLARED.match(file.start)
    if file.encoding or not declared or (name := declared[1].decode().lower()).startswith(("utf", "ucs", "us-ascii")):
        return
    if not file.start.isascii() and "\ufffd" not in file.start.decode(errors="replace")[:-1]:
        return
    try:
        b"<".decode(name)
    except (LookupError, ValueError):
        raise SourceError(f"it declares the unknown encoding {name}; save it as UTF-8", file.name, 1) from None
    file.encoding = name
