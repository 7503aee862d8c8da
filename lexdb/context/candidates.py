"""What the sentence model sees of a word: a few candidate readings, each described by attributes."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from lexdb._ext.tagger import Word
from lexdb.analysis import Analysis

MAX_CANDIDATES = 6
_MOST_LEMMAS = 4
_LEAST_SHARE = 0.0005


class Attributes(NamedTuple):
    """Files name these by position, so new ones go at the end, and the spelling of old ones stays."""

    constant: str
    word: str
    lexeme: str
    prefixed_lexeme: str
    pos: str
    kind: str
    prefixed_kind: str
    face: str
    """What the word before meets first: the prefix, or else the part of speech."""
    agreement: str
    verb_kind: str
    source: str
    tag: str


@lru_cache(maxsize=8192)
def describe_tag(pos: str, features: Mapping[str, str]) -> tuple[str, str, str, str]:
    """A tag's kind, its agreement features, its kind with binyan and voice, and all of it."""

    def values(*names: str) -> str:
        return ",".join(filter(None, map(features.get, names)))

    suffix = "+" * any("[" in name for name in features)
    kind = f"{pos}:{values('VerbForm', 'Tense', 'Mood', 'Definite', 'Case', 'PronType')}{suffix}"
    agreement = f"{pos}:{values('Gender', 'Number', 'Person', 'Definite', 'Case')}"
    return kind, agreement, f"{kind}:{values('HebBinyan', 'Voice')}", f"{pos}:{features}"


def describe(analysis: Analysis) -> Attributes:
    prefix, form, lemma, _, _, pos, features, _, source = analysis
    kind, agreement, verb_kind, tag = describe_tag(pos, features)
    if source == "guess" and pos != "PUNCT":
        form = lemma = "?"
    return Attributes(
        "*",
        prefix + form,
        f"{lemma}:{pos}",
        f"{prefix}+{lemma}:{pos}",
        pos,
        kind,
        f"{prefix}+{kind}",
        f"{prefix}+" if prefix else pos,
        f"{prefix[-1:]}+{agreement}",
        verb_kind,
        f"{source if source != 'user' else 'lexicon'}:{prefix}+{pos}",
        tag,
    )


def candidates(analyses: tuple[Analysis, ...]) -> list[int]:
    """The places of the readings worth weighing: the best of each likely lemma, then the best of the rest."""
    if len(analyses) == 1:
        return [0]
    least = _LEAST_SHARE * analyses[0].weight
    likely = [at for at, each in enumerate(analyses) if each.weight >= least]
    if len(likely) <= _MOST_LEMMAS:
        return likely
    best_of_lemmas = sorted({analyses[at].lemma: at for at in reversed(likely)}.values())[:_MOST_LEMMAS]
    return sorted(list(dict.fromkeys(best_of_lemmas + likely))[:MAX_CANDIDATES])


def word_of(analyses: tuple[Analysis, ...], number_of: Callable[[str], int | None]) -> Word:
    """`number_of` gives an attribute's number in the model, if it has one."""
    described: list[tuple[int, float, Sequence[int | None]]] = []
    choices, lemmas = [], [each.lemma for each in analyses]
    for at in candidates(analyses):
        chosen = analyses[at]
        prior = math.log(max(chosen.weight, 1e-30))
        described.append((lemmas.index(chosen.lemma), prior, tuple(map(number_of, describe(chosen)))))
        choices.append((chosen.lemma, (chosen, *analyses[:at], *analyses[at + 1 :]) if at else analyses))
    return Word(described, choices)
