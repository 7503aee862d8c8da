"""Write each line of a Hebrew text, pointed or plain, in the phonemic script of ISO 259-3.

A word whose vowels are not known stays in Hebrew letters.
"""

import argparse

from lexdb.clauses import answers
from lexdb.cli import options
from lexdb.cli.output import answer_each


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_inputs(parser, "TEXT")
    options.add_lexicon(parser)


def run(args: argparse.Namespace) -> None:
    options.join_text(args)
    with options.open_lexicon(args) as lexicon:
        answer_each(
            args,
            lambda text: answers.transcribe(lexicon, text),
            lambda answer: [answer["phonemic"].split("\t")],
            lexicon.info.language,
            strip=False,
        )
