"""The words of a phrase as the rules see them: their readings, and the forms that each may take."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from lexdb.analysis import Analysis
from lexdb.lookup.misses import itself
from lexdb.lookup.snapshot import Snapshot
from lexdb.phrases.conditions import Facts
from lexdb.phrases.rules import Change, Rules, Slot

Agreement = frozenset[tuple[tuple[str, str], frozenset[str]]]
"""The values that are still possible for each feature of each group. What it leaves out is free."""

_REMEMBERED_ITEM_BYTES = 8000
_OF_THE_WORD = "known", "shape", "separator", "prefix"
_CASE = frozenset(["capital"]), frozenset(["capital", "upper"]), frozenset(["lower"]), frozenset(["digits"])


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
    facts: Facts
    prefix: str
    """Without the article."""
    spelling: Spelling
    weight: float
    """1 for the word's likeliest."""


class Option(NamedTuple):
    """A reading that fits a slot."""

    reading: Reading
    agreement: Agreement
    weight: float
    identity: object
    """Options with the same identity give the same forms."""


Table = list[tuple[Agreement, list[Spelling]]]


class Memory:
    """What has been worked out for one lexicon under one set of rules. It is emptied when it is full."""

    def __init__(self, cache_bytes: int) -> None:
        self.limit = max(64, cache_bytes // 4 // _REMEMBERED_ITEM_BYTES)
        self.words: dict[Word, tuple[list[Reading], dict[Slot, list[Option]]]] = {}
        self.tables: dict[tuple[Slot, object], Table] = {}
        self.tags: dict[tuple[str, object], Facts] = {}

    def make_room(self) -> None:
        for each in (self.words, self.tables, self.tags):
            if len(each) > self.limit:
                each.clear()


class Vocabulary:
    def __init__(self, snapshot: Snapshot, rules: Rules) -> None:
        self.snapshot, self.rules = snapshot, rules
        last_rules, memory = snapshot.layers.get(Memory, (None, None))
        if last_rules is not rules:
            memory = Memory(snapshot.cache_bytes)
            snapshot.layers[Memory] = rules, memory
        self.memory: Memory = memory
        self.memory.make_room()
        attributes, article = snapshot.profile.attributes, rules.article
        self._article_mask = self._bare_mask = 0
        if article and article.particle in attributes:
            self._bare_mask = snapshot.profile.bits([article.particle])
            self._article_mask = self._bare_mask | snapshot.profile.bits({*article.unwritten_after} & {*attributes})

    def is_known(self, word: Word) -> bool:
        return "known" in self._word(word)[0][0].facts

    def options(self, word: Word, slot: Slot) -> list[Option]:
        readings, by_slot = self._word(word)
        found = by_slot.get(slot)
        if found is None:
            found = by_slot[slot] = self._options(readings, slot)
        return found

    def table(self, slot: Slot, option: Option) -> Table:
        """The forms that a word takes in a slot, by what they agree with."""
        table = self.memory.tables.get((slot, option.identity))
        if table is None:
            table = self.memory.tables[slot, option.identity] = self._table(slot, option.reading)
        return table

    def written(self, prefix: str, spelling: Spelling) -> str:
        article, doubled = self.rules.article, self.snapshot.profile.doubled
        if article and spelling.has_article and not prefix.endswith(article.unwritten_after):
            prefix += article.particle
        form = spelling.form
        if prefix and form[:1] == doubled and doubled not in (prefix[-1], form[1:2]):
            prefix += doubled
        return prefix + form

    def _options(self, readings: list[Reading], slot: Slot) -> list[Option]:
        best: dict[object, Option] = {}
        for reading in readings:
            facts, weight = reading.facts, reading.weight
            if not (slot.kind.holds(facts) and slot.given.holds(facts)) or (slot.varying and "known" not in facts):
                continue
            for share, condition in self.rules.head_weights if slot.is_head else ():
                weight *= share if condition.holds(facts) else 1
            agreement, identity = _agreement(slot, facts), self._identity(slot, reading)
            if (rival := best.get((agreement, identity))) is None or weight > rival.weight:
                best[agreement, identity] = Option(reading, agreement, weight, identity)
        return list(best.values())

    def _identity(self, slot: Slot, reading: Reading) -> object:
        facts, analysis = reading.facts, reading.analysis
        if not slot.varying:
            return reading.spelling if "lead" in facts else None
        names = [*(self.rules.kept - slot.varying), *self._inherent(facts), "prefix", "shape"]
        return analysis.lemma, analysis.homograph, analysis.pos, *map(facts.get, names)

    def _inherent(self, facts: Facts) -> list[str]:
        return [name for names, where in self.rules.inherent if where.holds(facts) for name in names]

    def _word(self, word: Word) -> tuple[list[Reading], dict[Slot, list[Option]]]:
        known = self.memory.words.get(word)
        if known is None:
            known = self.memory.words[word] = list(self._readings(word)), {}
        return known

    def _readings(self, word: Word) -> Iterator[Reading]:
        text, snapshot, article = word.text, self.snapshot, self.rules.article
        folded = snapshot.fold(text)
        common = {"shape": _CASE[3 if text[0].isdigit() else int(text.isupper()) if text[0].isupper() else 2]}
        if word.separator:
            common["separator"] = frozenset([word.separator])
        found = list(self._analyses(text, folded))
        if found or text[0].isdigit():
            common["known"] = frozenset(["yes"])
        if not found:
            found = [(unknown := itself(folded), self._facts(unknown), 1.0)]
        for analysis, facts, weight in found:
            prefix = analysis.prefix
            states = [(facts, False)]
            if article and prefix.endswith((article.particle, *article.unwritten_after)):
                changed: Facts = {**facts, **article.change.features}
                definite = [(changed, True)] * article.change.where.holds(facts)
                if not prefix.endswith(article.particle):
                    states += definite
                elif definite:
                    states, prefix = definite, prefix.removesuffix(article.particle)
            place = {"prefix" if word.separator else "lead": frozenset([prefix])} if prefix else {}
            for state, has_article in states:
                spelling = self._spelling(analysis, analysis.form, has_article)
                yield Reading(analysis, {**state, **common, **place}, prefix, spelling, weight)

    def _analyses(self, text: str, folded: str) -> Iterator[tuple[Analysis, Facts, float]]:
        """The lexicon's readings, and those that the word has as a variant of another."""
        by_spelling = {folded: self._weighed(text)}
        yield from by_spelling[folded]
        for change in self.rules.variants:
            if folded.endswith(change.new_ending):
                plain = folded.removesuffix(change.new_ending) + change.old_ending
                if plain not in by_spelling:
                    by_spelling[plain] = self._weighed(plain)
                for analysis, facts, weight in by_spelling[plain]:
                    if change.where.holds(facts):
                        form = _varied(analysis.form, change)
                        yield analysis._replace(form=form), {**facts, **change.features}, weight

    def _weighed(self, text: str) -> list[tuple[Analysis, Facts, float]]:
        analyses = self.snapshot.analyses(text, False)
        return [(each, self._facts(each), each.weight / analyses[0].weight) for each in analyses]

    def _facts(self, analysis: Analysis) -> Facts:
        tag = self.memory.tags.get((analysis.pos, analysis.features))
        if tag is None:
            values = {name: frozenset(value.split(",")) for name, value in analysis.features.items()}
            tag = self.memory.tags[analysis.pos, analysis.features] = values | {"pos": frozenset([analysis.pos])}
        facts = {**tag, "lemma": frozenset([self.snapshot.fold(analysis.lemma)])}
        assumed: dict[str, frozenset[str]] = {}
        for change in self.rules.assumptions:
            if change.where.holds(facts):
                assumed |= {name: values | assumed.get(name, values) for name, values in change.features.items()}
        return facts | assumed

    def _spelling(self, analysis: Analysis, form: str, has_article: bool) -> Spelling:
        if has_article:
            return Spelling(form, True, self._article_mask)
        pos = analysis.pos if analysis.source != "guess" else "NOUN"
        return Spelling(form, False, self.snapshot.default_mask(pos, analysis.features) & ~self._bare_mask)

    def _cells(self, reading: Reading) -> Iterator[tuple[Facts, Spelling]]:
        """Every form of a reading's lexeme, with its variants."""
        given, article = reading.analysis, self.rules.article
        common = {name: reading.facts[name] for name in _OF_THE_WORD if name in reading.facts}
        for analysis in self.snapshot.paradigm(given.lemma):
            if (analysis.lemma, analysis.homograph, analysis.pos) != (given.lemma, given.homograph, given.pos):
                continue
            form, facts = self.snapshot.fold(analysis.form), {**self._facts(analysis), **common}
            yield facts, self._spelling(analysis, form, False)
            for change in self.rules.variants:
                if form.endswith(change.old_ending) and change.where.holds(facts):
                    yield {**facts, **change.features}, self._spelling(analysis, _varied(form, change), False)
            if article and article.change.where.holds(facts):
                yield {**facts, **article.change.features}, self._spelling(analysis, form, True)

    def _table(self, slot: Slot, reading: Reading) -> Table:
        kept = [(name, reading.facts.get(name)) for name in self.rules.kept - slot.varying]
        cells = [
            (facts, spelling)
            for facts, spelling in self._cells(reading)
            if all(facts.get(name) == values for name, values in kept) and slot.kind.holds(facts)
        ]
        # A noun keeps its gender, except in a number where it has only another: oko, oči.
        for name in self._inherent(reading.facts):
            if own := reading.facts.get(name):
                numbers = {facts.get("Number") for facts, _ in cells if own & facts.get(name, own)}
                cells = [cell for cell in cells if own & cell[0].get(name, own) or cell[0].get("Number") not in numbers]
        cells.sort(key=lambda cell: self.rules.rank(cell[0]))
        table: dict[Agreement, dict[Spelling, None]] = {}
        for facts, spelling in cells or [(reading.facts, reading.spelling)]:
            table.setdefault(_agreement(slot, facts), {})[spelling] = None
        return [(agreement, list(spellings)) for agreement, spellings in table.items()]


def _varied(form: str, change: Change) -> str:
    return form.removesuffix(change.old_ending) + change.new_ending


def _agreement(slot: Slot, facts: Facts) -> Agreement:
    return _interned(frozenset([(key, facts[key[1]]) for key in slot.shared if key[1] in facts]))


@lru_cache(maxsize=1 << 13)
def _interned(agreement: Agreement) -> Agreement:
    """Equal agreements become one object, which makes looking them up quick."""
    return agreement


@lru_cache(maxsize=1 << 16)
def unify(one: Agreement, other: Agreement) -> Agreement | None:
    """What two agreements both allow, or None if they clash."""
    both = dict(one)
    for key, values in other:
        both[key] = values & both.get(key, values)
        if not both[key]:
            return None
    return _interned(frozenset(both.items()))
