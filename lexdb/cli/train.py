"""Write a copy of a lexicon with weights learnt from plain text, and from CoNLL-U when there is some."""

import argparse

from lexdb.cli import options
from lexdb.cli.progress import reporting
from lexdb.cli.terminal import printable
from lexdb.training.trainer import METHODS, train


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = options.add(parser, "corpus+ --db --user --encoding --scheduler")
    add("-o", "--output", required=True, metavar="FILE", help="the new lexicon")
    add("--method", choices=METHODS, default="full", help="hemed counts patterns only, as the paper does")


def run(args: argparse.Namespace) -> None:
    chosen = options.chosen(args, "method encoding scheduler")
    with options.open_lexicon(args) as lexicon, reporting() as progress:
        train(lexicon, options.corpus(args), args.output, progress=progress, **chosen)
    print(f"wrote {printable(args.output)}")
