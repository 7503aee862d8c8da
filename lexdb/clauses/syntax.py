"""The syntactic stage: which readings fit some analysis of their clause."""

from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

from lexdb import languages
from lexdb._ext.clause_chart import Chart, Choices
from lexdb.analysis import Analysis
from lexdb.clauses.grammar import Classes, Facts, Grammar
from lexdb.context.tagger import EDGE

FOLDER = Path(languages.__file__).parent / "he" / "grammar"
_WORD_BYTES = 1400
_MOST_READINGS = 250


@cache
def built_in() -> Grammar:
    return Grammar(FOLDER / "classes.txt", FOLDER / "clause.txt")


class Word(NamedTuple):
    readings: tuple[Analysis, ...]
    classes: list[Classes]
    choices: Choices


class Syntax:
    """A grammar, and the words that it has met lately. `known` gives what a conceptual dictionary says of a reading."""

    def __init__(self, grammar: Grammar, known: Callable[[Analysis], Facts], cache_bytes: int) -> None:
        self.grammar, self._known, self._room = grammar, known, cache_bytes // _WORD_BYTES
        # The tagger gives one tuple again and again, so its address is a quick key. A word keeps its tuple alive.
        self._words: dict[int, Word] = {}
        self._end = self.word(EDGE).choices

    def word(self, readings: tuple[Analysis, ...]) -> Word:
        word = self._words.get(id(readings))
        if word is None:
            classes = self.grammar.classify([self._facts(each) for each in readings[:_MOST_READINGS]])
            word = Word(readings, classes, Choices([self.grammar.uses(each) for each in classes]))
            if len(self._words) >= self._room:
                self._words.clear()
            self._words[id(readings)] = word
        return word

    def chart(self, words: Sequence[Word]) -> Chart:
        """A full stop is added, so that what the last word waits for is missed."""
        choices = [*(word.choices for word in words), self._end]
        return Chart(choices, self.grammar.strengths, self.grammar.margin, self.grammar.start)

    def _facts(self, reading: Analysis) -> Facts:
        prefix, form, lemma, _, _, pos, features, _, source = reading
        return dict(features, prefix=prefix, form=form, lemma=lemma, pos=pos, source=source, **self._known(reading))
