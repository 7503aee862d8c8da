"""Adding to a query the other ways in which its words may be written."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from lexdb.search.query.tree import And, Near, Not, Or, Phrase, Query, Word, leaves
from lexdb.terms.tolerance import LATER_PIECE, Tolerance

MOST_WORDS = 100
"""A longer query is sought only as it is spelt, since engines limit their clauses."""
_MOST_REARRANGED = 20
"""In a longer query, each word of a phrase stays one word."""
_LONGEST_RUN, _MOST_STEPPED_OVER = 5, 3
_PIECE = Word(LATER_PIECE, "loose")

_Leaf = Word | Phrase


def with_spellings(tolerance: Tolerance, query: Query, has_signs: bool = True) -> Query:
    """Without `has_signs`, the engine's texts have lost the sign of a name such as C#."""
    size = sum(len(leaf.words) if isinstance(leaf, Phrase) else 1 for leaf in leaves(query))
    return _Speller(tolerance, has_signs, size).tree(query)


class _Speller:
    def __init__(self, tolerance: Tolerance, has_signs: bool, size: int) -> None:
        self._tolerance, self._has_signs, self._size = tolerance, has_signs, size

    def tree(self, query: Query) -> Query:
        if isinstance(query, Not):
            return Not(self.tree(query.wanted), self.tree(query.unwanted))
        if isinstance(query, And):
            return And(tuple(map(self.tree, query.parts)))
        if isinstance(query, Or):
            return Or(self._side_by_side(query.parts))
        if isinstance(query, Near):
            return replace(query, parts=tuple(map(self._in_any_spelling, query.parts)))
        return self._phrase(query) if isinstance(query, Phrase) else self._word(query)

    def _signed(self, word: Word) -> Word:
        return Word(word.typed, "loose") if self._has_signs and word.typed.endswith(("#", "+")) else word

    def _is_free(self, word: Query) -> bool:
        return isinstance(word, Word) and self._signed(word).match == "lemma" and self._size <= MOST_WORDS

    def _loose(self, word: Word) -> tuple[Word, ...]:
        return tuple(Word(text, "loose") for text in (word.text, word.typed) if text and self._is_free(word))

    def _word(self, word: Word) -> Word:
        if not self._is_free(word):
            return self._signed(word)
        shorter = [way for _, _, way in self._as_one([word], 1)]
        return replace(word, spellings=(*self._loose(word), *self._apart(word.text), *shorter))

    def _apart(self, text: str) -> list[_Leaf]:
        return [_leaf(list(map(Word, words))) for words in self._tolerance.apart(text)]

    def _in_any_spelling(self, leaf: _Leaf) -> _Leaf:
        """Each word shares its place with its other spellings, which then count as much."""
        others = tuple(map(self._in_any_spelling, leaf.alternatives))
        if isinstance(leaf, Phrase):
            return Phrase(tuple(map(self._shared, leaf.words)), others)
        return self._shared(leaf, others)

    def _shared(self, word: Word, others: tuple[_Leaf, ...] = ()) -> Word:
        return replace(self._signed(word), alternatives=(*others, *self._loose(word)))

    def _side_by_side(self, parts: Sequence[Query]) -> tuple[Query, ...]:
        """A word that stands for several of them matches in the place of each."""
        spelt = list(map(self.tree, parts))
        for start, end, word in self._as_one(parts):
            for at in range(start, end):
                if isinstance(part := spelt[at], Word):
                    spelt[at] = replace(part, spellings=(*part.spellings, word))
        return tuple(spelt)

    def _as_one(self, parts: Sequence[Query], shortest: int = 2) -> Iterator[tuple[int, int, _Leaf]]:
        """Each run of words that may be written as one, and that word."""
        for start in range(len(parts)):
            texts = []
            for end, part in enumerate(parts[start : start + _LONGEST_RUN], start + 1):
                if not isinstance(part, Word) or not self._is_free(part):
                    break
                texts.append(part.text)
                for text in self._tolerance.as_one(texts) if len(texts) >= shortest else ():
                    yield start, end, self._in_any_spelling(Word(text))

    def _phrase(self, phrase: Phrase) -> Phrase:
        typed = replace(phrase, words=tuple(map(self._signed, phrase.words)))
        if not any(map(self._is_free, phrase.words)) or phrase.words[-1].match == "start":
            return typed
        if any(map(_ending, phrase.words)):
            # So a text has it that was given no terms for tied words.
            whole = [each for word in typed.words for each in (word, *map(Word, _ending(word)))]
            typed = replace(typed, alternatives=(*typed.alternatives, Phrase(tuple(whole))))
        words = list(map(self._shared, phrase.words))
        changes: list[tuple[int, int, _Leaf]] = [(start, end, Word(text, "loose")) for start, end, text in phrase.ties]
        ways: list[_Leaf] = []
        if self._size <= _MOST_REARRANGED:
            runs = [*((at, at + 1, word.text) for at, word in enumerate(phrase.words)), *phrase.ties]
            changes += [(start, end, way) for start, end, text in runs for way in self._apart(text)]
            changes += self._as_one(phrase.words, 1)
            if [(start, end) for start, end, _ in phrase.ties] != [(0, len(words))]:
                ways += [*_stepping_over_pieces(words), *self._as_extracted(phrase.words)]
        for start, end, way in changes:
            ways.append(_leaf([*words[:start], *(way.words if isinstance(way, Phrase) else [way]), *words[end:]]))
        return replace(typed, spellings=(Phrase(tuple(words)), *ways))

    def _as_extracted(self, words: Sequence[Word]) -> Iterator[_Leaf]:
        """Text in visual order has its words from last to first, and two words may have lost their space."""
        if self._tolerance.may_be_backward(words[0].text):
            yield Phrase(tuple(Word(word.text, "loose") for word in reversed(words)))
        if len(words) == 2:
            yield Word(words[0].text + words[1].text, "exact")


def _ending(word: Word) -> list[str]:
    return [word.typed[len(word.text) + 1 :]] if word.typed[-1:].isalpha() else []


def _stepping_over_pieces(words: Sequence[Word]) -> Iterator[Phrase]:
    """A text may have an inner word in two or three pieces. Any piece of the first and the last will do."""
    inner = range(1, len(words) - 1)
    ways: list[Sequence[int]] = [(at,) for at in inner]
    if len(inner) <= _MOST_STEPPED_OVER:
        ways += [*((at, at) for at in inner), *(each for size in inner[1:] for each in combinations(inner, size))]
    for way in ways:
        yield Phrase(tuple(each for at, word in enumerate(words) for each in [word, *[_PIECE] * way.count(at)]))


def _leaf(words: Sequence[Word]) -> _Leaf:
    return Phrase(tuple(words)) if len(words) > 1 else words[0]
