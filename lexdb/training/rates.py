"""How often each lexeme, tag and prefix is used, from counts of words alone, by expectation maximisation.

A reading's expected count is the product of the rates of its lexeme, its tag, its particle before that tag, and its
prefix among those that end in that particle. So an ambiguous word is shared out by how common the other forms of
each of its lexemes are.
"""

from collections import defaultdict
from collections.abc import Callable, Mapping

from lexdb.training.readings import Catalogue, Reading

_ROUNDS = 6
# Counts are raised to this power, so that one very common word cannot settle its lexeme's rate alone.
_TEMPER = 0.8
_PRIOR = 0.3
_PARTICLE_PRIOR = 30


class Rates:
    def __init__(self, catalogue: Catalogue) -> None:
        self.catalogue = catalogue
        self.lexemes = [1.0] * len(catalogue.lexemes)
        self.tags = [1.0] * len(catalogue.tags)
        self.particles = [[1.0] * len(catalogue.tags) for _ in catalogue.particles]
        self.prefixes = [1.0] * len(catalogue.prefixes)

    def of(self, reading: Reading) -> float:
        lexeme, tag, prefix, particle, _ = reading
        return self.lexemes[lexeme] * self.tags[tag] * self.particles[particle][tag] * self.prefixes[prefix]


class _Uses:
    def __init__(self, catalogue: Catalogue) -> None:
        self.lexemes = [0.0] * len(catalogue.lexemes)
        self.patterns = [[0.0] * len(catalogue.tags) for _ in catalogue.particles]
        self.prefixes = [0.0] * len(catalogue.prefixes)

    def add(self, readings: list[Reading], shares: list[float], count: float) -> None:
        scale = count / sum(shares)
        for (lexeme, tag, prefix, particle, _), share in zip(readings, shares, strict=True):
            share *= scale
            self.lexemes[lexeme] += share
            self.patterns[particle][tag] += share
            self.prefixes[prefix] += share


def estimate(catalogue: Catalogue, counts: Mapping[str, float], progress: Callable[[int, int], None]) -> Rates:
    """`counts` are of normalised words."""
    words = [(readings, count**_TEMPER) for word, count in counts.items() if (readings := catalogue.readings(word))]
    rates = Rates(catalogue)
    for done in range(_ROUNDS):
        uses = _Uses(catalogue)
        for readings, count in words:
            # The first round trusts only what Hemed does: the words of one lexeme.
            if done or readings[0].lexeme == readings[-1].lexeme:
                uses.add(readings, [rates.of(reading) for reading in readings], count)
        _fit_lexemes_and_tags(rates, uses)
        _fit_prefixes(rates, uses)
        progress(done + 1, _ROUNDS)
    return rates


def _fit_lexemes_and_tags(rates: Rates, uses: _Uses) -> None:
    """Fit the two margins in turn. A tag's rate is relative to the lexemes that have it, and the other way round."""
    paradigms = rates.catalogue.paradigms
    tag_uses = [sum(column) for column in zip(*uses.patterns, strict=True)]
    for _ in range(4):
        breadth = {tags: sum(rates.tags[tag] for tag in tags) for tags in set(paradigms)}
        rates.lexemes = [(used + _PRIOR) / breadth[tags] for used, tags in zip(uses.lexemes, paradigms, strict=True)]
        by_paradigm: defaultdict[tuple[int, ...], float] = defaultdict(float)
        for tags, rate in zip(paradigms, rates.lexemes, strict=True):
            by_paradigm[tags] += rate
        exposure = [0.0] * len(tag_uses)
        for tags, rate in by_paradigm.items():
            for tag in tags:
                exposure[tag] += rate
        rates.tags = [(used + _PRIOR) / (total or 1) for used, total in zip(tag_uses, exposure, strict=True)]


def _fit_prefixes(rates: Rates, uses: _Uses) -> None:
    catalogue = rates.catalogue
    kinds = [catalogue.kind(tag) for tag in range(len(catalogue.tags))]
    tag_uses = [sum(column) for column in zip(*uses.patterns, strict=True)]
    kind_uses = _summed(kinds, tag_uses)
    for particle, by_tag in enumerate(uses.patterns):
        by_kind = _summed(kinds, by_tag)
        usual = {kind: (by_kind[kind] + _PRIOR) / (used + 1) for kind, used in kind_uses.items()}
        rates.particles[particle] = [
            (used + _PARTICLE_PRIOR * usual[kind]) / (total + _PARTICLE_PRIOR)
            for used, total, kind in zip(by_tag, tag_uses, kinds, strict=True)
        ]
    totals = [sum(by_tag) + 1 for by_tag in uses.patterns]
    rates.prefixes = [
        (used + _PRIOR) / totals[particle] for used, particle in zip(uses.prefixes, catalogue.particle_of, strict=True)
    ]


def _summed(keys: list[str], values: list[float]) -> dict[str, float]:
    sums: defaultdict[str, float] = defaultdict(float)
    for key, value in zip(keys, values, strict=True):
        sums[key] += value
    return sums
