"""Print the lemmas of each word, likeliest first."""

import argparse

from lexdb import answers
from lexdb.cli import options
from lexdb.cli.output import NOTHING, Answer, Row, answer_each


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_inputs(parser, "WORD")
    options.add_lexicon(parser)
    options.add_guess(parser)
    parser.add_argument("--epsilon", type=float, metavar="E", help="give weights, and drop lemmas that weigh less")
    options.add_latin(parser)


def run(args: argparse.Namespace) -> None:
    with options.open_lexicon(args) as lexicon:
        language = lexicon.info.language
        answer_each(args, lambda word: answers.stem(lexicon, word, args.guess, args.epsilon), _rows, language)


def _rows(answer: Answer) -> list[Row]:
    lemmas = answer["lemmas"]
    if "weights" in answer:
        lemmas = [f"{lemma} {weight:.2f}" for lemma, weight in zip(lemmas, answer["weights"], strict=True)]
    return [(answer["word"], ", ".join(lemmas) or NOTHING)]
