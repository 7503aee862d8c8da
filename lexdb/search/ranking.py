"""Reordering the best of the engine's hits. Nothing here makes a hit or loses one."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from lexdb.search.snippets import Match, densest

DEPTH = 50
"""How many hits are reordered."""
K1, B = 1.2, 0.75
CLOSE_WORDS, CLOSENESS = 20, 0.5
GRAM_SIZES, GRAMS = (3, 4), 0.15
PASSAGE = 3000
"""Character n-grams are compared in this many characters of a document, around its best run of matches."""


class Candidate(NamedTuple):
    number: int
    lengths: tuple[int, int]
    """The words of the title and of the text."""
    matches: tuple[list[Match], list[Match]]


def rarity(having: int, documents: int) -> float:
    """BM25's inverse document frequency, as Lucene has it. That of FTS5 is 0 for a word in half of the documents."""
    return math.log(1 + (documents - having + 0.5) / (having + 0.5))


def _saturated(count: int, relative_length: float) -> float:
    return count * (K1 + 1) / (count + K1 * (1 - B + B * relative_length))


def lemma_score(candidate: Candidate, average_length: float) -> float:
    """BM25, with all the words of a query's word counted as one, plus the weight of those that stand close together."""
    counts: dict[int, list[float]] = {}
    for matches in candidate.matches:
        for match in matches:
            counts.setdefault(match.part, []).append(match.weight)
    length = sum(candidate.lengths) / average_length
    close = max(densest(matches, CLOSE_WORDS)[0] for matches in candidate.matches)
    return sum(max(weights) * _saturated(len(weights), length) for weights in counts.values()) + CLOSENESS * close


def passage(candidate: Candidate, text: str) -> str:
    if len(text) <= PASSAGE:
        return text
    middle = len(text) * densest(candidate.matches[1], CLOSE_WORDS)[1] // max(1, candidate.lengths[1])
    start = max(0, min(middle - PASSAGE // 2, len(text) - PASSAGE))
    return text[start : start + PASSAGE]


def gram_scores(words: Sequence[str], passages: Sequence[str]) -> list[float]:
    """BM25 of the words' character n-grams among these passages, whose words have a space on each side."""
    padded = [f" {word} " for word in words]
    grams = {word[at : at + size]: None for word in padded for size in GRAM_SIZES for at in range(len(word) - size + 1)}
    average = sum(map(len, passages)) / len(passages)
    scores = [0.0] * len(passages)
    for gram in grams:
        counts = [(at, text.count(gram)) for at, text in enumerate(passages) if gram in text]
        weight = GRAMS * rarity(len(counts), len(passages))
        for at, count in counts:
            scores[at] += weight * _saturated(count, len(passages[at]) / average)
    return scores
