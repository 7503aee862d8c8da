"""Acronyms and abbreviations: their letters without their signs, and the words that they stand for."""

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cache

from lexdb.languages.he import dictionary
from lexdb.languages.he.letters import medial

_THOUSANDS = re.compile("""ה'(?=[קרשת][א-ת]{0,3}"?[א-ת]$)""")
_SPELT_OUT = re.compile("[א-ת]+( [א-ת]+){0,5}")


def bare(word: str) -> str:
    return medial(word.replace('"', "").replace("'", ""))


def without_thousands(word: str) -> str | None:
    """תשפ"ד for ה'תשפ"ד, behind any prefix."""
    found = _THOUSANDS.search(word)
    return word[found.end() :] if found else None


@cache
def spelt_out() -> dict[str, list[tuple[str, ...]]]:
    """By lemma. A gloss that starts with another letter only explains its acronym."""
    words = defaultdict(list)
    for line in dictionary.read(dictionary.FOLDER / "acronyms.tsv"):
        for gloss in line.gloss.split("; "):
            if _SPELT_OUT.fullmatch(gloss) and line.lemma[0] in (gloss[0], _indefinite(gloss)[0]):
                words[line.lemma].append(tuple(gloss.split()))
    return dict(words)


def standing_for(words: Sequence[str], ways: Callable[[str], set[str]]) -> list[str]:
    """The lemmas of the acronyms of some words in a row. `ways` gives a word's forms and lemmas."""
    starts = sorted(set(map(_indefinite, ways(words[0]))))
    found = [each for first in starts for each in _by_start().get((first, len(words)), ())]
    for at in range(1, len(words)):
        given = set(map(_indefinite, ways(words[at]))) if found else ()
        found = [(lemma, own) for lemma, own in found if own[at] in given]
    return [lemma for lemma, _ in found]


@cache
def _by_start() -> dict[tuple[str, int], list[tuple[str, list[str]]]]:
    found = defaultdict(list)
    for lemma, ways in spelt_out().items():
        for words in ways:
            found[_indefinite(words[0]), len(words)].append((lemma, list(map(_indefinite, words))))
    return dict(found)


def _indefinite(word: str) -> str:
    return word.removeprefix("ה") if len(word) > 2 else word
