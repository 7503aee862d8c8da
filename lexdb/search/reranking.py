"""Ranking another engine's hits from their texts alone."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from lexdb._ext.analyzer import Likeness, Passages, rarity
from lexdb._ext.matches import Matches
from lexdb.arguments import as_text, expect
from lexdb.errors import UsageError, WrongTypeError
from lexdb.search import ranking
from lexdb.search.query.matching import starting
from lexdb.search.query.spellings import with_spellings
from lexdb.search.query.tree import Query, Word, resolve, words_of
from lexdb.search.ranking import HITS_ALONE, Ranking
from lexdb.search.snippets import Snippet, snippet

_RARITY = 0.5
"""Every word counts 1, and this share of its rarity among the hits. That says little, since the query chose them."""
_ENGINE = 0.2
"""The engine knows the whole corpus. Its best hit gains this share of our best score, and its worst nothing."""


class Reranked(NamedTuple):
    position: int
    """Of the hit among the texts that were given."""
    score: float
    snippet: Snippet


def rerank(
    ranker: Ranking, query: Query | None, texts: Iterable[str], scores: Iterable[float] | None, epsilon: float
) -> list[Reranked]:
    source, listed = ranker.source, _texts(texts)
    given = _shares(scores, len(listed))
    asks_senses = query is not None and any(word.match == "term" for word in words_of(query))
    passages = Passages(ranker.terms, listed, epsilon, list(map(source.in_context, listed)) if asks_senses else None)
    lengths = passages.lengths
    matches = _matches(ranker, query, passages, epsilon) if query else [Matches([]) for _ in listed]
    average = sum(lengths) / len(lengths) if any(lengths) else 1
    ours = [
        ranking.lemma_score(own, length / average, HITS_ALONE) for own, length in zip(matches, lengths, strict=True)
    ]
    if given:
        most = max(ours) or 1
        ours = [score + _ENGINE * most * share for score, share in zip(ours, given, strict=True)]
    if listed and query and (words := ranker.main_words(query, epsilon)):
        starts = list(map(ranking.passage_start, matches, lengths, map(len, listed)))
        ours = ranking.with_likeness(ours, words, Likeness(passages, starts, ranking.PASSAGE), HITS_ALONE)
    return [
        Reranked(at, ours[at], snippet(listed[at], source.tokenizer, lengths[at], matches[at]))
        for at in sorted(range(len(listed)), key=ours.__getitem__, reverse=True)
    ]


def _matches(ranker: Ranking, query: Query, passages: Passages, epsilon: float) -> list[Matches]:
    def held(_: list[str]) -> list[tuple[str, str]]:
        return [(term, term[1:]) for term in passages.normals]

    def terms(word: Word) -> Sequence[str]:
        if word.match == "start":
            return starting(ranker.source, held, word.text)
        if word.match == "loose":
            return ranker.tolerance.sought(word.text, epsilon)
        own = (word.text,) if word.match == "term" else ranker.word(word.text, epsilon).terms
        return own if word.match == "lemma" else own[:1]

    query = with_spellings(ranker.tolerance, query)
    parts = ranker.parts(query, resolve(query, terms))
    found = passages.find(list(parts))
    numbers = [part.number for part in parts.values()]
    having = Counter(part for own in found for part in {numbers[number] for _, number in own})
    rest = [
        (len(slots), part.number, part.importance * (1 + _RARITY * rarity(having[part.number], len(found))))
        for slots, part in parts.items()
    ]
    return [Matches([(at, *rest[number]) for at, number in own]) for own in found]


def _texts(texts: Iterable[str]) -> list[str]:
    if isinstance(texts, str):
        raise WrongTypeError("expected the texts of several hits, but got one str")
    return list(map(as_text, expect(texts, Iterable, "the texts of the hits, as a list")))


def _shares(scores: Iterable[float] | None, count: int) -> list[float]:
    """An engine's scores from 0 for its worst to 1 for its best, or none if they tell nothing."""
    if scores is None:
        return []
    try:
        # Halves, so that no difference overflows.
        given = [math.ldexp(each, -1) for each in scores]
    except (TypeError, OverflowError):
        raise WrongTypeError("expected the scores as a list of numbers") from None
    if len(given) != count:
        raise UsageError(f"there are {count:,} texts but {len(given):,} scores: give one for each, or none")
    if not all(map(math.isfinite, given)):
        raise UsageError("a score is not a finite number")
    least, most = min(given, default=0), max(given, default=0)
    return [(each - least) / (most - least) for each in given] if most > least else []
