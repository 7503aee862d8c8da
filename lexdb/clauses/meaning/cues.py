"""What the words around a word say for each of its senses."""

from collections.abc import Sequence

from lexdb.clauses.meaning.entries import Concept
from lexdb.clauses.meaning.phrases import Structure
from lexdb.clauses.meaning.words import NOMINAL, OTHER, PREPOSITION, QUANTIFIER, Word

WINDOW = 12

_NOT_FIRST = -1.0
_WORD_BESIDE, _FEATURE_BESIDE = 5.0, 2.2
_WORD_NEAR, _FEATURE_NEAR = 1.8, 1.1
_OWN = 1.3


def scores(words: Sequence[Word], at: int, structure: Structure) -> list[float]:
    """One for each sense of the word at `at`. The first sense is the commonest, and starts ahead."""
    word = words[at]
    near = frozenset().union(*[each.keys for each in words[max(0, at - WINDOW) : at + WINDOW + 1] if each is not word])
    before, after = _beside(words, at, -1), _beside(words, at, 1)
    if structure.described.get(at + 2) == at:
        after |= words[at + 2].spellings
    own = word.own | {f"{structure.markers.get(at) or word.marker}+"}
    return [
        _score(concept, before, after, near, own) + (_NOT_FIRST - rank / 100 if rank else 0)
        for rank, concept in enumerate(word.concepts)
    ]


def _score(
    concept: Concept, before: frozenset[str], after: frozenset[str], near: frozenset[str], own: frozenset[str]
) -> float:
    cues = concept.cues
    score = _OWN * len(cues.own & own)
    for found in (cues.before & before, cues.after & after):
        if found:
            score += _FEATURE_BESIDE if all(map(str.isascii, found)) else _WORD_BESIDE
    for cue in cues.near & near:
        score += _FEATURE_NEAR if cue.isascii() else _WORD_NEAR
    return score


def _beside(words: Sequence[Word], at: int, step: int) -> frozenset[str]:
    """The keys of the next word that way, and the spellings of the small words on the way to it."""
    found: frozenset[str] = frozenset()
    for place in range(at + step, at + 3 * step, step):
        if not 0 <= place < len(words):
            break
        word = words[place]
        if word.kind not in (PREPOSITION, QUANTIFIER, OTHER):
            # A noun with a particle of its own starts another phrase, so its kind says nothing of this one.
            is_apart = step > 0 and word.kind == NOMINAL and (word.marker or word.is_joined or word.opens)
            return found | (word.spellings if is_apart else word.keys)
        found |= word.spellings
    return found
