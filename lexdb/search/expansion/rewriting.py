"""Query expansion for an index that cannot be rebuilt: each word becomes the corpus's words of the same lemma."""

import math
from dataclasses import replace
from functools import cache
from typing import Any

from lexdb.arguments import EPSILON, check_count
from lexdb.lexicon import Lexicon
from lexdb.search.expansion.corpus_forms import CorpusForms
from lexdb.search.query.matching import MatchOptions
from lexdb.search.query.parsing import parse_query
from lexdb.search.query.spellings import with_spellings
from lexdb.search.query.syntax import MainWord
from lexdb.search.query.syntaxes import within_limit
from lexdb.search.query.tree import Phrase, Query, Word, leaves, map_leaves, resolve, words_of
from lexdb.terms.choosing import as_source
from lexdb.terms.source import MINOR
from lexdb.terms.tolerance import Tolerance

MAX_CLAUSES = 1000
"""Lucene refuses more than 1,024."""
_DOCUMENTS_A_WORD = 0.1
"""A local lexicon does not count its documents, so rarity takes them to be this share of its distinct words."""


def expand_query(
    lexicon: Lexicon,
    query: str | Query,
    syntax: str = "fts5",
    *,
    where: str | None = None,
    root: bool = False,
    epsilon: float = EPSILON,
    max_clauses: int = MAX_CLAUSES,
    field: str = "text",
) -> Any:
    """`query` in a `syntax`: a string in `fts5`, `lucene` or `tsquery`, or a dict for `field` in `elasticsearch`.

    `lexicon` is the local lexicon of the indexed corpus. The words are spelt as the corpus spells them, and the
    commonest are kept if they would pass `max_clauses`. One that the corpus lacks stays as it is. `where`, `root` and
    `epsilon` are as in `Index.search`.

    Raises `UsageError` for a lexicon that is not local, an unknown syntax, or a query that cannot fit.
    """
    check_count(max_clauses, "the most clauses")
    source = as_source(lexicon)
    corpus, matching = CorpusForms(lexicon, source), MatchOptions(epsilon, where, root).checked(source)

    if (parsed := parse_query(source, query)) is None:
        return within_limit(syntax, field, None, max_clauses)
    in_phrases = {word for leaf in leaves(parsed) if isinstance(leaf, Phrase) for word in leaf.words}

    @cache
    def forms(word: Word) -> dict[str, int]:
        return {each: corpus.spellings(each).get(each, 0) for each in matching.words(source, corpus, word)}

    def occurs(leaf: Word | Phrase) -> bool:
        if isinstance(leaf, Phrase):
            return all(map(occurs, leaf.words))
        return any(forms(leaf).values()) or any(map(occurs, leaf.alternatives))

    def as_held(leaf: Word | Phrase) -> Word | Phrase:
        whole = [Word(text, "term") for text in leaf.as_one_token] if isinstance(leaf, Phrase) else []
        return replace(leaf, alternatives=(*leaf.alternatives, *whole), spellings=tuple(filter(occurs, leaf.spellings)))

    parsed = map_leaves(with_spellings(Tolerance(source), parsed, has_signs=False), as_held)

    def words(word: Word) -> list[str]:
        # A phrase may lose its rarer combinations, but never the one that was typed.
        typed = word.text if word in in_phrases else None
        found = sorted(forms(word), key=lambda each: (each != typed, -forms(word)[each], each))
        # The engines ignore case, so one spelling stands for all.
        return list({each.lower(): None for each in found})

    def weight(leaf: Word | Phrase) -> float:
        if isinstance(leaf, Phrase):
            return sum(map(weight, leaf.words))
        occurrences = sum(forms(leaf).values())
        return source.importance(leaf.text) * math.log(2 + _DOCUMENTS_A_WORD * corpus.size / (occurrences + 1))

    if len(list(leaves(parsed, False))) == 1:
        return within_limit(syntax, field, resolve(parsed, words), max_clauses)
    typed = [
        MainWord(word.text, (), source.importance(word.text)) for word in words_of(parsed) if word.match != "start"
    ]
    main = [word for word in typed if word.importance >= MINOR]
    return within_limit(syntax, field, resolve(parsed, words, weight), max_clauses, main)
