"""What Apertium's `lt-expand` prints: `form:lemma<tag><tag>`, with `:>:` or `:<:` for a one-way entry."""

import re
from collections.abc import Iterator
from functools import cache

from lexdb.entry import Entry
from lexdb.loaders.reading import Batch, Reading, batched, mostly
from lexdb.loaders.tags import TagTable
from lexdb.text.cells import are_clean, trim

_LINE = re.compile(r"((?:[^\\:]|\\.|:(?=:))++):(?:[<>]:)?((?:[^\\<]|\\.)*+)((?:<[^<>]+>.*)?)")
_SPECIAL = re.compile(r"\\(.)|^~|(?<= )~|#(?= )")
_PATTERN = "__REGEXP__"
# A possessive adjective is printed as its noun joined to this.
_POSSESSIVE = "+pos<adj>"


def matches(lines: list[str]) -> bool:
    return mostly(lambda line: (match := _LINE.fullmatch(line)) and match[3], lines)


def read(reading: Reading) -> Iterator[Batch]:
    tags = _Tags()
    for first, text in reading.text.chunks():
        if batch := _regular_batch(first, text, tags):
            yield batch
        else:
            yield from batched(_entries(reading, first, text, tags))


class _Tags(dict[str, tuple[str, str]]):
    """The part of speech and features of what follows a lemma's first `<`."""

    def __init__(self) -> None:
        self.table = TagTable("apertium")

    def __missing__(self, text: str) -> tuple[str, str]:
        own, is_possessive, adjective = f"<{text}".partition(_POSSESSIVE)
        kept = _names(own) if is_possessive else []
        own, _, joined = (f"<adj><pos>{adjective}" if is_possessive else own).partition(">+")
        pos, features = self.table.to_universal(_names(f"{own}>"), kept)
        if joined:
            features += "|" * bool(features) + "Joined=" + joined.replace("<", ".").replace(">", "").replace("|", "/")
        self[text] = pos, features
        return pos, features


@cache
def _names(tags: str) -> list[str]:
    return re.findall("<([^<>]+)>", tags)


def _regular_batch(first: int, text: str, tags: _Tags) -> Batch | None:
    """Split a whole chunk at once. None unless every line is a plain `form:lemma<tags>`."""
    if any(mark in text for mark in "\\#~\t") or ("_" in text and _PATTERN in text):
        return None
    count = text.count("\n")
    # Hide the brackets between tags, so that only the first tag's is left to split at.
    text = text.replace("><", "\t")
    if "+" in text:
        text = text.replace(_POSSESSIVE[:-1], "\r")
    cells = text.replace(":", "\n:\n").replace("<", "\n").split("\n")
    forms, lemmas, ends = cells[0:-1:4], cells[2::4], cells[3::4]
    if len(cells) != 4 * count + 1 or cells[1::4].count(":") != count:
        return None
    distinct = {end: end.replace("\r", _POSSESSIVE[:-1]).replace("\t", "><") for end in set(ends)}
    if not (all(end.endswith(">") for end in distinct) and are_clean(forms) and are_clean(set(lemmas))):
        return None
    columns = [list(map({end: tags[full][at] for end, full in distinct.items()}.__getitem__, ends)) for at in (0, 1)]
    return Batch(range(first, first + count), [forms, lemmas, *columns])


def _entries(reading: Reading, first: int, text: str, tags: _Tags) -> Iterator[tuple[int, Entry]]:
    for number, line in enumerate(map(trim, text.split("\n")), first):
        if _PATTERN in line:
            reading.warn("its regular expressions, such as those for numbers, are not forms and were left out")
        elif match := _LINE.fullmatch(line):
            # The fixed words of a phrase may follow the tags: take<vblex><inf># out.
            ends, _, queue = match[3].partition(">#")
            tag = tags[(f"{ends}>" if queue else ends)[1:]]
            yield number, Entry(_word(match[1]), _word(match[2] + queue), *tag)
        elif line:
            reading.bad_line("expected form:lemma<tag>, as lt-expand prints it", number)


def _word(text: str) -> str:
    return _SPECIAL.sub(lambda match: match[1] or "", text).strip()
