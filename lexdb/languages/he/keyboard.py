"""The lists of typing.txt, and the slips of one who types Hebrew."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import pairwise, permutations
from pathlib import Path

from lexdb.languages.data_files import rows
from lexdb.languages.he.letters import medial, with_final

_BY_EAR, _NEXT_KEY = 0.5, 0.7
_ROWS = rows(Path(__file__).with_name("typing.txt"))


def listed(kind: str) -> list[list[str]]:
    return [fields for own, *fields in _ROWS if own == kind]


def retyped(keys: str) -> str | None:
    latin, hebrew = ("".join(row[side] for row in listed("keys")) for side in (0, 1))
    for typed, meant in (latin, hebrew), (hebrew, latin):
        if all(key in typed or key == '"' for key in keys.lower()):
            return keys.lower().translate(str.maketrans(typed, meant))
    return None


def slips(word: str) -> Iterator[tuple[str, float]]:
    """One who spells by ear often does so twice in a word."""
    letters = medial(word)
    for once in _by_ear(letters):
        yield with_final(once), _BY_EAR
        yield from ((with_final(twice), 3 * _BY_EAR) for twice in _by_ear(once))
    for at, key in enumerate(word):
        yield from (
            (with_final(letters[:at] + medial(each) + letters[at + 1 :]), _NEXT_KEY) for each in _beside().get(key, ())
        )


def _by_ear(letters: str) -> Iterator[str]:
    [[vowels]] = listed("vowels")
    for at, letter in enumerate(letters):
        before, after = letters[:at], letters[at + 1 :]
        yield from (before + other + after for other in _alike().get(letter, ()))
        if at and not letter.isascii():
            yield from (before + vowel + letter + after for vowel in vowels)
            yield from [before + after] * (letter in vowels)


@cache
def _alike() -> dict[str, list[str]]:
    alike = defaultdict(list)
    for one, other in (pair for [group] in listed("sound") for pair in permutations(group, 2)):
        alike[one].append(other)
    return dict(alike)


@cache
def _beside() -> dict[str, list[str]]:
    """Each row of keys stands half a key to the right of the one above."""
    beside = defaultdict(list)
    for layout in zip(*listed("keys"), strict=True):
        pairs = [pair for row in layout for pair in pairwise(row)]
        for upper, lower in pairwise(layout):
            pairs += [*zip(upper, lower, strict=False), *zip(upper[1:], lower, strict=False)]
        for one, other in pairs:
            beside[one].append(other)
            beside[other].append(one)
    return dict(beside)
