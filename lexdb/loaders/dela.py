"""Unitex's dictionaries of inflected words and phrases, DELAF and DELACF: `form,lemma.POS+marker:code:code/comment`."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cache

from lexdb.entry import Entry
from lexdb.loaders.reading import Batch, Reading, batched, mostly
from lexdb.loaders.tags import TagTable
from lexdb.text.cells import trim

_LINE = re.compile(r"((?:[^\\,\t]|\\.)++),((?:[^\\.\t]|\\.)*+)\.(?=\s*[^\W\d]|\?)((?:[^\\/]|\\.)++)(?:/.*)?")
_UNTAGGED = "?"


def matches(lines: list[str]) -> bool:
    return mostly(_LINE.fullmatch, [line for line in lines if not line.startswith("/")])


def read(reading: Reading) -> Iterator[Batch]:
    return batched(_entries(reading))


def content_lines(reading: Reading) -> Iterator[tuple[int, str]]:
    for number, line in reading.text.lines():
        if (line := trim(line)) and not line.startswith("/"):
            yield number, line


def spellings(text: str) -> list[str]:
    """What a form or a lemma stands for: a backslash protects a character, and `=` is a hyphen or a space."""
    if "\\" not in text and "=" not in text:
        return [text.strip()]
    pieces = [re.sub(r"\\(.)", r"\1", piece) for piece in _split(text.strip(), "=")]
    return list(dict.fromkeys(gap.join(pieces) for gap in "- "))


def tag_reader(reading: Reading) -> Callable[[str], list[tuple[str, str]]]:
    """A function from what follows the dot to the part of speech and features of each reading."""
    table = TagTable("dela", reading.options.language.language if reading.options.language else "")

    @cache
    def convert(codes: str) -> list[tuple[str, str]]:
        grammar, *inflections = _split(codes, ":")
        pos, *markers = (re.sub(r"\\(.)", r"\1", code).strip() for code in _split(grammar, "+"))
        # A marker such as Number=Dual is a feature that `write` had no code for.
        features = [marker for marker in markers if re.fullmatch(r"[A-Z][\w\[\]]*=\w+", marker)]
        tags = [f".{pos}"] * (pos not in ("", _UNTAGGED)) + [f"+{m}" for m in markers if m and m not in features]
        readings = [
            table.to_universal([*tags, *code.replace(" ", "")]) for code in list(filter(str.strip, inflections)) or [""]
        ]
        return [(pos, "|".join(filter(None, [own, *features]))) for pos, own in readings]

    return convert


def _split(text: str, mark: str) -> list[str]:
    """Split at each `mark` that has no backslash before it."""
    return re.findall(rf"((?:[^\\{mark}]|\\.)*+)[{mark}]", text + mark) or [""]


def _entries(reading: Reading) -> Iterator[tuple[int, Entry]]:
    convert = tag_reader(reading)
    for number, line in content_lines(reading):
        if not (match := _LINE.fullmatch(line)):
            reading.bad_line("expected form,lemma.CODE, with a backslash before a comma or a dot in a word", number)
            continue
        forms = spellings(match[1])
        lemma = spellings(match[2])[0] or forms[0]
        for form in forms:
            for pos, features in convert(match[3]):
                yield number, Entry(form, lemma, pos, features)


def write(entries: Iterable[Entry], language: str, lose: Callable[[str], None]) -> Iterator[str]:
    """The lines of a DELAF. `lose` is told of whatever the format cannot hold."""
    table = TagTable("dela", language)

    @cache
    def convert(pos: str, features: str) -> str:
        tags, unsaid = table.from_universal("NOUN" if pos == "PROPN" else pos, features)
        grammar = [tag[1:] for tag in tags if tag[0] == "."] or [pos if pos in unsaid else _UNTAGGED]
        markers = ["PR"] * (pos == "PROPN") + [tag[1:] for tag in tags if tag[0] == "+"]
        markers += [item for item in unsaid if item != pos] + ["Abbr=Yes"] * (len(grammar) > 1)
        # Unitex writes the tense first, and then the person: P3s.
        letters = [tag for tag in tags if len(tag) == 1]
        code = "".join(sorted(letters, key=lambda tag: (not tag.isupper(), pos != "VERB" or not tag.isdigit())))
        text = "+".join(re.sub(r"[\\+:/]", r"\\\g<0>", item) for item in [grammar[0], *markers])
        return f"{text}:{code}" if code else text

    for entry in entries:
        codes = convert(entry.pos, entry.features)
        if any(text != trim(text) or re.search("[\0\t\r\n]", text) for text in (entry.form, entry.lemma, codes)):
            lose("entries with tabs, line ends or stray spaces")
        else:
            lemma = "" if entry.lemma == entry.form else entry.lemma
            yield f"{_escaped(entry.form)},{_escaped(lemma)}.{codes}\n"


def _escaped(word: str) -> str:
    return word if word.isalpha() else re.sub(r"[\\,.=/+:]", r"\\\g<0>", word)
