"""The native source: a table with a header row, as delimited text or an Excel workbook."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from lexdb.entry import Entry
from lexdb.errors import SourceError
from lexdb.languages.profile import UNDETERMINED, Profile
from lexdb.languages.profile_files import caseless, is_shipped, parse_profile, profile_text
from lexdb.loaders.reading import BUILTIN, Batch, Reading, without
from lexdb.loaders.tags import typed
from lexdb.text import cells
from lexdb.text.tables import Columns, Table

_FACTS = ("profile", "licence", "weights")
COLUMNS = Columns(
    required=("form", "lemma"),
    optional=("pos", "features", "root", "homograph", "prefixes", "language", *_FACTS),
    aliases={
        **dict.fromkeys(["word", "word form", "wordform", "inflected form", "forms", "צורה", "מילה"], "form"),
        **dict.fromkeys(["lemmas", "headword", "base form", "למה", "ערך"], "lemma"),
        **dict.fromkeys(["upos", "part of speech", "חלק דיבר"], "pos"),
        **dict.fromkeys(["feats", "feature", "תכוניות"], "features"),
        "שורש": "root",
        "license": "licence",
    },
)
_DUMPED = COLUMNS.names[: -len(_FACTS)]
_respell_pos, _respell_features = typed.Respeller(typed.pos), typed.Respeller(typed.features)
_SERIAL = re.compile(r"([0-9]{1,9})(?:[.,]0+)?")


def matches(lines: list[str]) -> bool:
    return any(COLUMNS.find(re.split("[\t,;|]", line[:10_000])) for line in lines)


def read(reading: Reading) -> Iterator[Batch]:
    options = reading.options
    table = Table(
        reading.text,
        COLUMNS,
        delimiter=options.delimiter,
        quotes=options.quotes,
        sheet=options.sheet,
        reject=reading.reject,
    )
    for lines, columns in table.blocks():
        reading.name = table.name
        yield finish(reading, Batch(lines, columns), is_dump=all(map(table.has, _DUMPED)))
    if table.unread_sheets:
        reading.warn(f"sheets without a form and lemma header were not read: {', '.join(table.unread_sheets)}")
    if table.other_columns:
        reading.warn(f"columns that a lexicon does not hold were not read: {', '.join(table.other_columns[:10])}")


def finish(reading: Reading, batch: Batch, is_dump: bool = False) -> Batch:
    """Turn the text under `COLUMNS` into the fields of entries. The tags of a dump stay exactly as they are."""
    *words, homographs, prefixes, languages, profiles, licences, weights = batch.columns
    if not is_dump:
        words[2:4] = _respell_pos(words[2]), _respell_features(words[3])
    _note_language(reading, batch.lines, languages, profiles)
    reading.licence = reading.licence or next(filter(None, licences), "")
    if any(weights):
        if set(weights) <= {"", BUILTIN}:
            reading.weights = BUILTIN
        else:
            reading.warn("its weights were not read: `lexdb train` learns them from a corpus")
    if not any(homographs):
        return Batch(batch.lines, [*words, [0] * len(prefixes), prefixes])
    serials = list(map(_serial, homographs))
    batch = Batch(batch.lines, [*words, serials, prefixes])
    if None not in serials:
        return batch
    bad = [index for index, serial in enumerate(serials) if serial is None]
    for index in bad:
        reading.bad_line(f"a homograph is a whole number, not {homographs[index][:40]!r}", batch.lines[index])
    return without(batch, set(bad))


@lru_cache(maxsize=1024)
def _serial(cell: str) -> int | None:
    match = _SERIAL.fullmatch(cell or "0")
    return int(match[1]) if match else None


def _note_language(reading: Reading, lines: Sequence[int], languages: Sequence[str], profiles: Sequence[str]) -> None:
    if any(profiles):
        line, text = next(row for row in zip(lines, profiles, strict=True) if row[1])
        _declare(reading, parse_profile(text, reading.name, line), line)
    if any(languages) and reading.options.language is None and not isinstance(reading.language, Profile):
        for language in dict.fromkeys(filter(None, languages)):
            _declare(reading, language.lower(), lines[languages.index(language)])


def _declare(reading: Reading, language: str | Profile, line: int) -> None:
    if language == reading.language:
        return
    if isinstance(language, str) and reading.language is not None:
        reason = f"the language is {language!r} here but {reading.language!r} above; choose with --language"
        raise SourceError(reason, reading.name, line)
    if reading.has_begun:
        raise SourceError("this row states the language or its profile; move it to the top", reading.name, line)
    reading.language = language


def write(entries: Iterable[Entry], profile: Profile, licence: str = "", weights: str = "") -> Iterator[str]:
    """The lines of a table that `read` turns back into exactly these entries and this profile.

    What holds for the whole lexicon stands in the last columns of the first row. A profile is spelt out there unless
    it is its language's own, or the one that a table without a language gets.
    """
    is_default = profile == caseless(UNDETERMINED)
    spelt_out = "" if is_default or is_shipped(profile) else profile_text(profile)
    facts = {name: text for name, text in zip(_FACTS, (spelt_out, licence, weights), strict=True) if text}
    escape, language = lru_cache(maxsize=1 << 14)(cells.escape), "" if is_default else cells.escape(profile.language)
    yield "\t".join([*_DUMPED, *facts]) + "\n"
    end, later_end = "".join(f"\t{escape(text)}" for text in facts.values()), "\t" * len(facts)
    for form, lemma, pos, features, root, homograph, prefixes in entries:
        yield (
            f"{form if form.isalpha() else escape(form)}\t{escape(lemma)}\t{escape(pos)}\t{escape(features)}\t"
            f"{escape(root)}\t{homograph or ''}\t{escape(prefixes)}\t{language}{end}\n"
        )
        end = later_end
