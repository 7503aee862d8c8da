"""The syntactic stage: which readings fit some analysis of their clause."""

from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from lexdb import languages
from lexdb._ext.clause_chart import Chart, Choices
from lexdb.analysis import Analysis
from lexdb.clauses.grammar import Classes, Facts, Grammar
from lexdb.clauses.results import Removed
from lexdb.context.tagger import EDGE
from lexdb.errors import UsageError
from lexdb.lexicon import Lexicon

FOLDER = Path(languages.__file__).parent / "he" / "grammar"
_WORD_BYTES = 2000
_MOST_READINGS = 250

Verdict = tuple[tuple[Analysis, ...], tuple[Removed, ...]]
"""The readings of a word that stand, and those that fall."""


class Word(NamedTuple):
    readings: tuple[Analysis, ...]
    classes: list[Classes]
    choices: Choices
    verdicts: dict[bytes, Verdict]
    """Those that it has had, by the chart's bytes."""


class Syntax:
    """A grammar, and the words that it has met lately."""

    def __init__(self, grammar: Grammar, cache_bytes: int) -> None:
        self.grammar, self._room = grammar, cache_bytes // _WORD_BYTES
        # The tagger gives one tuple again and again, so its address is a quick key. A word keeps its tuple alive.
        self._words: dict[int, Word] = {}
        self._end = self.word(EDGE).choices

    def word(self, readings: tuple[Analysis, ...]) -> Word:
        word = self._words.get(id(readings))
        if word is None:
            classes = self.grammar.classify([_facts(each) for each in readings[:_MOST_READINGS]])
            word = Word(readings, classes, Choices([self.grammar.uses(each) for each in classes]), {})
            if len(self._words) >= self._room:
                self._words.clear()
            self._words[id(readings)] = word
        return word

    def chart(self, words: Sequence[Word]) -> Chart:
        """A full stop is added, so that what the last word waits for is missed."""
        choices = [*(word.choices for word in words), self._end]
        return Chart(choices, self.grammar.strengths, self.grammar.margin, self.grammar.start)

    def analyse(self, words: Sequence[Word]) -> tuple[list[Verdict], list[Classes], list[str]]:
        """Each word's verdict; and its classes and its use in one analysis of the readings that stand."""
        chart = self.chart(words)
        rules = chart.verdicts()
        chosen, uses = chart.analysis(rules)
        verdicts = [word.verdicts.get(own) or self._verdict(word, own) for word, own in zip(words, rules, strict=False)]
        return verdicts, [word.classes[at] for word, at in zip(words, chosen, strict=False)], uses[:-1]

    def _verdict(self, word: Word, numbers: bytes) -> Verdict:
        left, removed = [], []
        for reading, number in zip(word.readings, numbers.ljust(len(word.readings), b"\0"), strict=True):
            if number:
                name, _, text = self.grammar.rules[number - 1]
                removed.append(Removed(reading, name, text))
            else:
                left.append(reading)
        return word.verdicts.setdefault(numbers, (tuple(left), tuple(removed)))


def of(lexicon: Lexicon) -> Syntax:
    snapshot = lexicon._snapshot
    if snapshot.profile.language != "he":
        raise UsageError("only Hebrew can be parsed, and this lexicon was not built with the language `he`")
    stage: Syntax | None = snapshot.layers.get(Syntax)
    return stage or snapshot.layers.setdefault(Syntax, Syntax(built_in(), snapshot.cache_bytes))


@cache
def built_in() -> Grammar:
    return Grammar(FOLDER / "classes.txt", FOLDER / "clause.txt")


def _facts(reading: Analysis) -> Facts:
    prefix, form, lemma, _, _, pos, features, _, source = reading
    return dict(features, prefix=prefix, form=form, lemma=lemma, pos=pos, source=source)
