"""Serbian's two alphabets, and giving a form the letters and the case of the word that was typed."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache
from pathlib import Path

from lexdb import languages
from lexdb.errors import UsageError, WrongTypeError
from lexdb.languages.data_files import rows

ALPHABETS = ("latin", "cyrillic")

_CYRILLIC = re.compile("[Ѐ-ӿ]")
_WORD = re.compile(r"[^\W\d_]+")


class _Spelling:
    """Replaces runs of letters, the longest first, and keeps their case."""

    def __init__(self, table: dict[str, str]) -> None:
        self.table = table
        self.pattern = re.compile("|".join(sorted(table, key=len, reverse=True)), re.IGNORECASE)

    def __call__(self, word: str) -> str:
        def replace(match: re.Match[str]) -> str:
            new = self.table.get(match[0].lower(), match[0])
            return new.upper() if len(word) > 1 and word.isupper() else new.title() if match[0][0].isupper() else new

        return self.pattern.sub(replace, word)


@cache
def _spellings() -> dict[str, _Spelling]:
    table = rows(Path(languages.__file__).with_name("sr") / "alphabets.txt")
    return {
        "latin": _Spelling({row[0]: row[1] for row in table if len(row[0]) == 1}),
        "cyrillic": _Spelling({row[1]: row[0] for row in table}),
        "digraphs": _Spelling({row[2]: row[1] for row in table if len(row) > 2}),
    }


def transliterate(text: str, alphabet: str | None = None) -> str:
    """Write Serbian in `latin` or `cyrillic`; by default, in Latin if it has any Cyrillic, and else in Cyrillic.

    A word with a letter that Serbian lacks, such as `Windows`, stays as it is.
    """
    if not isinstance(text, str):
        raise WrongTypeError(f"expected a str, but got {type(text).__name__}")
    if alphabet is not None and alphabet not in ALPHABETS:
        raise UsageError(f"there is no alphabet {alphabet!r}; choose {' or '.join(ALPHABETS)}")
    alphabet = alphabet or ("latin" if _CYRILLIC.search(text) else "cyrillic")
    spell = _spellings()[alphabet]

    def respell(match: re.Match[str]) -> str:
        word = spell(unicodedata.normalize("NFKC", match[0]))
        return word if len(_CYRILLIC.findall(word)) == (len(word) if alphabet == "cyrillic" else 0) else match[0]

    return _WORD.sub(respell, unicodedata.normalize("NFC", text))


def from_digraphs(text: str) -> str:
    """Latin letters for the ASCII pairs of Belgrade's dictionaries: `sx` is š."""
    return _WORD.sub(lambda match: _spellings()["digraphs"](match[0]), text)


def spelt_like(typed: str, form: str, fold: Callable[[str], str]) -> str:
    """A normalised form in the alphabet and the case of `typed`. What the two share is copied as it was typed."""
    if form == fold(typed):
        return typed
    shared = done = 0
    for at, letter in enumerate(typed):
        if not form.startswith(folded := fold(letter), done):
            break
        # In Cyrillic, the last shared letter may fuse with the ending: јесен, јесењу.
        if form.startswith(("lj", "nj"), done) and len(folded) == 1 and fold(typed[at + 1 : at + 2]) != "j":
            break
        shared, done = at + 1, done + len(folded)
    ending = form[done:]
    if _CYRILLIC.search(typed) and not _CYRILLIC.search(form):
        ending = transliterate(ending, "cyrillic")
    if len(typed) > 1 and typed.isupper() and not ending.startswith("-"):
        ending = ending.upper()
    return typed[:shared] + ending if shared or not typed[0].isupper() else ending[:1].upper() + ending[1:]
