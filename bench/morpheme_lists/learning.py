"""Learning the costs: the labelled reading of each word should be cheaper than its other readings.

A word is parsed with a list that was made without it. Otherwise every root would be known in training, and the
parser would learn to trust the list too much, and nothing of unknown roots.
"""

import math
import random
import time

from bench.morpheme_lists.listing import Lister, Parser
from bench.morpheme_lists.seeds import ROOT, Example, Part
from lexdb._ext.chart import Chart, Costs

FOLDS = 4
READINGS = 6
RATE = 0.35
LEAST_SLOPE = 0.03
MARGIN = 1.0
"""By how much a reading should lose for each morpheme that it has wrong."""


def learn(lister: Lister, costs: Costs, rounds: int, share: float = 1) -> None:
    """Go through a share of the examples. Of those that are plainly right, most sit the next round out."""
    examples = lister.examples[:]
    shuffle = random.Random(rounds).shuffle
    shuffle(examples)
    work: list[tuple[Parser, Example]] = []
    for fold in range(FOLDS):
        parser = Parser(lister, lister.rows([each for at, each in enumerate(examples) if at % FOLDS != fold]), costs)
        work += [(parser, each) for each in examples[fold::FOLDS]]
    shuffle(work)
    easy, hard = [], work[: int(share * len(work))]
    for _ in range(rounds):
        chosen, easy, hard = hard + easy[: len(easy) // 4], easy[len(easy) // 4 :], []
        shuffle(chosen)
        for parser, example in chosen:
            (easy if _step(parser, example, costs) else hard).append((parser, example))
        print(f"  {len(hard):,} of {len(chosen):,} words were in doubt ({time.process_time():.0f} s)", flush=True)


def _step(parser: Parser, example: Example, costs: Costs) -> bool:
    """Mend the costs by one example, and tell whether they needed no mending."""
    free = Chart(parser.list, example.word, READINGS)
    found = [(_errors(parts, example), cost, free, rank) for rank, (cost, parts) in enumerate(parser.readings(free))]
    if not found:
        return False
    if all(errors for errors, *_ in found):
        led, least = parser.led(example, 4), min(errors for errors, *_ in found)
        more = [(_errors(parts, example), rank) for rank, (_, parts) in enumerate(parser.readings(led))]
        found += [(errors, led.trace(rank), led, rank) for errors, rank in more if errors < least]
    least = min(errors for errors, *_ in found)
    wanted = _shares([cost if errors == least else math.inf for errors, cost, *_ in found])
    given = _shares([cost - MARGIN * errors for errors, cost, *_ in found])
    gradient: dict[int, float] = {}
    for (_, _, chart, rank), want, give in zip(found, wanted, given, strict=True):
        if abs(want - give) > LEAST_SLOPE / 2:
            chart.trace(rank, gradient, want - give)
    costs.descend(gradient, RATE, LEAST_SLOPE)
    return not gradient


def _errors(parts: tuple[Part, ...], example: Example) -> float:
    """The morphemes that only one of the two has, or a little if they differ only in classes."""
    if parts == example.parts:
        return 0
    missing, extra = [name for _, name in example.parts], 0
    for _, name in parts:
        if name in missing:
            missing.remove(name)
        else:
            extra += 1
    if extra or missing:
        return extra + len(missing)
    return 0.5 * ([kind == ROOT for kind, _ in parts] != [kind == ROOT for kind, _ in example.parts])


def _shares(costs: list[float]) -> list[float]:
    least = min(costs)
    odds = [math.exp(least - cost) for cost in costs]
    total = sum(odds)
    return [each / total for each in odds]


def drop_divisible(lister: Lister, costs: Costs) -> None:
    """Take out of the list the words that no example has as a morpheme, and that the parser splits."""
    rows = lister.rows(lister.examples)
    parser = Parser(lister, rows, costs)
    for row in rows:
        if not row.uses and not row.root:
            readings = Chart(parser.list, lister.fold(row.morpheme), 1).readings()
            if readings and len(readings[0][1]) > 1:
                lister.dropped.add(row.morpheme)
