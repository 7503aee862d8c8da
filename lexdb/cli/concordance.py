"""Print each occurrence of a lemma or a root in its context, grouped by form."""

import argparse
from collections.abc import Iterator

from lexdb.answers import Answer
from lexdb.answers.corpus import of_form
from lexdb.cli import options
from lexdb.cli.output import Row, print_each
from lexdb.cli.progress import reporting
from lexdb.corpus import concordance


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("lemma", metavar="LEMMA", help="or any word of it; with --root, a root")
    add = options.add(parser, "corpus+ --encoding --epsilon --where --root --lines --db --user --json")
    add("--width", type=int, default=5, metavar="N", help="words of context on each side (default: 5)")


def run(args: argparse.Namespace) -> None:
    chosen = options.chosen(args, "root where epsilon width lines encoding")
    with options.open_lexicon(args) as lexicon, reporting() as progress:
        forms = concordance(lexicon, args.lemma, options.corpus(args), progress=progress, **chosen)
    for form in forms:
        print_each(args, [of_form(form)], _rows)


def _rows(form: Answer) -> Iterator[Row]:
    yield (f"{form['form']} ({form['lemma']}): {form['count']:,}",)
    for each in form["occurrences"]:
        yield "", each["document"], each["start"], " ".join("{before}[{word}]{after}".format_map(each).split())
