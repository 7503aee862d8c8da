"""Print the numbered senses of each Hebrew word, with their glosses, features and frames."""

import argparse

from lexdb.clauses.meaning import answers, open_concepts
from lexdb.clauses.meaning.language import hebrew
from lexdb.cli import options
from lexdb.cli.output import NOTHING, Answer, Row, answer_each, print_table, to_json
from lexdb.errors import UsageError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_inputs(parser, "WORD")
    options.add_lexicon(parser)
    parser.add_argument("--concepts", metavar="FILE", help="a table of your own senses and frames")
    parser.add_argument("--features", action="store_true", help="list the features instead, with those that they imply")


def run(args: argparse.Namespace) -> None:
    if args.features:
        if args.inputs:
            raise UsageError("give words or --features, but not both")
        _print_features(args.json)
        return
    concepts = open_concepts(args.concepts)
    with options.open_lexicon(args) as lexicon:
        if lexicon.info.language != "he":
            raise UsageError("only Hebrew has senses, and this lexicon was not built with the language `he`")
        answer_each(args, lambda word: answers.senses(lexicon, word, concepts), _rows, "he")


def _print_features(as_json: bool) -> None:
    implied = {name: sorted(others - {name}) for name, others in hebrew().hierarchy.items()}
    if as_json:
        print(*(to_json({"feature": name, "implies": others}) for name, others in implied.items()), sep="\n")
    else:
        print_table([(name, " ".join(others) or NOTHING) for name, others in implied.items()])


def _rows(answer: Answer) -> list[Row]:
    return [
        (each["id"], each["pos"], each["gloss"] or NOTHING, each["frame"] or " ".join(each["features"]) or NOTHING)
        for each in answer["senses"]
    ] or [(answer["word"], NOTHING)]
