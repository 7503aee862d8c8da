"""What the words around a word say for each of its senses. The weights are on the scale of log odds."""

from collections.abc import Sequence

from lexdb.clauses.meaning.phrases import Structure
from lexdb.clauses.meaning.words import ADJECTIVE, NOMINAL, OTHER, PREPOSITION, QUANTIFIER, Word

WINDOW = 12

_WORD_BESIDE, _FEATURE_BESIDE = 5.5, 1.5
_WORD_NEAR, _FEATURE_NEAR = 2.0, 0.9
_PHRASE, _FORM, _GRAMMAR = 4.0, 2.2, 1.0
_NOTHING: frozenset[str] = frozenset()


def scores(words: Sequence[Word], at: int, structure: Structure) -> list[float]:
    """One for each sense of the word at `at`."""
    word = words[at]
    around = [each.keys for each in words[max(0, at - WINDOW) : at + WINDOW + 1] if each.lemma != word.lemma]
    near, before, after = _NOTHING.union(*around), _before(words, at), _after(words, at, structure)
    marker = structure.markers.get(at) or word.marker
    own = dict.fromkeys((*word.tags, f"{marker}+"), _GRAMMAR) | {f"{marker}+{word.form}": _PHRASE}
    own[f"+{word.form}"] = _FORM
    found = []
    for concept in word.concepts:
        cues, score = concept.cues, concept.prior
        for cue in cues.own.intersection(own):
            score += own[cue]
        for beside in (cues.before & before, cues.after & after):
            if beside:
                score += _FEATURE_BESIDE if all(map(str.isascii, beside)) else _WORD_BESIDE
        for cue in cues.near & near:
            score += _FEATURE_NEAR if cue.isascii() else _WORD_NEAR
        found.append(score)
    return found


def _before(words: Sequence[Word], at: int) -> frozenset[str]:
    """The keys of the word before, and the spellings of the small words on the way to it."""
    found = _NOTHING
    for word in reversed(words[max(0, at - 2) : at] if not words[at].opens else ()):
        if word.kind not in (PREPOSITION, QUANTIFIER, OTHER):
            return found | word.keys
        found |= word.spellings
    return found


def _after(words: Sequence[Word], at: int, structure: Structure) -> frozenset[str]:
    """Likewise for the word after, and for the adjectives and nouns further on that belong to this one."""
    found = _NOTHING
    for later in range(at + 2, at + 5):
        if at in (structure.described.get(later), structure.dependents.get(later)):
            found |= words[later].spellings
    if structure.described.get(at + 1) == at and at + 2 < len(words) and words[at + 2].marker:
        # An adjective does not part a noun from its preposition: הבית השני בשיר.
        found |= {words[at + 2].written}
    for word in words[at + 1 : at + 3]:
        if word.kind != PREPOSITION and (word.marker or word.opens or word.is_joined):
            # It starts another phrase, so only a cue that is written with its particle is meant for it.
            return found | {word.written, word.marker}
        if word.kind not in (PREPOSITION, QUANTIFIER, OTHER):
            return found | (word.keys if word.kind in (NOMINAL, ADJECTIVE) else word.spellings)
        found |= word.spellings
        if word.kind == PREPOSITION and structure.dependents.get(at + 2) != at:
            break
    return found
