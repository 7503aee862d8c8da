"""Count the words of a corpus by lemma, root or part of speech, commonest first."""

import argparse

from lexdb.answers.corpus import of_count
from lexdb.arguments import check_count
from lexdb.cli import options
from lexdb.cli.output import NOTHING, print_each
from lexdb.cli.progress import reporting
from lexdb.corpus import count_by, count_words
from lexdb.corpus.concordances import UNITS
from lexdb.corpus.local import local_file
from lexdb.errors import UsageError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = options.add(parser, "corpus --encoding --db --user --scheduler --json")
    add("--by", choices=UNITS, default="lemma", help="default: lemma")
    add("-n", "--limit", type=int, metavar="N", help="print only the commonest")


def run(args: argparse.Namespace) -> None:
    check_count(1 if args.limit is None else args.limit, "--limit")
    if not args.corpus and not args.db:
        raise UsageError("name a corpus, or a local lexicon with --db")
    with options.open_lexicon(args) as lexicon, reporting() as progress:
        words = (
            count_words(lexicon, options.corpus(args), progress=progress, **options.chosen(args, "encoding scheduler"))
            if args.corpus
            else dict(local_file(lexicon).all_spellings())
        )
        counts = count_by(lexicon, words, args.by)
    # The words that have no root would head most lists.
    rows = sorted(counts.most_common(), key=lambda row: not row[0])[: args.limit]
    print_each(args, (of_count(args.by, *row) for row in rows), lambda row: [(row[args.by] or NOTHING, row["count"])])
