"""CoNLL-U treebanks: every word is an entry."""

import re
from collections.abc import Iterator

from lexdb.entry import Entry
from lexdb.loaders.reading import Batch, Reading, batched, mostly
from lexdb.text.cells import trim
from lexdb.text.conllu import DECLARATION, Word, read_tokens

_ROW = re.compile(r" *[0-9]+(?:[-.][0-9]+)? *(?:\t[^\t]*){9}\s*")
_ROOT = re.compile(r"(?:^|\|)Root=([^|]+)")
_CONTENT = ("NOUN", "PROPN", "VERB", "ADJ", "NUM", "ADV", "AUX")


def matches(lines: list[str]) -> bool:
    rows = [line for line in lines if not trim(line).startswith("#")]
    if lines[0].startswith(DECLARATION) or (not rows and any(line.startswith("# sent_id") for line in lines)):
        return True
    return mostly(_ROW.fullmatch, rows)


def read(reading: Reading) -> Iterator[Batch]:
    return batched(_entries(reading))


def _entries(reading: Reading) -> Iterator[tuple[int, Entry]]:
    without_lemma = 0
    for _, text, words in read_tokens(reading.text, reading.reject):
        words = [word for word in words if text or word.form != "_"]
        parts = list(map(_entry, words))
        without_lemma += sum(word.lemma == "_" != word.form for word in words)
        yield from zip((word.line for word in words), parts, strict=True)
        if len(parts) > 1 and (fused := _fused(text, parts)):
            yield words[-1].line, fused
    if without_lemma:
        reading.warn(f"{without_lemma:,} of its words have no lemma, and stand for themselves")


def _entry(word: Word) -> Entry:
    pos, own_pos, features = ("" if cell == "_" else cell for cell in (word.upos, word.xpos, word.feats))
    if own_pos and not pos:
        features = "|".join(filter(None, [features, f"Xpos={own_pos.replace('|', ',')}"]))
    root = _ROOT.search(word.misc)
    return Entry(word.form, word.form if word.lemma == "_" else word.lemma, pos, features, root[1] if root else "")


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
