"""Hemed's method (Carmel and Maarek, 1999): count morphological patterns in the words that have one reading."""

import math
from collections import defaultdict
from collections.abc import Mapping

from lexdb.corpus.weights import STEPS_PER_BIT, Pattern, Scores
from lexdb.training.readings import Catalogue


def count_patterns(catalogue: Catalogue, counts: Mapping[str, float]) -> Scores:
    """After the simple filter, the readings of one lemma and part of speech are one; they share the word's count."""
    patterns: defaultdict[tuple[int, int], float] = defaultdict(float)
    for word, count in counts.items():
        readings = catalogue.readings(word)
        if len({catalogue.lexemes[reading.lexeme][::2] for reading in readings}) == 1:
            for reading in readings:
                patterns[reading.particle, reading.tag] += count / len(readings)
    named: defaultdict[Pattern, float] = defaultdict(float)
    for (particle, tag), count in patterns.items():
        named[catalogue.pattern(particle, tag)] += count
    # A pattern that was never seen counts a half, and so scores 0.
    return Scores(
        patterns={pattern: round(STEPS_PER_BIT * math.log2(2 * count + 1)) for pattern, count in named.items()}
    )
