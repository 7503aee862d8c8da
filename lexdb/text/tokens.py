"""Tokens of running text, with their places in it."""

import unicodedata
from collections.abc import Callable, Iterable, Iterator
from enum import IntEnum
from typing import NamedTuple

from lexdb._ext.tokenizer import Tokenizer
from lexdb.errors import UsageError

MAX_TEXT = 3_000_000
"""Characters. The tagged tokens of so much prose take about 300 MB."""


class Token(NamedTuple):
    text: str
    """As written: `text[start:end]` of the original."""
    start: int
    end: int


class Kind(IntEnum):
    """What the compiled tokenizer needs to know of a character."""

    NATIVE = 1
    FOREIGN = 2
    DIGIT = 3
    MARK = 4
    INVISIBLE = 5
    SPACE = 6
    APOSTROPHE = 7
    QUOTE = 8
    HYPHEN = 9
    IN_NUMBER = 10
    OTHER = 11


_SIGNS = {
    **dict.fromkeys("'’", Kind.APOSTROPHE),
    '"': Kind.QUOTE,
    **dict.fromkeys("-‐‑‒–—−", Kind.HYPHEN),
    **dict.fromkeys(".,:", Kind.IN_NUMBER),
}
_CATEGORIES = {
    "Cf": Kind.INVISIBLE,
    "Cc": Kind.SPACE,
    "Cs": Kind.SPACE,
    "Z": Kind.SPACE,
    "M": Kind.MARK,
    "N": Kind.DIGIT,
}


def tokenizer(fold: Callable[[str], str], prefixes: Iterable[str]) -> Tokenizer:
    """A tokenizer for a language with this folding and these prefixes."""
    spellings = frozenset(prefixes)
    scripts = {script_of(letter) for letter in "".join(spellings)}

    def kind_of(character: str) -> Kind:
        folded, category = fold(character), unicodedata.category(character)
        if folded in _SIGNS:
            return _SIGNS[folded]
        if category[0] == "L":
            return Kind.NATIVE if script_of((folded or character)[0]) in scripts else Kind.FOREIGN
        return _CATEGORIES.get(category) or _CATEGORIES.get(category[0], Kind.OTHER)

    return Tokenizer(kind_of, lambda letters: letters in spellings or fold(letters) in spellings, Token)


def script_of(letter: str) -> str:
    return unicodedata.name(letter, "").partition(" ")[0]


def bounded(text: str) -> str:
    """The text, if it is short enough for all its tokens to be held at once."""
    if isinstance(text, str) and len(text) > MAX_TEXT:
        raise UsageError(
            f"the text has {len(text):,} characters, and the limit is {MAX_TEXT:,}: cut it into paragraphs"
        )
    return text


def cut_at_spaces(text: str, size: int) -> Iterator[str]:
    """A text in pieces of once or twice this size, where its spaces allow."""
    start = 0
    while len(text) - start > 2 * size and (end := text.find(" ", start + size) + 1):
        yield text[start:end]
        start = end
    yield text[start:]
