"""List the lemmas that meet a condition, such as 'bel* and NOUN and not +Hum'. Put the condition in quotes."""

import argparse
from itertools import islice

from lexdb.cli import options
from lexdb.cli.output import NOTHING, print_table, to_json
from lexdb.errors import UsageError
from lexdb.phrases import Lemma, lemmas

_BATCH = 1000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "condition",
        nargs="*",
        metavar="CONDITION",
        help="beginning*, *ending, NOUN, Gender=Fem, class=N2, +Marker, root=ROOT or like=LEMMA, "
        "joined by and, or, not and brackets (default: every lemma)",
    )
    options.add_lexicon(parser)
    parser.add_argument("--limit", type=int, metavar="N", help="stop after this many")
    parser.add_argument("--count", action="store_true", help="print only how many there are")
    parser.add_argument("--json", action="store_true", help="write one JSON object for each lemma")


def run(args: argparse.Namespace) -> None:
    if args.limit is not None and not 0 <= args.limit < 1 << 31:
        raise UsageError(f"--limit must be a number from 0 to {(1 << 31) - 1:,}, but is {args.limit}")
    with options.open_lexicon(args) as lexicon:
        found = islice(lemmas(lexicon, " ".join(args.condition)), args.limit)
        if args.count:
            count = sum(1 for _ in found)
            print(to_json({"count": count}) if args.json else count)
        elif args.json:
            for lemma in found:
                print(to_json(lemma._asdict()))
        else:
            while batch := list(islice(found, _BATCH)):
                print_table(list(map(_row, batch)))


def _row(lemma: Lemma) -> tuple[str, ...]:
    name = f"{lemma.lemma} ({lemma.homograph})" if lemma.homograph else lemma.lemma
    return name, lemma.pos or NOTHING, lemma.root or NOTHING, " ".join(f"+{each}" for each in lemma.markers) or NOTHING
