"""The words of a phrase as the rules see them: their readings, and the forms that each may take."""

import re
from collections.abc import Iterator
from typing import Any, NamedTuple

from lexdb.analysis import Analysis
from lexdb.lookup.misses import itself
from lexdb.lookup.snapshot import Snapshot
from lexdb.phrases.adjectives import serbian_adjectives
from lexdb.phrases.plans import Paradigm, Plan, Rows, plan
from lexdb.phrases.rules import Rules, Slot, grammar_of
from lexdb.phrases.traits import Agreement, Demands, Place, Traits, facts_of

_REMEMBERED_ITEM_BYTES = 8000
# A word's weights come from all its uses, so in a phrase they count for less.
_TRUST = 0.5


class Word(NamedTuple):
    text: str
    separator: str
    """What stands before it: `space`, `hyphen`, `comma` or `other`; nothing before the first."""


class Spelling(NamedTuple):
    form: str
    """Normalised, and without prefixes."""
    has_article: bool
    mask: int
    """The prefixes that it takes at the start of a phrase."""


class Reading(NamedTuple):
    analysis: Analysis
    traits: Traits
    prefix: str
    """Without the article."""
    has_article: bool
    weight: float
    """1 for the word's likeliest."""


class Option(NamedTuple):
    """A reading that fits a slot."""

    reading: Reading
    agreement: Agreement
    weight: float
    demands: Demands | None
    identity: object
    """Options with the same identity give the same forms."""


class Memory:
    """What has been worked out for one lexicon under one set of rules. A part is emptied when it is full."""

    def __init__(self, snapshot: Snapshot, rules: Rules) -> None:
        self.limit = max(64, snapshot.cache_bytes // 4 // _REMEMBERED_ITEM_BYTES)
        self.words: dict[Word, tuple[list[Reading], dict[Slot, list[Option]]]] = {}
        self.lexemes: dict[tuple[str, int, str, str], tuple[Paradigm, list[str]]] = {}
        self.plans: dict[tuple[Slot, Demands, Paradigm], Plan] = {}
        self.layouts: dict[object, Any] = {}
        self.lemmas: dict[str, tuple[bool, ...]] = {}
        self.traits: dict[object, tuple[Traits, int]] = {}
        self.ending = re.compile(f"(?:{'|'.join(map(re.escape, rules.endings))}|)$").search
        self.adjectives = serbian_adjectives() if grammar_of(snapshot.profile.language) == "sr" else None
        attributes, article = snapshot.profile.attributes, rules.article
        self.article_mask = self.article_bit = 0
        if article and article.particle in attributes:
            self.article_bit = snapshot.profile.bits([article.particle])
            self.article_mask = self.article_bit | snapshot.profile.bits({*article.unwritten_after} & {*attributes})

    def make_room(self) -> None:
        for each in (self.words, self.lexemes, self.plans, self.layouts, self.lemmas):
            if len(each) > self.limit:
                each.clear()
        if len(self.traits) > 4 * self.limit:
            self.traits.clear()


class Vocabulary:
    def __init__(self, snapshot: Snapshot, rules: Rules) -> None:
        self.snapshot, self.rules = snapshot, rules
        last_rules, memory = snapshot.layers.get(Memory, (None, None))
        if last_rules is not rules:
            memory = Memory(snapshot, rules)
            snapshot.layers[Memory] = rules, memory
        self.memory: Memory = memory
        self.memory.make_room()

    def readings(self, word: Word) -> list[Reading]:
        return self._word(word)[0]

    def is_known(self, word: Word) -> bool:
        return "known" in self.readings(word)[0].traits.facts

    def options(self, word: Word, slot: Slot) -> list[Option]:
        readings, by_slot = self._word(word)
        found = by_slot.get(slot)
        if found is None:
            found = by_slot[slot] = self._options(readings, slot)
        return found

    def table(self, slot: Slot, option: Option) -> tuple[Rows, list[Spelling]]:
        """The spellings that a word takes in a slot, and which of them agree with what."""
        if option.demands:
            paradigm, forms = self._lexeme(option.reading.analysis)
            found = self.memory.plans.get(key := (slot, option.demands, paradigm))
            if found is None:
                found = self.memory.plans[key] = plan(self.rules, *key)
            if found.rows:
                return found.rows, [
                    self._spelling(forms[number].removesuffix(old) + new, has_article, mask)
                    for number, old, new, has_article, mask in found.recipes
                ]
        analysis = option.reading.analysis
        # An unknown word, or a bound one such as אי, takes the prefixes of the noun phrase that it opens.
        is_nominal = analysis.source == "guess" or "Prefix" in analysis.features
        mask = self.snapshot.default_mask("NOUN" if is_nominal else analysis.pos, analysis.features)
        return ((option.agreement, (0,)),), [self._spelling(analysis.form, option.reading.has_article, mask)]

    def written(self, prefix: str, spelling: Spelling) -> str:
        article, doubled = self.rules.article, self.snapshot.profile.doubled
        if article and spelling.has_article and not prefix.endswith(article.unwritten_after):
            prefix += article.particle
        form = spelling.form
        if prefix and form[:1] == doubled and doubled not in (prefix[-1], form[1:2]):
            prefix += doubled
        return prefix + form

    def _spelling(self, form: str, has_article: bool, mask: int) -> Spelling:
        return Spelling(form, has_article, self.memory.article_mask if has_article else mask & ~self.memory.article_bit)

    def _options(self, readings: list[Reading], slot: Slot) -> list[Option]:
        best: dict[object, Option] = {}
        for reading in readings:
            if fit := reading.traits.fit(slot, self.rules):
                analysis, weight = reading.analysis, reading.weight * fit.share
                identity: object = analysis.lemma, analysis.homograph, analysis.pos, fit.demands
                if not fit.demands:
                    identity = (analysis.form, reading.has_article) if "lead" in reading.traits.facts else None
                if (rival := best.get(key := (fit.agreement, identity))) is None or weight > rival.weight:
                    best[key] = Option(reading, fit.agreement, weight, fit.demands, identity)
        return list(best.values())

    def _word(self, word: Word) -> tuple[list[Reading], dict[Slot, list[Option]]]:
        known = self.memory.words.get(word)
        if known is None:
            known = self.memory.words[word] = list(self._readings(word)), {}
        return known

    def _readings(self, word: Word) -> Iterator[Reading]:
        text, article = word.text, self.rules.article
        folded = self.snapshot.fold(text)
        found = list(self._analyses(text, folded))
        place: Place = (("shape", _shape(text)),)
        place += (("separator", word.separator),) * bool(word.separator)
        place += (("known", "yes"),) * bool(found or text[0].isdigit())
        if not found:
            found = [(unknown := itself(folded), self._traits(unknown, folded)[0], 1.0)]
        for analysis, traits, weight in found:
            prefix = analysis.prefix
            states = [(traits, False)]
            if article and prefix and (definite := traits.changed(article.change)):
                if prefix.endswith(article.particle):
                    states, prefix = [(definite, True)], prefix.removesuffix(article.particle)
                elif prefix.endswith(article.unwritten_after):
                    states.append((definite, True))
            own = (*place, ("prefix" if word.separator else "lead", prefix)) if prefix else place
            for state, has_article in states:
                yield Reading(analysis, state.placed(own), prefix, has_article, weight)

    def _analyses(self, text: str, folded: str) -> Iterator[tuple[Analysis, Traits, float]]:
        """The lexicon's readings, and those that the word has as a variant of another."""
        by_spelling = {folded: self._weighed(text, folded)}
        yield from by_spelling[folded]
        for change in self.rules.variants:
            if folded.endswith(change.new_ending):
                plain = folded.removesuffix(change.new_ending) + change.old_ending
                if plain not in by_spelling:
                    by_spelling[plain] = self._weighed(plain, plain)
                for analysis, traits, weight in by_spelling[plain]:
                    if changed := traits.changed(change):
                        form = analysis.form.removesuffix(change.old_ending) + change.new_ending
                        yield analysis._replace(form=form), changed, weight

    def _weighed(self, text: str, folded: str) -> list[tuple[Analysis, Traits, float]]:
        analyses = self.snapshot.analyses(text, False) or self._respelt(folded)
        if adjectives := self.memory.adjectives:
            analyses = analyses + adjectives.analyses(folded, analyses, self.snapshot.exact)
        best = analyses[0].weight if analyses else 1
        return [(each, self._traits(each, each.form)[0], (each.weight / best) ** _TRUST) for each in analyses]

    def _respelt(self, word: str) -> list[Analysis]:
        """The readings of a known word in another spelling, such as בועדה, likeliest first."""
        for words, likelihood in self.snapshot.rules.respellings(word):
            # Less sure respellings mostly turn names into words.
            if likelihood < 1:
                break
            found = [each for other in words for each in self.snapshot.exact(other) if word.startswith(each.prefix)]
            if found:
                return sorted((each._replace(source="variant") for each in found), key=lambda each: -each.weight)
        return []

    def _traits(self, analysis: Analysis, form: str) -> tuple[Traits, int]:
        """A reading's traits, and its mask. Lemmas that pass the same tests of the rules are alike to them."""
        memory, lemma, pos, features = self.memory, analysis.lemma, analysis.pos, analysis.features
        tests = memory.lemmas.get(lemma)
        if tests is None:
            facts = {"lemma": frozenset([self.snapshot.fold(lemma)])}
            tests = memory.lemmas[lemma] = tuple([test.holds(facts) for test in self.rules.lemma_tests])
        ending = match[0] if (match := memory.ending(form)) else ""
        known = memory.traits.get(key := (pos, features, tests, ending))
        if known is None:
            traits = Traits(facts_of(self.rules, pos, features, self.snapshot.fold(lemma), ending))
            known = memory.traits[key] = traits, self.snapshot.default_mask(pos, features)
        return known

    def _lexeme(self, given: Analysis) -> tuple[Paradigm, list[str]]:
        """A lexeme's paradigm, and its distinct spellings."""
        adjectives = self.memory.adjectives if given.source == "variant" else None
        stem = adjectives.stem(given.form) if adjectives else ""
        known = self.memory.lexemes.get(key := (given.lemma, given.homograph, given.pos, stem))
        if known is None:
            forms: dict[str, int] = {}
            cells = []
            for each in adjectives.paradigm(given) if adjectives else self.snapshot.paradigm(given.lemma):
                if (each.lemma, each.homograph, each.pos, stem) == key:
                    traits, mask = self._traits(each, form := self.snapshot.fold(each.form))
                    cells.append((traits, forms.setdefault(form, len(forms)), mask))
            known = self.memory.lexemes[key] = tuple(cells), list(forms)
        return known


def _shape(text: str) -> str:
    if text[0].isupper():
        return "capital,upper" if text.isupper() else "capital"
    return "digits" if text[0].isdigit() else "lower"
