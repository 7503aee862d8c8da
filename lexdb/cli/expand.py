"""Print every word of each lemma."""

import argparse

from lexdb import answers
from lexdb.cli import options
from lexdb.cli.output import NOTHING, Answer, Row, answer_each
from lexdb.features import restriction


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_inputs(parser, "LEMMA")
    options.add_lexicon(parser)
    parser.add_argument("--where", metavar="FEATURES", help="keep only such readings: 'NOUN|Number=Plur,Dual'")
    parser.add_argument("--no-prefixes", dest="prefixes", action="store_false", help="leave out prefixed words")
    parser.add_argument("--root", action="store_true", help="take roots, and expand all their lemmas")
    options.add_latin(parser)


def run(args: argparse.Namespace) -> None:
    restriction(args.where or "")
    with options.open_lexicon(args) as lexicon:
        language = lexicon.info.language
        answer_each(
            args, lambda lemma: answers.expand(lexicon, lemma, args.where, args.prefixes, args.root), _rows, language
        )


def _rows(answer: Answer) -> list[Row]:
    if answer.get("counts"):
        return [(answer["lemma"], *pair) for pair in zip(answer["words"], answer["counts"], strict=True)]
    return [(answer["lemma"], word) for word in answer["words"] or [NOTHING]]
