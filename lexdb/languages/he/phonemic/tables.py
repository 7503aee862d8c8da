"""The text files of this folder, and the rewriting of sounds that they describe."""

import re
from functools import cache
from pathlib import Path

from lexdb.languages.data_files import rows

_SOUNDS = {"C": "[ʾbgdhwzḥṭyklmnsʿpcqršśŝtǧžč]", "G": "[ʾhḥʿ]", "L": "[bgdwzṭyklmnspcqšśŝt]", "V": "[aeiouāē]"}


@cache
def _all() -> dict[str, list[list[str]]]:
    found: dict[str, list[list[str]]] = {}
    for path in sorted(Path(__file__).parent.glob("*.txt")):
        for kind, *fields in rows(path):
            found.setdefault(kind, []).append(fields)
    return found


def lines(kind: str) -> list[list[str]]:
    """The other fields of the lines that begin with this word."""
    return _all()[kind]


@cache
def _rewrites(kind: str) -> list[tuple[re.Pattern[str], str]]:
    sounds = str.maketrans(_SOUNDS)
    return [(re.compile(old.translate(sounds)), "" if new == "0" else new) for old, new in lines(kind)]


def rewritten(kind: str, word: str) -> str:
    """Apply each line of a kind. In a pattern, C is a consonant, G a guttural, L one that can be long, V a vowel."""
    for old, new in _rewrites(kind):
        word = old.sub(new, word)
    return word


@cache
def pairs(kind: str) -> dict[str, str]:
    """The NAME=VALUE fields of the lines of a kind."""
    return {name: value for line in lines(kind) for name, _, value in (field.partition("=") for field in line)}
