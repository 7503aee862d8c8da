"""How well the phrases of a clause fill a frame."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from lexdb.clauses.meaning.entries import BARE, OBJECT, SUBJECT, Slot
from lexdb.clauses.meaning.phrases import Phrase
from lexdb.clauses.meaning.words import ADJECTIVE, Word

NAMED, FITS, MAY_FIT, OPEN, CLASHES = 6.0, 2.0, 0.6, 0.0, -1.5
"""A word is named by a slot; has its features in its usual sense, or in another; is not known to; or lacks them."""

_MARKED = 1.8
_UNMARKED = 0.3
_TIME = "time"
"""A bare noun of time says when or how long, unless the frame asks for it."""
_UNCONFIRMED = -0.4
_MISSING = -1.2
_NO_IDIOM = -math.inf
_STRAY_OBJECT = -1.5
_CIRCUMSTANCES = frozenset(("place", "time", "goal", "source", "agent", "instrument", "cause", "amount"))
"""Almost any verb can have these, so they say little about its sense unless the frame requires them."""
_PER_TOKEN, _FRONTED, _OPTIONAL = 0.85, 0.6, 0.5


class Filling(NamedTuple):
    slot: Slot
    phrase: Phrase
    fit: float


def fit(slot: Slot, word: Word | None) -> float:
    if word is None:
        return CLASHES if slot.is_idiom else OPEN
    if not slot.lemmas.isdisjoint(word.spellings):
        return NAMED
    if not slot.features:
        return CLASHES if slot.lemmas else OPEN
    if not slot.features.isdisjoint(word.keys):
        return FITS
    if not word.features:
        return OPEN
    return CLASHES if slot.features.isdisjoint(word.features) else MAY_FIT


def fill(slots: Sequence[Slot], verb: Word | None, at: int, phrases: Sequence[Phrase]) -> tuple[float, list[Filling]]:
    """A score, and the phrase in each slot that has one. `at` is the verb's place."""
    offers = []
    for number, slot in enumerate(slots):
        for phrase in phrases:
            gain = _admits(slot, phrase, verb, at)
            if gain is None:
                continue
            fitness = fit(slot, phrase.word)
            if fitness == CLASHES and (slot.is_idiom or slot.is_optional or phrase.is_borrowed or gain == _MARKED):
                continue
            # Nearly every verb takes people as its subject, so that says little about its sense.
            worth = fitness / 2 if SUBJECT in slot.markers and fitness == FITS else fitness
            if fitness == OPEN and (slot.features or slot.lemmas) and SUBJECT not in slot.markers:
                worth = _UNCONFIRMED
            offers.append(((gain + worth) * _trust(slot, phrase, at), -number, phrase, fitness))
    offers.sort(key=lambda offer: offer[:2], reverse=True)
    score, filled, used = 0.0, {}, []
    for gain, number, phrase, fitness in offers:
        if -number not in filled and phrase not in used:
            filled[-number] = Filling(slots[-number], phrase, fitness)
            used.append(phrase)
            score += gain
    for number, slot in enumerate(slots):
        if number not in filled and not slot.is_optional:
            # Hebrew drops subjects freely.
            score += _NO_IDIOM if slot.is_idiom else 0 if SUBJECT in slot.markers else _MISSING
    for phrase in phrases:
        if phrase.marker == OBJECT and phrase not in used:
            return score + _STRAY_OBJECT, list(filled.values())
    return score, list(filled.values())


def _trust(slot: Slot, phrase: Phrase, at: int) -> float:
    """Less, the likelier it is that the phrase belongs to something else."""
    distance = phrase.head - at
    trust = _PER_TOKEN ** max(0, abs(distance) - 2)
    if distance < 0 and phrase.marker != BARE:
        trust *= _FRONTED
    return trust * _OPTIONAL if slot.is_optional and slot.role in _CIRCUMSTANCES else trust


def _admits(slot: Slot, phrase: Phrase, verb: Word | None, at: int) -> float | None:
    """What it is worth that a phrase has the slot's marker; None if it has not."""
    marker, word = phrase.marker, phrase.word
    if marker != BARE or word is None:
        return None if marker not in slot.markers else 2 * _UNMARKED if marker == OBJECT else _MARKED
    if word.kind != ADJECTIVE:
        if SUBJECT in slot.markers and (verb is None or _can_be_subject(phrase, word, verb)):
            return 2 * _UNMARKED if phrase.head < at else _UNMARKED
        # A definite object would have את.
        is_indefinite = word.pos == "NOUN" and not word.has_article
        if _TIME in word.keys and _TIME not in slot.features and slot.lemmas.isdisjoint(word.spellings):
            return None
        if OBJECT in slot.markers and (phrase.is_borrowed or (phrase.head > at and is_indefinite)):
            return _UNMARKED
    return _UNMARKED if BARE in slot.markers and phrase.head > at else None


def _can_be_subject(phrase: Phrase, word: Word, verb: Word) -> bool:
    persons_agree = phrase.is_several or not verb.person or not word.person or word.person in verb.person
    return persons_agree and not verb.is_infinitive and phrase.agrees_with(verb)


def adjunct_role(adjuncts: Sequence[Slot], phrase: Phrase) -> str | None:
    for slot in adjuncts:
        if phrase.marker in slot.markers and (not slot.features or fit(slot, phrase.word) >= FITS):
            return slot.role
    return None
