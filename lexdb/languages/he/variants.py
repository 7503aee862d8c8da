"""Variant spellings of a word, by the steps in variants.txt."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from lexdb.languages.data_files import rows
from lexdb.languages.he.letters import medial, with_final
from lexdb.languages.rules import Respellings

# Nearly any shorter word is one letter away from another, and no longer one is in the lexicon.
_SHORTEST, _LONGEST = 3, 20


class _Step(NamedTuple):
    likelihood: float
    is_twice: bool
    changes: list[tuple[re.Pattern[str], str]]

    def apply(self, word: str) -> list[str]:
        return [
            word[: match.start()] + replacement + word[match.end() :]
            for pattern, replacement in self.changes
            for match in pattern.finditer(word)
        ]


@cache
def _steps() -> list[_Step]:
    steps: list[_Step] = []
    for first, second, *rest in rows(Path(__file__).with_suffix(".txt")):
        if first == "step":
            steps.append(_Step(float(second), "twice" in rest, []))
        else:
            steps[-1].changes.append((re.compile(first), second.replace("0", "")))
    return steps


def respellings(word: str) -> Iterator[Respellings]:
    if len(word) > _LONGEST:
        return
    mended = with_final(medial(word))
    yield Respellings([spelling for spelling in {mended: 0, medial(word): 0} if spelling != word], 1)
    for step in _steps():
        if step.likelihood == 1 or len(word) >= _SHORTEST:
            words = step.apply(mended)
            if step.is_twice:
                words = [twice for once in words for twice in step.apply(once)]
            yield Respellings(list(dict.fromkeys(map(with_final, words))), step.likelihood)
