"""Reordering the best of an engine's hits, lexdb's own or any other's. Nothing here makes a hit or loses one."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from lexdb._ext.analyzer import Likeness, TextTerms
from lexdb._ext.matches import Matches
from lexdb.search.query.tree import Choice, Phrase, Query, Resolved, Slots, Word, leaves, words_of
from lexdb.store.caches import Cache, word_size
from lexdb.terms.source import EXACT, LONGEST_TERM, MINOR, TermSource, likely
from lexdb.terms.tolerance import LOOSE_WEIGHT, Tolerance

DEPTH = 50
"""How many hits are reordered."""
K1, B = 1.2, 0.75
TITLE = 2
"""How many times a match in the title counts."""
CLOSENESS = {6: 0.75, 20: 1.0}
"""For a run of this many words, the share of its matches' weight that is added again."""
GRAMS = 0.15
PASSAGE = 3000
"""Letters and roots are compared in this many characters of a document, around its best run of matches."""
SUBJECT = 3
"""The best hit for fewer words than this says little about what the user means."""

Match = tuple[int, int, int, float]
"""Words in a row that match a part of the query: their position, how many they are, the part, and its weight."""


class Shares(NamedTuple):
    """How much some parts of a score count."""

    bm25: float
    relatives: float
    feedback: float
    """How many times its own score the best hit lends to one with just its words."""


KNOWN_CORPUS, HITS_ALONE = Shares(1, 1.5, 2), Shares(0.5, 3, 1)


class QueryWord(NamedTuple):
    text: str
    importance: float
    terms: tuple[str, ...]
    relatives: tuple[str, ...]
    """Its terms, and the lemmas that share its root."""


class Part(NamedTuple):
    """A word or a phrase of a query, with its alternatives and its other spellings."""

    number: int
    importance: float
    """That of a match of one of its sequences."""
    typed: Choice | None
    """The part as it was typed, if this sequence is another spelling of it."""


class Ranking:
    """Threads may share it. `terms` gives each word its exact term and all its lemmas that may count.

    Their other spellings are needed only by one who `finds_matches` in the hits' texts, as an index need not.
    """

    def __init__(self, source: TermSource, terms: TextTerms | None = None, finds_matches: bool = True) -> None:
        self.source, self.tolerance = source, Tolerance(source)
        self.terms = terms or TextTerms(source, self.tolerance if finds_matches else None, 0, EXACT, LONGEST_TERM)
        self.importance = Cache(source.budget, word_size, source.importance)
        self._words = Cache[tuple[str, float], QueryWord](source.budget, lambda _, word: 600 + 90 * len(word.relatives))

    def importance_of(self, leaf: Word | Phrase) -> float:
        if isinstance(leaf, Phrase):
            return math.sqrt(len(leaf.words))
        return self.importance[leaf.text] if leaf.match == "lemma" else 1.0

    def parts(self, query: Query, tree: Resolved) -> dict[Slots, Part]:
        """By each wanted sequence of the resolved query."""
        own: dict[Slots, Part] = {}
        loose: dict[Slots, Part] = {}
        for number, (leaf, choice) in enumerate(zip(leaves(query, False), leaves(tree, False), strict=True)):
            importance = self.importance_of(leaf)
            for slots in choice.sequences:
                own.setdefault(slots, Part(number, importance, None))
            for slots in choice.loose:
                loose.setdefault(slots, Part(number, LOOSE_WEIGHT * importance, choice))
        return loose | own

    def main_words(self, query: Query, epsilon: float) -> list[QueryWord]:
        """Those that are compared by their letters and their roots."""
        texts = dict.fromkeys(word.text for word in words_of(query) if word.is_written)
        return [self.word(text, epsilon) for text in texts if self.importance[text] >= MINOR]

    def word(self, text: str, epsilon: float) -> QueryWord:
        if known := self._words.get((text, epsilon)):
            return known
        source, normal = self.source, self.source.normalize(text)
        lemmas = [lemma for lemma, _ in likely(source.sought(text), epsilon)]
        terms = tuple(term[:LONGEST_TERM] for term in (EXACT + normal, *lemmas))
        roots = source.roots(text, epsilon) if self.importance[text] >= MINOR else []
        family = (lemma for root in roots for lemma in source.family(root))
        return self._words.keep((text, epsilon), QueryWord(normal, self.importance[text], terms, (*terms, *family)))


def lemma_score(matches: Matches, relative_length: float, shares: Shares) -> float:
    """BM25, with all the words of a query's word counted as one, plus the weight of those that stand close together."""
    score = shares.bm25 * matches.bm25(TITLE, K1, K1 * (1 - B + B * relative_length))
    for words, share in CLOSENESS.items():
        score += share * matches.densest(words)[0]
    return score


def passage_start(matches: Matches, words: int, characters: int) -> int:
    """Where to compare a text of so many words and characters."""
    if characters <= PASSAGE:
        return 0
    middle = characters * matches.densest(max(CLOSENESS))[1] // max(1, words)
    return max(0, min(middle - PASSAGE // 2, characters - PASSAGE))


def with_likeness(
    scores: Sequence[float], words: Sequence[QueryWord], likeness: Likeness, shares: Shares
) -> list[float]:
    """Add credit for the words' character n-grams, and for a relative of a word that is absent.

    Hits on one subject share their words, so each then gains by its cosine with the best hit, which stays first.
    """
    letters = likeness.of_letters([(word.text, GRAMS * word.importance) for word in words], K1, B)
    roots = likeness.of_relatives([(word.terms, word.relatives, shares.relatives * word.importance) for word in words])
    summed = list(map(sum, zip(scores, letters, roots, strict=True)))
    if len(words) < SUBJECT:
        return summed
    most = max(summed)
    cosines = likeness.cosines(summed.index(most))
    return [score + shares.feedback * most * cosine for score, cosine in zip(summed, cosines, strict=True)]
