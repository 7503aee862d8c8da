"""The forms of a phrase under one match: every way to inflect its words so that they still agree."""

from collections.abc import Mapping
from functools import lru_cache
from itertools import islice, product
from typing import NamedTuple

from lexdb.features import Features
from lexdb.phrases.alphabets import spelt_like
from lexdb.phrases.conditions import Facts
from lexdb.phrases.matching import Match
from lexdb.phrases.rules import Rules, Slot
from lexdb.phrases.splitting import Pieces
from lexdb.phrases.words import Agreement, Spelling, Vocabulary, unify

MAX_FORMS = 2000
"""Of one class, before prefixes."""


class Cell(NamedTuple):
    text: str
    features: Mapping[str, str]
    first: Spelling
    """The first word, which takes the prefixes."""
    rest: str
    """What follows the first word."""


def cells(vocabulary: Vocabulary, pieces: Pieces, match: Match) -> tuple[list[Cell], bool]:
    """The forms in the order of the paradigm, and whether there were more than the cap."""
    slots = match.rule.slots
    head = next((slot for slot in slots if slot.is_head), None)
    rows: list[tuple[Agreement, tuple[list[tuple[str, Spelling]], ...]]] = [(frozenset(), ())]
    was_cut = False
    for at in range(len(slots)):
        column = _column(vocabulary, pieces, match, at)
        rows = [
            (both, (*chosen, texts))
            for agreement, chosen in rows
            for own, texts in column
            if (both := unify(agreement, own)) is not None
        ]
        was_cut |= len(rows) > MAX_FORMS
        del rows[MAX_FORMS:]
    described = [(*_described(vocabulary.rules, slots, head, agreement), chosen) for agreement, chosen in rows]
    described.sort(key=lambda row: row[0])
    lead, *gaps = pieces.gaps
    found: dict[tuple[str, int], Cell] = {}
    for _, features, (firsts, *others) in described:
        for words in islice(product(*others), MAX_FORMS + 1):
            rest = gaps[0] + "".join([word[0] + gap for word, gap in zip(words, gaps[1:], strict=True)])
            for first, spelling in firsts:
                text = lead + first + rest
                found.setdefault((text, id(features)), Cell(text, features, spelling, rest))
        if len(found) > MAX_FORMS:
            return list(found.values())[:MAX_FORMS], True
    return list(found.values()), was_cut


def _column(
    vocabulary: Vocabulary, pieces: Pieces, match: Match, at: int
) -> list[tuple[Agreement, list[tuple[str, Spelling]]]]:
    """How one word may be written, by what it then agrees with."""
    slot, option, typed = match.rule.slots[at], match.options[at], pieces.words[at].text
    reading, fold = option.reading, vocabulary.snapshot.fold
    is_respelt = vocabulary.snapshot.profile.ignore_case and fold(typed) != typed

    def text(spelling: Spelling) -> str:
        written = vocabulary.written(reading.prefix if at else "", spelling)
        return spelt_like(typed, written, fold) if is_respelt else written

    if slot.varying:
        table = vocabulary.table(slot, option)
        return [(agreement, [(text(each), each) for each in spellings]) for agreement, spellings in table]
    fixed = text(reading.spelling) if not at else typed if is_respelt else fold(typed)
    return [(option.agreement, [(fixed, reading.spelling)])]


@lru_cache(maxsize=1 << 13)
def _described(
    rules: Rules, slots: tuple[Slot, ...], head: Slot | None, agreement: Agreement
) -> tuple[tuple[int, ...], Features]:
    """A form's rank and features: those of the head, and the others in which any word inflects."""
    values = dict(agreement)
    keys = [key for slot in slots for key in slot.shared if key[1] in slot.varying] + list(head.shared if head else ())
    facts: Facts = {key[1]: values[key] for key in keys if key in values}
    return rules.rank(facts), _features("|".join(f"{name}={','.join(sorted(facts[name]))}" for name in sorted(facts)))


_features = lru_cache(maxsize=1 << 12)(Features)
