"""Read a Hunspell affix file. It is parsed as bytes, since a flag is a byte whatever the encoding of the words."""

import codecs
import re
from collections import defaultdict
from dataclasses import dataclass, field

from lexdb.errors import SourceError
from lexdb.loaders.reading import MAX_LINE, Reading
from lexdb.text import encodings
from lexdb.text.files import TextFile

Flags = frozenset[str]

_MAX_BYTES = 1 << 29
_MARKS = {b"NEEDAFFIX", b"CIRCUMFIX", b"FORBIDDENWORD", b"ONLYINCOMPOUND"}
_OLD_NAMES = {b"PSEUDOROOT": b"NEEDAFFIX"}
_ENCODINGS = {"microsoft-cp1251": "cp1251", "tis620-2533": "tis620"}
_CONDITION_PART = re.compile(r"\[(\^?)([^\]]*)\]?|.", re.DOTALL)


@dataclass(eq=False, slots=True)
class Rule:
    """One line of a PFX or SFX table."""

    flag: str
    crosses: bool
    """Whether it combines with an affix on the other side of the word."""
    strip: str
    add: str
    then: Flags
    """The continuation classes."""
    condition: tuple[str, ...]
    """A regular expression for each letter at the word's edge."""
    fields: tuple[str, ...]

    def mirrored(self) -> "Rule":
        return Rule(
            self.flag, self.crosses, self.strip[::-1], self.add[::-1], self.then, self.condition[::-1], self.fields
        )


@dataclass
class Affixes:
    encoding: str = "iso8859-1"
    flag_type: bytes = b""
    directives: set[str] = field(default_factory=set)
    marks: dict[str, str] = field(default_factory=dict)
    """The flags of NEEDAFFIX and its like."""
    language: str = ""
    ignored: str = ""
    conversions: dict[str, dict[str, str]] = field(default_factory=lambda: {"ICONV": {}, "OCONV": {}})
    flag_aliases: list[Flags] = field(default_factory=list)
    field_aliases: list[tuple[str, ...]] = field(default_factory=list)
    prefixes: dict[str, list[Rule]] = field(default_factory=lambda: defaultdict(list))
    suffixes: dict[str, list[Rule]] = field(default_factory=lambda: defaultdict(list))

    def text(self, data: bytes) -> str:
        try:
            return data.decode(self.encoding)
        except UnicodeError as error:
            raise ValueError(f"the line is not valid {self.encoding}; name the encoding with --encoding") from error

    def word(self, data: bytes) -> str:
        text = self.text(data)
        return text.translate(dict.fromkeys(map(ord, self.ignored))) if self.ignored else text

    def flag_list(self, data: bytes) -> list[str]:
        if self.flag_type == b"num":
            return [number.lstrip("0") for number in re.findall("[0-9]+", data.decode("latin-1"))] or [""]
        if self.flag_type == b"long":
            return re.findall("..?", data.decode("latin-1"), re.DOTALL)
        return list(data.decode("utf-8" if self.flag_type == b"utf-8" else "latin-1", "replace"))

    def flags(self, data: bytes) -> Flags:
        """The flags after a slash, which are the number of an alias if the file has any."""
        if not self.flag_aliases or not data:
            return frozenset(self.flag_list(data))
        number = re.match(rb"[0-9]{1,9}", data)
        if not number or not 0 < int(number[0]) <= len(self.flag_aliases):
            raise ValueError(f"{self.text(data)[:40]!r} is not the number of one of the AF lines")
        return self.flag_aliases[int(number[0]) - 1]

    def fields(self, items: list[bytes]) -> tuple[str, ...]:
        if self.field_aliases and items and items[0].isdigit():
            if not 0 < int(items[0][:9]) <= len(self.field_aliases):
                raise ValueError(f"{self.text(items[0])[:40]} is not the number of one of the AM lines")
            return self.field_aliases[int(items[0]) - 1]
        comment = next((at for at, item in enumerate(items) if item.startswith(b"#")), len(items))
        return tuple(map(self.text, items[:comment]))


def byte_lines(file: TextFile) -> tuple[list[bytes], bool]:
    """The lines of a file, and whether a byte-order mark shows them to be Unicode, in which case they are UTF-8."""
    data = file.read_bytes(_MAX_BYTES)
    encoding, start = encodings.marked(data) or (encodings.unmarked_utf16(data), 0)
    data = data[start:]
    if encoding not in (None, "utf-8"):
        try:
            data = data.decode(str(encoding)).encode()
        except UnicodeError as error:
            raise SourceError(f"this is not valid {encoding}", file.name) from error
    lines = data.removesuffix(b"\x1a").splitlines()
    if b"\0" in data or max(map(len, lines), default=0) > MAX_LINE:
        number = next(at for at, line in enumerate(lines, 1) if b"\0" in line or len(line) > MAX_LINE)
        raise SourceError(f"this is not text: it has a zero byte, or over {MAX_LINE:,} bytes", file.name, number)
    return lines, encoding is not None


def read_affixes(file: TextFile, reading: Reading) -> Affixes:
    lines, is_unicode = byte_lines(file)
    rows = [(number, items) for number, items in enumerate(map(bytes.split, lines), 1) if items]
    settings = {items[0]: items[1] for _, items in reversed(rows) if len(items) > 1}
    declared = reading.options.encoding or settings.get(b"SET", b"").decode("latin-1") or None
    affixes = Affixes(flag_type=settings.get(b"FLAG", b"").lower())
    affixes.encoding = "utf-8" if is_unicode else _codec(declared, file.name)
    parser = _Parser(affixes)
    # Rules may come before the settings and the aliases that they depend on.
    for number, items in sorted(rows, key=lambda row: row[1][0] in (b"PFX", b"SFX")):
        try:
            parser.take(number, items)
        except ValueError as error:
            reading.reject(SourceError(str(error), file.name, number))
    for (name, _), (_, number, left) in parser.open_tables.items():
        if left:
            reading.reject(SourceError(f"this {name.decode()} table lacks {left} of its lines", file.name, number))
    affixes.encoding = _codec(declared or ("utf-8" if is_unicode else None), file.name)
    return affixes


def _codec(name: str | None, path: str) -> str:
    name = (name or "iso8859-1").lower()
    try:
        name = codecs.lookup(_ENCODINGS.get(name, name)).name
        if b"SFX /".decode(name) == "SFX /":
            return name
    except (LookupError, ValueError):
        pass
    raise SourceError(f"the encoding {name!r} cannot be read; convert both files to UTF-8", path)


class _Parser:
    def __init__(self, affixes: Affixes) -> None:
        self.affixes = affixes
        self.open_tables: dict[tuple[bytes, str], tuple[bool, int, int]] = {}
        """For each table: whether its rules cross, the line of its header, and how many lines are still to come."""

    def take(self, number: int, items: list[bytes]) -> None:
        affixes, name = self.affixes, _OLD_NAMES.get(items[0], items[0])
        directive = name.decode("latin-1")
        is_first = directive not in affixes.directives
        affixes.directives.add(directive)
        if name in (b"PFX", b"SFX"):
            self._take_rule(number, items)
        elif name in (b"AF", b"AM", b"ICONV", b"OCONV"):
            if not is_first:
                self._take_table_line(directive, items[1:])
        elif name in _MARKS or name in (b"LANG", b"IGNORE"):
            if len(items) < 2:
                raise ValueError(f"{directive} needs a value")
            if name == b"LANG":
                affixes.language = affixes.text(items[1])
            elif name == b"IGNORE":
                affixes.ignored = affixes.text(items[1])
            else:
                affixes.marks[directive] = affixes.flag_list(items[1])[0]

    def _take_table_line(self, directive: str, values: list[bytes]) -> None:
        affixes = self.affixes
        if directive == "AF":
            affixes.flag_aliases.append(frozenset(affixes.flag_list(values[0]) if values else ()))
        elif directive == "AM":
            affixes.field_aliases.append(tuple(map(affixes.text, values)))
        elif len(values) < 2:
            raise ValueError(f"{directive} needs a pattern and its replacement")
        else:
            affixes.conversions[directive][affixes.text(values[0])] = affixes.text(values[1]).replace("_", " ")

    def _take_rule(self, number: int, items: list[bytes]) -> None:
        affixes, name = self.affixes, items[0]
        key = name, affixes.flag_list(items[1])[0] if len(items) > 1 else ""
        crosses, header, left = self.open_tables.get(key, (False, 0, 0))
        if not left:
            if len(items) < 4 or items[2] not in (b"Y", b"N") or not items[3].isdigit():
                raise ValueError(f"expected a header such as `{name.decode()} A Y 2`; is the count above too low?")
            self.open_tables[key] = items[2] == b"Y", number, int(items[3][:9])
            return
        self.open_tables[key] = crosses, header, left - 1
        if len(items) < 4:
            raise ValueError("a rule needs a flag, the letters to strip, and those to add")
        add, _, then = items[3].partition(b"/")
        rule = Rule(
            key[1],
            crosses,
            "" if items[2] == b"0" else affixes.text(items[2]),
            "" if add == b"0" else affixes.word(add),
            affixes.flags(then),
            _condition(affixes.text(items[4])) if len(items) > 4 else (),
            affixes.fields(items[5:]),
        )
        (affixes.prefixes if name == b"PFX" else affixes.suffixes)[rule.flag].append(rule)


def _condition(text: str) -> tuple[str, ...]:
    """A condition looks like a regular expression, but has no ranges and no escapes."""
    parts = []
    for part in _CONDITION_PART.finditer("" if text == "." else text):
        if part[2] is None:
            parts.append("." if part[0] == "." else re.escape(part[0]))
        elif part[2]:
            parts.append(f"[{part[1]}{re.escape(part[2])}]")
        else:
            parts.append("." if part[1] else "(?!)")
    return tuple(parts)
