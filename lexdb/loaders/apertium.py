"""What Apertium's `lt-expand` prints: `form:lemma<tag><tag>`, with `:>:` or `:<:` for a one-way entry."""

import re
from collections.abc import Iterator
from operator import itemgetter

from lexdb.entry import Entry
from lexdb.loaders.reading import Batch, Reading, batched, mostly
from lexdb.loaders.tags import TagTable
from lexdb.text.cells import are_clean, trim

_LINE = re.compile(r"((?:[^\\:]|\\.|:(?=:))++):(?:[<>]:)?((?:[^\\<]|\\.)*+)((?:<[^<>]+>.*)?)")
_SPECIAL = re.compile(r"\\(.)|^~|(?<= )~|#(?= )")
_AFTER_FORM = re.compile(r":(?:[<>]:)?+([^<]{0,2000}+)<(.*+)(?<=>)\n")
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


def _names(tags: str) -> list[str]:
    return re.findall("<([^<>]+)>", tags)


def _regular_batch(first: int, text: str, tags: _Tags) -> Batch | None:
    """Split a whole chunk at once. None unless every line is a plain `form:lemma<tags>`."""
    if any(mark in text for mark in "\\#~") or ("_" in text and _PATTERN in text):
        return None
    *cells, rest = _AFTER_FORM.split(text)
    forms, lemmas, ends = cells[0::3], cells[1::3], cells[2::3]
    # A line of another shape leaves its line end in one of these.
    if rest or not (all(forms) and are_clean(forms) and are_clean(set(lemmas))):
        return None
    pairs = list(map(tags.__getitem__, ends))
    return Batch(
        range(first, first + len(forms)), [forms, lemmas, *(list(map(itemgetter(at), pairs)) for at in (0, 1))]
    )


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
