"""Turn rates into scores, and correct them by labelled words: a log-linear choice among a word's readings."""

import math
import random
from collections import defaultdict
from collections.abc import Hashable, Mapping
from operator import itemgetter, mul
from typing import NamedTuple

from lexdb.corpus.weights import ANY_PREFIX, STEPS_PER_BIT, Scores
from lexdb.training.rates import Rates
from lexdb.training.readings import Reading
from lexdb.training.treebanks import Labelled

_EPOCHS = 8
_RATE = 0.4
_DECAY = 0.02
# A word that is labelled n times counts n to this power, so that the common ones do not drown the rest.
_TEMPER = 0.6
_STEPS = STEPS_PER_BIT / math.log(2)
# The logs of the four rates start with a coefficient of 1, and every other term with 0.
_RATES = ("lexeme", "tag", "particle", "prefix")

_Terms = list[tuple[Hashable, float]]


class _Example(NamedTuple):
    readings: list[tuple[tuple[int, ...], tuple[float, ...]]]
    """The numbers and the values of each one's terms."""
    right: list[tuple[list[int], float]]
    """Each set of readings that a label allows, with its count."""
    is_correction: bool
    """Corrections were chosen for being exceptions, so they say nothing of tags and prefixes in general."""


class Ranker:
    """A reading's log weight is a sum of terms, each a learnt coefficient times a value."""

    def __init__(self, rates: Rates) -> None:
        self._rates, self._catalogue = rates, rates.catalogue
        self._numbers: dict[Hashable, int] = {name: number for number, name in enumerate(_RATES)}
        self._coefficients = [1.0] * len(_RATES)
        self._kinds = [self._catalogue.kind(tag) for tag in range(len(self._catalogue.tags))]
        # So that a lexeme with no score is a rare one.
        self._rare = sorted(rates.lexemes)[len(rates.lexemes) // 5] if rates.lexemes else 1

    def learn(self, labelled: Mapping[Labelled, int], corrections: Mapping[Labelled, int]) -> "Ranker":
        examples = self._examples(labelled, False) + self._examples(corrections, True)
        is_lexical = [isinstance(key, tuple) and key[0] in ("form", "lexeme") for key in self._numbers]
        coefficients = self._coefficients = self._coefficients + [0.0] * (len(self._numbers) - len(self._coefficients))
        squares, shuffle = [1.0] * len(coefficients), random.Random(0).shuffle
        for _ in range(_EPOCHS):
            shuffle(examples)
            for example in examples:
                for number, gain in self._gains(example).items():
                    if example.is_correction and not is_lexical[number]:
                        continue
                    squares[number] += gain * gain
                    coefficients[number] += _RATE * (gain - _DECAY * coefficients[number]) / math.sqrt(squares[number])
        return self

    def scores(self) -> Scores:
        catalogue, scores = self._catalogue, Scores()
        scores.lexemes = {lexeme: self._steps(self._lexeme_terms(at)) for at, lexeme in enumerate(catalogue.lexemes)}
        scores.prefixes = {prefix: self._steps(self._prefix_terms(at)) for at, prefix in enumerate(catalogue.prefixes)}
        patterns = {catalogue.pattern(*each): self._steps(self._pattern_terms(*each)) for each in catalogue.patterns()}
        # Shifting them all changes nothing, and this makes a pattern with no score a middling one.
        middle = sorted(patterns.values())[len(patterns) // 2] if patterns else 0
        scores.patterns = {pattern: score - middle for pattern, score in patterns.items()}
        for key in self._numbers:
            if isinstance(key, tuple) and key[0] == "form" and (score := self._steps([(key, 1)])):
                scores.forms[key[1:]] = score
        return scores

    def _gains(self, example: _Example) -> dict[int, float]:
        logs = [sum(map(mul, itemgetter(*numbers)(self._coefficients), values)) for numbers, values in example.readings]
        top = max(logs)
        weights = [math.exp(max(log - top, -200)) for log in logs]
        scale = sum(count for _, count in example.right) / sum(weights)
        surplus = [-scale * weight for weight in weights]
        for places, count in example.right:
            scale = count / sum(weights[at] for at in places)
            for at in places:
                surplus[at] += scale * weights[at]
        gains: defaultdict[int, float] = defaultdict(float)
        for gain, (numbers, values) in zip(surplus, example.readings, strict=True):
            if abs(gain) > 0.005:
                for number, value in zip(numbers, values, strict=True):
                    gains[number] += gain * value
        return gains

    def _examples(self, labelled: Mapping[Labelled, int], is_correction: bool) -> list[_Example]:
        by_text: defaultdict[str, list[Labelled]] = defaultdict(list)
        for token in labelled:
            by_text[token.text].append(token)
        examples = []
        for text, tokens in by_text.items():
            readings = self._catalogue.readings(text)
            spelt = [self._catalogue.spelt(reading) for reading in readings] if len(readings) > 1 else []
            right = [(places, labelled[token]) for token in tokens if (places := token.best_of(spelt))]
            if right:
                scale = sum(count for _, count in right) ** (_TEMPER - 1)
                numbered = list(map(self._numbered, readings))
                examples.append(_Example(numbered, [(at, n * scale) for at, n in right], is_correction))
        return examples

    def _numbered(self, reading: Reading) -> tuple[tuple[int, ...], tuple[float, ...]]:
        lemma, prefix = self._catalogue.lexemes[reading.lexeme][0], self._catalogue.prefixes[reading.prefix]
        keys, values = zip(
            *self._lexeme_terms(reading.lexeme),
            *self._pattern_terms(reading.particle, reading.tag),
            *self._prefix_terms(reading.prefix),
            (("form", reading.form, lemma, ANY_PREFIX), 1),
            (("form", reading.form, lemma, prefix), 1),
            strict=True,
        )
        return tuple(self._numbers.setdefault(key, len(self._numbers)) for key in keys), values

    def _steps(self, terms: _Terms) -> int:
        numbers = self._numbers
        return round(_STEPS * sum(self._coefficients[numbers[key]] * value for key, value in terms if key in numbers))

    def _lexeme_terms(self, number: int) -> _Terms:
        return [("lexeme", math.log(self._rates.lexemes[number] / self._rare)), (("lexeme", number), 1)]

    def _prefix_terms(self, row: int) -> _Terms:
        return [("prefix", math.log(self._rates.prefixes[row])), (("prefix", row), 1)]

    def _pattern_terms(self, particle: int, tag: int) -> _Terms:
        pos, features, _ = self._catalogue.tags[tag]
        return [
            ("tag", math.log(self._rates.tags[tag])),
            ("particle", math.log(self._rates.particles[particle][tag])),
            (("tag", pos, features), 1),
            (("kind", self._kinds[tag]), 1),
            (("particle", particle, self._kinds[tag]), 1),
            *((("feature", pos, *item), 0.5) for item in features.items()),
        ]
