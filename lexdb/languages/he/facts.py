"""What look-ups need of the dictionary's lines. They are read unchecked, which is ten times as quick."""

from collections.abc import Iterator
from functools import cache

from lexdb.languages.he.dictionary import COLUMNS, FOLDER, read_text

_ROOT, _POINTED = COLUMNS.index("root"), COLUMNS.index("pointed")


def unchecked_rows() -> Iterator[list[str]]:
    for path in sorted(FOLDER.glob("*.tsv")):
        for line in filter(None, read_text(path)[1:]):
            yield (line + "\t" * _POINTED).split("\t", _POINTED + 1)


def rootless_lemmas() -> list[str]:
    """Names and loanwords."""
    return list(dict.fromkeys(row[0] for row in unchecked_rows() if not row[_ROOT]))


@cache
def pointed_lemmas() -> dict[tuple[str, int, str], str]:
    """By lemma, homograph and part of speech."""
    return {(row[0], int(row[1] or 0), row[2]): row[_POINTED] for row in unchecked_rows() if row[_POINTED]}
