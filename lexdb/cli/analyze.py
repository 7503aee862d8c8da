"""Print the readings of each word, likeliest first: parts, lemma, root, part of speech, weight, source, features."""

import argparse

from lexdb import answers
from lexdb.cli import options
from lexdb.cli.output import NOTHING, Answer, Row, answer_each


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_inputs(parser, "WORD")
    options.add_lexicon(parser)
    options.add_guess(parser)
    options.add_latin(parser)


def run(args: argparse.Namespace) -> None:
    with options.open_lexicon(args) as lexicon:
        answer_each(args, lambda word: answers.analyze(lexicon, word, args.guess), _rows, lexicon.info.language)


def _rows(answer: Answer) -> list[Row]:
    return [(answer["word"], *cells(analysis)) for analysis in answer["analyses"]] or [(answer["word"], NOTHING)]


def cells(analysis: Answer) -> Row:
    return (
        "+".join(filter(None, [analysis["prefix"], analysis["form"]])),
        analysis["lemma"] + (f" ({analysis['homograph']})" if analysis["homograph"] else ""),
        analysis["root"] or NOTHING,
        analysis["pos"] or NOTHING,
        f"{analysis['weight']:.2f}",
        analysis["source"],
        "|".join(f"{name}={value}" for name, value in analysis["features"].items()) or NOTHING,
    )
