"""The words of a phrase as the rules see them: their readings, and the forms that each may take."""

import re
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from lexdb._ext.reader import itself
from lexdb.analysis import Analysis
from lexdb.languages.registry import grammar_of
from lexdb.lookup.snapshot import Snapshot
from lexdb.phrases.plans import Paradigm, Plan, Rows, plan
from lexdb.phrases.rules import Rules, Slot
from lexdb.phrases.traits import Agreement, Demands, Place, Traits, facts_of
from lexdb.store.caches import Cache, word_size

# A word's weights come from all its uses, so in a phrase they count for less.
_TRUST = 0.5


class PhraseWord(NamedTuple):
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
    """Its prefix, without the article."""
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
    """What has been worked out for one lexicon under one set of rules."""

    def __init__(self, snapshot: Snapshot, rules: Rules) -> None:
        self.rules, self.language, budget = rules, grammar_of(snapshot.profile.language).rules, snapshot.budget
        self.words = Cache[PhraseWord, tuple[list[Reading], dict[Slot, list[Option]]]](budget, _each(1500, 1500))
        self.lexemes = Cache[tuple[str, int, str, str], tuple[Paradigm, list[str]]](budget, _each(500, 300))
        self.plans = Cache[tuple[Slot, Demands, Paradigm], Plan](budget, _each(500, 250))
        self.layouts = Cache[object, Any](budget, lambda _, layout: 500 + 170 * len(layout))
        self.lemmas = Cache[str, tuple[bool, ...]](budget, word_size)
        self.traits = Cache[object, tuple[Traits, int]](budget, lambda *_: 4000)
        self.ending = re.compile(f"(?:{'|'.join(map(re.escape, rules.endings))}|)$").search
        self.derived = self.language.derived_forms()
        attributes, article = snapshot.profile.attributes, rules.article
        self.article_mask = self.article_bit = 0
        if article and article.particle in attributes:
            self.article_bit = snapshot.profile.bits([article.particle])
            self.article_mask = self.article_bit | snapshot.profile.bits({*article.unwritten_after} & {*attributes})


def _each(fixed: int, per_item: int) -> Callable[[Any, Any], int]:
    """The size of an entry whose value begins with a list."""
    return lambda _, value: fixed + per_item * len(value[0])


def _last_memory(_: Snapshot) -> list[Memory | None]:
    return [None]


class Vocabulary:
    def __init__(self, snapshot: Snapshot, rules: Rules) -> None:
        self.snapshot, self.rules, last = snapshot, rules, snapshot.layer(_last_memory)
        self.memory = last[0] = memory if (memory := last[0]) and memory.rules is rules else Memory(snapshot, rules)

    def readings(self, word: PhraseWord) -> list[Reading]:
        return self._word(word)[0]

    def is_known(self, word: PhraseWord) -> bool:
        return "known" in self.readings(word)[0].traits.facts

    def options(self, word: PhraseWord, slot: Slot) -> list[Option]:
        readings, by_slot = self._word(word)
        found = by_slot.get(slot)
        if found is None:
            found = by_slot[slot] = self._options(readings, slot)
        return found

    def table(self, slot: Slot, option: Option) -> tuple[Rows, list[Spelling]]:
        """The spellings that a word takes in a slot, and which of them agree with what."""
        if option.demands:
            paradigm, forms = self._lexeme(option.reading.analysis)
            plans, key = self.memory.plans, (slot, option.demands, paradigm)
            found = plans.get(key) or plans.keep(key, plan(self.rules, *key))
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

    def _word(self, word: PhraseWord) -> tuple[list[Reading], dict[Slot, list[Option]]]:
        return self.memory.words.get(word) or self.memory.words.keep(word, (list(self._readings(word)), {}))

    def _readings(self, word: PhraseWord) -> Iterator[Reading]:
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
        if derived := self.memory.derived:
            analyses = analyses + derived.analyses(folded, analyses, self.snapshot.exact)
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
            tests = memory.lemmas.keep(lemma, tuple([test.holds(facts) for test in self.rules.lemma_tests]))
        ending = match[0] if (match := memory.ending(form)) else ""
        known = memory.traits.get(key := (pos, features, tests, ending))
        if known is None:
            traits = Traits(facts_of(self.rules, pos, features, self.snapshot.fold(lemma), ending))
            known = memory.traits.keep(key, (traits, self.snapshot.default_mask(pos, features)))
        return known

    def _lexeme(self, given: Analysis) -> tuple[Paradigm, list[str]]:
        """A lexeme's paradigm, and its distinct spellings."""
        derived = self.memory.derived if given.source == "variant" else None
        stem = derived.stem(given.form) if derived else ""
        known = self.memory.lexemes.get(key := (given.lemma, given.homograph, given.pos, stem))
        if known is None:
            forms: dict[str, int] = {}
            cells = []
            for each in derived.paradigm(given) if derived else self.snapshot.paradigm(given.lemma):
                if (each.lemma, each.homograph, each.pos, stem) == key:
                    traits, mask = self._traits(each, form := self.snapshot.fold(each.form))
                    cells.append((traits, forms.setdefault(form, len(forms)), mask))
            known = self.memory.lexemes.keep(key, (tuple(cells), list(forms)))
        return known


def _shape(text: str) -> str:
    if text[0].isupper():
        return "capital,upper" if text.isupper() else "capital"
    return "digits" if text[0].isdigit() else "lower"
