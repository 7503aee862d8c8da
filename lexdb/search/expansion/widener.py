"""Widening a query by form, meaning and language."""

import heapq
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from lexdb.arguments import as_text, check_count, expect
from lexdb.errors import UsageError
from lexdb.languages.registry import ENGLISH
from lexdb.lexicon import Lexicon
from lexdb.search.expansion import thesaurus_terms
from lexdb.search.expansion.kinds import BY_FORM, Choices, QueryTerm, choose
from lexdb.search.expansion.morphology import Morphology
from lexdb.search.expansion.rewriting import MAX_CLAUSES
from lexdb.search.expansion.thesaurus_terms import Sense, SenseFinder
from lexdb.search.expansion.widened_query import Leaf, Widened
from lexdb.search.query.parsing import parse_query
from lexdb.search.query.tree import And, Not, Or, Phrase, Query, Word, leaves, map_leaves, words_of
from lexdb.terms.source import TermSource
from lexdb.thesaurus import Thesaurus
from lexdb.thesaurus.concepts import NAME

_LONGEST_COMPOUND = 6
_ADDED_COST = 4
"""Where terms are capped, a typed word keeps this many forms for each that an added word keeps."""


class _Head(NamedTuple):
    """What was typed or a thesaurus gave, before it is inflected."""

    term: QueryTerm
    pos: str | None
    inflected_by: str | None
    lemma: str = ""
    """What is inflected, if not the term itself."""


@dataclass
class _Plan:
    tree: Query | None
    heads: dict[Leaf, list[_Head]]
    senses: dict[str, list[Sense]]


class Widener:
    """Widens queries in the language of `lexicon`; a local one holds the terms to the words of its corpus.

    Without `thesaurus`, the built-in one is used. `others` are lexicons that inflect the other languages.
    Threads may share it. After a lexicon is reloaded, make a new one.
    """

    def __init__(
        self,
        lexicon: Lexicon | TermSource | None = None,
        thesaurus: Thesaurus | None = None,
        others: Iterable[Lexicon] = (),
    ) -> None:
        self.thesaurus = expect(thesaurus, Thesaurus | None, "a Thesaurus") or Thesaurus()
        self._own = Morphology(lexicon)
        self.language, self._finder = (
            self._own.language,
            SenseFinder(self._own, self.thesaurus, map(Morphology, others)),
        )

    def widen(self, query: str, *, max_terms: int = MAX_CLAUSES, **choices: Any) -> Widened:
        """The terms that stand for each word and phrase of `query`. The likeliest are kept, up to `max_terms`.

        The `choices` are `expand` and `without`, which name kinds; `senses`, by their ids; `to`, the language to
        translate into; and `epsilon`. An unknown word stands for itself. Raises `UsageError` for an unknown kind, sense
        or language.
        """
        check_count(max_terms, "the most terms")
        chosen = choose(**choices)
        plan = self._plan(query, chosen)
        terms = {leaf: {_identity(heads[0].term): heads[0].term} for leaf, heads in plan.heads.items()}
        streams = [self._costed(leaf, head, chosen) for leaf, heads in plan.heads.items() for head in heads]
        room, is_cut = max_terms - len(terms), False
        for _, leaf, term in heapq.merge(*streams, key=lambda each: each[0]):
            if _identity(term) not in terms[leaf]:
                if is_cut := room <= 0:
                    break
                terms[leaf][_identity(term)], room = term, room - 1
        by_leaf = {leaf: _grouped(plan.heads[leaf], found.values()) for leaf, found in terms.items()}
        return Widened(plan.tree, by_leaf, plan.senses, chosen, is_cut, max_terms, self._own.words)

    def for_index(self, query: str, **choices: Any) -> str | Query:
        """`query`, widened for `Index.search` or an `Analyzer`, which find the forms by themselves.

        It takes the same `choices` as `widen`, and raises as that does. A query with no words comes back as it is.
        """
        plan = self._plan(query, choose(**choices))

        def as_leaf(head: _Head) -> Leaf:
            texts = self._own.words(head.term.text) or [head.term.text]
            words = tuple(Word(text, "lemma" if head.inflected_by else "exact") for text in texts)
            return Phrase(words) if len(words) > 1 else words[0]

        def widened(leaf: Leaf) -> Leaf:
            if any(not word.is_written for word in words_of(leaf)):
                return leaf
            first, *others = dict.fromkeys(map(as_leaf, plan.heads[leaf][:MAX_CLAUSES]))
            # The leaf itself knows how its words were tied.
            return replace(leaf if plan.heads[leaf][0].inflected_by else first, alternatives=tuple(others))

        return query if plan.tree is None else map_leaves(plan.tree, widened)

    def _plan(self, query: str, choices: Choices) -> _Plan:
        plan = _Plan(parse_query(self._own.source, as_text(query)), {}, {})
        if choices.need_thesaurus:
            self._check(choices)
        in_compounds: set[Leaf] = set()
        if plan.tree is not None and choices.need_thesaurus:
            plan.tree = self._with_compounds(plan.tree, query, in_compounds)
        for leaf in leaves(plan.tree) if plan.tree else ():
            parts = (leaf, *leaf.alternatives)
            plan.heads[leaf] = [head for part in parts for head in self._heads(part, choices, plan, in_compounds)]
        return plan

    def _check(self, choices: Choices) -> None:
        self._finder.check_language()
        if choices.to and choices.to not in (known := self.thesaurus.info.words):
            raise UsageError(f"the thesaurus has no words of the language {choices.to!r}, only {', '.join(known)}")
        for id in sorted(choices.senses):
            if not self.thesaurus.concept(id):
                raise UsageError(f"the thesaurus has no sense {id!r}; `lexdb related WORD` lists those of a word")

    def _with_compounds(self, tree: Query, query: str, inside: set[Leaf]) -> Query:
        """Loose words that spell an entry of the thesaurus are also taken as that phrase, which gives their meaning."""
        if isinstance(tree, Not):
            return Not(*(self._with_compounds(part, query, inside) for part in (tree.wanted, tree.unwanted)))
        if not isinstance(tree, And | Or):
            return tree
        parts = [self._with_compounds(part, query, inside) for part in tree.parts]
        if isinstance(tree, And):
            return And(tuple(parts))
        phrases, at = [], 0
        while at < len(parts):
            runs = (parts[at:end] for end in range(min(len(parts), at + _LONGEST_COMPOUND), at + 1, -1))
            phrase = next(filter(None, (self._compound(run, query) for run in runs)), None)
            at += len(phrase.words) if phrase else 1
            if phrase:
                phrases.append(phrase)
                inside.update(phrase.words)
        return Or(tuple(dict.fromkeys([*phrases, *parts])))

    def _compound(self, run: list[Query], query: str) -> Phrase | None:
        words = tuple(part for part in run if isinstance(part, Word) and part.match == "lemma")
        text = " ".join(word.text for word in words)
        is_run = len(words) == len(run) and text in re.sub(r"\s+", " ", query)
        return Phrase(words) if is_run and self._finder.senses(text) else None

    def _heads(self, leaf: Leaf, choices: Choices, plan: _Plan, in_compounds: set[Leaf]) -> Iterator[_Head]:
        words = leaf.words if isinstance(leaf, Phrase) else (leaf,)
        text, is_exact = " ".join(word.text for word in words), words[0].match != "lemma"
        is_asked = not is_exact and (choices.need_thesaurus or len(words) > 1) and leaf not in in_compounds
        senses = self._finder.senses(text, choices.epsilon) if is_asked else []
        language = senses[0].language if senses else self.language
        kind = "inflection" if len(words) == 1 or senses or self._own.is_compound(text) else "phrases"
        typed = _Head(QueryTerm(text, language, text), None, kind if kind in choices.kinds and not is_exact else None)
        is_long_name = len(words) > 1 and senses and senses[0].concept.pos == NAME
        yield typed._replace(pos=NAME, lemma=senses[0].lemma) if is_long_name else typed
        if senses and choices.need_thesaurus:
            plan.senses[text] = senses
            others, inflected_by = self._targets(language, choices), {"inflection"} & choices.kinds
            for term, pos in thesaurus_terms.tied_terms(
                self.thesaurus, text, thesaurus_terms.chosen(senses, choices), choices.kinds, others
            ):
                is_own = any(self._is_lemma(term, sense) for sense in senses if sense.concept.id == term.sense)
                if not is_own and not self._finder.morphology(term.language).is_also_function_word(term.text, pos):
                    yield _Head(term, pos, next(iter(inflected_by), None))

    def _is_lemma(self, term: QueryTerm, sense: Sense) -> bool:
        """A word's own lemma is a form of it, and not its synonym."""
        normalize = self._finder.morphology(term.language).source.normalize
        return term.language == sense.language and normalize(term.text) == normalize(sense.lemma)

    def _targets(self, language: str, choices: Choices) -> list[str]:
        if language != self.language and choices.to in (None, language):
            return [self.language]
        others = [each for each in self.thesaurus.info.words if each != language]
        return [each for each in others if each == (choices.to or ENGLISH.code)] or others * (not choices.to)

    def _costed(self, leaf: Leaf, head: _Head, choices: Choices) -> Iterator[tuple[int, Leaf, QueryTerm]]:
        cost = _ADDED_COST if head.term.sense else 1
        return ((cost * rank, leaf, term) for rank, term in enumerate(self._variants(head, choices), 1))

    def _variants(self, head: _Head, choices: Choices) -> Iterator[QueryTerm]:
        """The head and then its forms, each in the alphabet of the query and then in the other."""
        term, morphology = head.term, self._finder.morphology(head.term.language)

        def forms() -> Iterator[tuple[str, tuple[str, ...]]]:
            yield term.text, term.kinds
            for form in (
                morphology.forms(head.lemma or term.text, head.pos, choices.epsilon) if head.inflected_by else ()
            ):
                is_name = term.text[:1].isupper()
                yield form[:1].upper() + form[1:] if is_name else form, (*term.kinds, str(head.inflected_by))

        for form, kinds in forms():
            spellings = {(own := morphology.rules.in_alphabet_of(term.of, form)): kinds}
            if "alphabet" in choices.kinds:
                spellings.setdefault(morphology.rules.in_alphabet(own), (*kinds, "alphabet"))
            for spelling, steps in spellings.items():
                for text in morphology.held(spelling):
                    yield QueryTerm(text, term.language, term.of, steps, term.sense, term.source)


def finder_of(widener: Widener) -> SenseFinder:
    """The door for lexdb's other packages."""
    return widener._finder


def _identity(term: QueryTerm) -> tuple[str, str]:
    """The engines ignore case."""
    return term.language, term.text.lower()


def _grouped(heads: list[_Head], terms: Iterable[QueryTerm]) -> tuple[QueryTerm, ...]:
    """What was typed with its forms, and then the others by the way that leads to them."""
    order = {way: at for at, way in enumerate(dict.fromkeys(head.term.kinds for head in heads))}
    return tuple(sorted(terms, key=lambda term: order[tuple(kind for kind in term.kinds if kind not in BY_FORM)]))
