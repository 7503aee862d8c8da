"""Cut each line of a text into tokens, and print the reading that each has there."""

import argparse

from lexdb.cli import options
from lexdb.cli.analyze import cells
from lexdb.cli.output import Answer, Row, answer_each
from lexdb.context import answers


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_inputs(parser, "TEXT")
    options.add_lexicon(parser)


def run(args: argparse.Namespace) -> None:
    options.join_text(args)
    with options.open_lexicon(args) as lexicon:
        answer_each(args, lambda text: answers.tag(lexicon, text), _rows, lexicon.info.language, strip=False)


def _rows(answer: Answer) -> list[Row]:
    return [*((token["text"], *cells(token["analyses"][0])) for token in answer["tokens"]), ()]
