"""Replacing the words of a query that find nothing by the likeliest near ones of the corpus."""

import math
import re
import sys
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from lexdb.search.index.ranker import Ranker
from lexdb.search.query.matching import MatchOptions
from lexdb.search.query.parsing import parse_query
from lexdb.search.query.scanning import OPERATORS
from lexdb.search.query.tree import Phrase, Query, Word, leaves, map_leaves, without, words_of
from lexdb.terms.source import EXACT
from lexdb.terms.tolerance import BARE
from lexdb.text.tokens import script_of

MOST_CORRECTED = 8
_SHORTEST, _LONGEST, _ALPHABET = 3, 30, 33
_ONE_WAY, _ANY_LETTER = 0.6, 1.0
"""The cost of a slip that has one way to happen, such as a swap, and of one that might have been any other letter."""
_COST, _COMMON, _KNOWN, _AS_SPELT, _SUBJECT, _NEIGHBOURS = 3.8, 0.15, 1.0, 2.8, 0.65, 0.5
"""What counts in a near word's score: its slip, its documents, that the lexicon has it, that the corpus has this very
form, that it stands in the best hits of the rest of the query, and that it stands beside its neighbours there."""
_HITS, _FINALISTS, _SHARPNESS, _CHANCE_NEIGHBOURS = 50, 30, 3, 10
_CHUNK = re.compile(r"""[^\s"()=*+-]+(?:"\w(?!\w))?""")


def corrected(ranker: Ranker, typed: str | Query, asked: Query, matching: MatchOptions) -> tuple[str, Query] | None:
    """What was typed, and parsed as `asked`, with its corrections: a text and a tree. None if there are none."""
    source = ranker.source
    if not isinstance(typed, str):
        changes = _Corrector(ranker, typed, matching).changes()
        tree = map_leaves(typed, lambda leaf: _changed(leaf, changes))
        return (" ".join(word.text for word in words_of(tree)), tree) if changes else None
    wanted = {word.text for word in words_of(asked)}

    def retyped(chunk: re.Match[str]) -> str:
        is_wanted = wanted.issuperset(source.tokenizer.words(chunk[0]))
        return _retyped(ranker, chunk[0], matching) if is_wanted else chunk[0]

    text = _CHUNK.sub(retyped, typed)
    query = asked if text == typed else parse_query(source, text)
    if query is None:
        return None
    changes = _Corrector(ranker, query, matching).changes()
    for token in reversed(source.tokenizer.tokens(text, False)):
        text = text[: token.start] + changes.get(token.text, token.text) + text[token.end :]
    return (text, query) if text != typed and (query := parse_query(source, text)) else None


def _changed(leaf: Word | Phrase, changes: dict[str, str]) -> Word | Phrase:
    if isinstance(leaf, Word):
        return replace(leaf, text=changes.get(leaf.text, leaf.text))
    return replace(leaf, words=tuple(replace(word, text=changes.get(word.text, word.text)) for word in leaf.words))


def _retyped(ranker: Ranker, keys: str, matching: MatchOptions) -> str:
    """What was meant by keys that were pressed in the wrong layout, where some letters come out as punctuation."""
    source = ranker.source

    def finds(text: str) -> bool:
        return all(any(ranker.places(Word(word), matching, True)) for word in source.tokenizer.words(text))

    if keys in OPERATORS or not 1 < len(keys) <= _LONGEST or finds(keys) or source.knows(keys):
        return keys
    for own in dict.fromkeys([keys, keys.rstrip("?!"), keys.rstrip("?!.,")]):
        meant = source.orthography.retyped(own) or ""
        words = source.tokenizer.words(meant)
        if len(words) == 1 and len(words[0]) > 1 and _is_real(ranker, words[0]) and finds(meant):
            return meant + keys[len(own) :]
    return keys


def _is_real(ranker: Ranker, word: str) -> bool:
    """A guess finds something for many a string of letters."""
    normal = ranker.source.normalize(word)
    terms = [EXACT + normal, word, BARE + ranker.source.orthography.unfinished(normal)]
    return ranker.source.knows(word) or bool(ranker.vocabulary.present(terms))


class _Corrector:
    def __init__(self, ranker: Ranker, query: Query, matching: MatchOptions) -> None:
        self._ranker, self._source, self._query, self._matching = ranker, ranker.source, query, matching
        self._words, self._size = list(words_of(query)), max(1, ranker.contents.documents.size)

    def changes(self) -> dict[str, str]:
        doubtful = list(islice(self._doubtful_words(), MOST_CORRECTED))
        rest = without(self._query, doubtful.__contains__) if doubtful else None
        ranked = self._ranker.ranked(rest, self._matching, range(_HITS), True)[0] if rest else []
        weights = {candidate.place: score**_SHARPNESS for candidate, score in ranked if score > 0}
        total = sum(weights.values())
        shares = {place: weight / total for place, weight in weights.items()}
        return {word.text: best for word in doubtful if (best := self._likeliest(word, shares))}

    def _count(self, leaf: Word | Phrase, in_any_spelling: bool = False) -> int:
        """A document that has it in two ways counts twice."""
        return sum(each.having for each in self._ranker.places(leaf, self._matching, in_any_spelling))

    def _doubtful_words(self) -> Iterator[Word]:
        """Those that find nothing, or find only by a guess, since neither the lexicon nor the corpus has them."""
        for leaf in dict.fromkeys(leaves(self._query, False)):
            if isinstance(leaf, Phrase) and self._count(leaf, True):
                continue
            for word in words_of(leaf):
                letters = self._source.normalize(word.text)
                if word.is_written and not word.typed and _SHORTEST <= len(letters) <= _LONGEST:
                    is_real = self._source.knows(word.text) or self._count(Word(word.text, "exact"))
                    if not any(map(str.isdigit, letters)) and not (is_real and self._count(word, True)):
                        yield word

    def _likeliest(self, word: Word, shares: dict[int, float]) -> str | None:
        """`shares` has the best hits of the rest of the query."""
        least = self._surprise(word, shares, True) + 1 if self._count(word, True) else 0
        if least and not shares:
            return None
        scores = {}
        for text, cost in sorted(self._near_words(self._source.normalize(word.text)).items()):
            if documents := self._count(Word(text, word.match)):
                is_known, is_spelt_so = self._source.knows(text), bool(self._count(Word(text, "exact")))
                scores[text] = (
                    _COMMON * math.log(documents) + _KNOWN * is_known + _AS_SPELT * is_spelt_so - _COST * cost
                )
        surprises = {}
        for text in sorted(scores, key=scores.__getitem__, reverse=True)[:_FINALISTS]:
            surprises[text] = self._surprise(Word(text, word.match), shares)
            scores[text] += _SUBJECT * surprises[text] + _NEIGHBOURS * self._beside_neighbours(word, Word(text))
        best = max(surprises, key=scores.__getitem__, default=None)
        # What finds something gives way only to a word that the rest of the query speaks for.
        return best if best and surprises[best] >= least else None

    def _surprise(self, word: Word, shares: dict[int, float], in_any_spelling: bool = False) -> float:
        """The logarithm of how much likelier a word is in some hits than anywhere."""
        ways = self._ranker.places(word, self._matching, in_any_spelling)
        share = sum(share for place, share in shares.items() if any(each.is_in(place) for each in ways))
        return math.log1p(share * self._size / self._count(word, in_any_spelling)) if share else 0

    def _beside_neighbours(self, typed: Word, near: Word) -> float:
        at = self._words.index(typed)
        pairs = [(word, near) for word in self._words[at - 1 : at]] + [
            (near, word) for word in self._words[at + 1 : at + 2]
        ]
        by_chance = _CHANCE_NEIGHBOURS * max(1, self._count(near)) / self._size
        return sum(math.log1p(self._count(Phrase(pair)) / by_chance) for pair in pairs)

    def _near_words(self, word: str) -> dict[str, float]:
        """Those that the corpus may have, each with its least cost."""
        source, costs = self._source, dict[str, float]()
        # An alphabet stands together in Unicode, but for some letters with accents.
        near = map(chr, range(max(0, ord(word[-1]) - _ALPHABET), min(ord(word[-1]) + _ALPHABET, sys.maxunicode)))
        letters = sorted({*near, *word, *self._ranker.vocabulary.letters})
        letters = [
            each
            for each in letters
            if each.isalpha() and each == each.lower() and script_of(each) == script_of(word[-1])
        ]
        rules = source.orthography
        edits = ((rules.finished(text), cost) for text, cost in _edits(rules.unfinished(word), letters))
        for text, cost in (*edits, *rules.slips(word)):
            costs[text] = min(cost, costs.get(text, cost))
        costs = {
            text: cost
            for text, cost in costs.items()
            if text != word and text == rules.finished(rules.unfinished(text))
        }
        # The corpus may have a name behind another prefix.
        starts = [0, *(at for at in range(1, len(word) - _SHORTEST) if word[:at] in source.prefixes)]
        terms = {text: [EXACT + text, *(text[at:] for at in starts if text[:at] == word[:at])] for text in costs}
        present = self._ranker.vocabulary.present(term for own in terms.values() for term in own)
        return {text: costs[text] for text in costs if source.knows(text) or not present.isdisjoint(terms[text])}


def _edits(word: str, letters: list[str]) -> Iterator[tuple[str, float]]:
    for at in range(len(word) + 1):
        before, rest = word[:at], word[at:]
        yield from ((before + letter + rest, _ONE_WAY) for letter in letters)
        if rest:
            yield before + rest[1:], _ONE_WAY if rest[0] == rest[1:2] else _ANY_LETTER
            yield before + rest[1:2] + rest[0] + rest[2:], _ONE_WAY
            yield from ((before + letter + rest[1:], _ANY_LETTER) for letter in letters)
