"""Guess the lemma of an unknown name or loanword, by guesses.txt and the look of those in the dictionary."""

import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path

from lexdb._ext.guessing import Guesser
from lexdb.features import Features
from lexdb.languages.data_files import rows
from lexdb.languages.he.facts import rootless_lemmas
from lexdb.languages.he.letters import FINAL_OF

_FORM = re.compile("""[א-ת](?:['"]?[א-ת]){0,39}'?""")
_ACRONYM = re.compile('[^"]+"[^"]')


@cache
def _statements(kind: str) -> list[list[str]]:
    found = rows(Path(__file__).with_suffix(".txt"))
    return [["" if field == "0" else field for field in fields] for own, *fields in found if own == kind]


def tags() -> list[tuple[str, Mapping[str, str]]]:
    return [(pos, Features(features)) for _, _, pos, features, _ in _statements("ending")]


def guesser() -> Guesser:
    return Guesser(
        particles={letters: float(odds) for letters, odds in _statements("particle")},
        other_particle=0.001,
        endings=[(of_form, of_lemma, float(odds)) for of_form, of_lemma, _, _, odds in _statements("ending")],
        is_form=_FORM.fullmatch,
        is_whole=_ACRONYM.fullmatch,
        shortest_stem=3,
        final_of=FINAL_OF,
        examples=rootless_lemmas,
        letters=26,  # with the two quotes, and the end of the word
    )
