"""Print the lemmas of each root."""

import argparse

from lexdb import answers
from lexdb.cli import options
from lexdb.cli.output import NOTHING, Answer, Row, answer_each


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_inputs(parser, "ROOT")
    options.add_lexicon(parser)
    options.add_latin(parser)


def run(args: argparse.Namespace) -> None:
    with options.open_lexicon(args) as lexicon:
        answer_each(args, lambda root: answers.family(lexicon, root), _rows, lexicon.info.language)


def _rows(answer: Answer) -> list[Row]:
    return [(answer["root"], ", ".join(answer["lemmas"]) or NOTHING)]
