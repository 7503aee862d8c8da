"""CoNLL-U treebanks: every word is an entry."""

import re
from collections.abc import Iterator

from lexdb.entry import Entry
from lexdb.loaders.reading import Batch, Reading, batched, mostly
from lexdb.text.cells import trim

_COLUMNS = ["ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC"]
_DECLARATION = "# global.columns"
_ID = re.compile(r"([0-9]{1,9})(?:-([0-9]{1,9})|\.[0-9]+)?")
_ROW = re.compile(r" *[0-9]+(?:[-.][0-9]+)? *(?:\t[^\t]*){9}\s*")
_ROOT = re.compile(r"(?:^|\|)Root=([^|]+)")
_CONTENT = ("NOUN", "PROPN", "VERB", "ADJ", "NUM", "ADV", "AUX")


def matches(lines: list[str]) -> bool:
    rows = [line for line in lines if not trim(line).startswith("#")]
    if lines[0].startswith(_DECLARATION) or (not rows and any(line.startswith("# sent_id") for line in lines)):
        return True
    return mostly(_ROW.fullmatch, rows)


def read(reading: Reading) -> Iterator[Batch]:
    return batched(_entries(reading))


def _entries(reading: Reading) -> Iterator[tuple[int, Entry]]:
    token, last = "", 0
    parts: list[Entry] = []
    without_lemma = 0
    for number, identifier, row in _rows(reading):
        if identifier[2]:
            token, last, parts = row["FORM"], int(identifier[2]), []
            continue
        is_empty_node = "." in identifier[0]
        if is_empty_node and row["FORM"] == "_":
            continue
        entry = _entry(row)
        without_lemma += row["LEMMA"] == "_" != row["FORM"]
        yield number, entry
        if token and not is_empty_node:
            parts.append(entry)
            if int(identifier[1]) >= last:
                if fused := _fused(token, parts):
                    yield number, fused
                token = ""
    if without_lemma:
        reading.warn(f"{without_lemma:,} of its words have no lemma, and stand for themselves")


def _rows(reading: Reading) -> Iterator[tuple[int, re.Match[str], dict[str, str]]]:
    columns = _COLUMNS
    for number, line in reading.text.lines():
        line = trim(line)
        if line.startswith(_DECLARATION):
            columns = line.partition("=")[2].split()
        if not line or line.startswith("#"):
            continue
        cells = line.split("\t")
        row = {"LEMMA": "_", **dict(zip(columns, map(str.strip, cells), strict=False))}
        if len(cells) != len(columns):
            reading.bad_line(f"expected {len(columns)} cells split by tabs, but found {len(cells)}", number)
        elif "FORM" not in row:
            reading.bad_line("the declared columns have no FORM", number)
        elif identifier := _ID.fullmatch(row.get("ID", "0")):
            yield number, identifier, row
        else:
            reading.bad_line(f"a word's ID is a number such as 3, 3-4 or 3.1, not {row['ID'][:40]!r}", number)


def _entry(row: dict[str, str]) -> Entry:
    pos, own_pos, features = ("" if row.get(name, "_") == "_" else row[name] for name in ("UPOS", "XPOS", "FEATS"))
    if own_pos and not pos:
        features = "|".join(filter(None, [features, f"Xpos={own_pos.replace('|', ',')}"]))
    root = _ROOT.search(row.get("MISC", ""))
    lemma = row["FORM"] if row["LEMMA"] == "_" else row["LEMMA"]
    return Entry(row["FORM"], lemma, pos, features, root[1] if root else "")


def _fused(token: str, parts: list[Entry]) -> Entry | None:
    """A token whose main word has others fused to its end, as in `zum` or `ביתו`, is a form of that word too.

    Words in front of the main one are left to the prefix table.
    """
    ranks = [0 if part.pos in _CONTENT else 2 if part.pos in ("CCONJ", "SCONJ") else 1 for part in parts]
    main = ranks.index(min(ranks))
    front = "".join(part.form for part in parts[:main])
    if main == len(parts) - 1 or not token.startswith(front) or token == front:
        return None
    joined = "+".join(part.lemma.replace("|", "/") for part in parts[main + 1 :])
    features = "|".join(filter(None, [parts[main].features, f"Joined={joined}"]))
    return parts[main]._replace(form=token[len(front) :], features=features)
