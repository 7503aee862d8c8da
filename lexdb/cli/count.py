"""Count the words of a corpus by lemma, root or part of speech, commonest first."""

import argparse
import sys

from lexdb.cli import options, search_options
from lexdb.cli.output import NOTHING, print_table, to_json
from lexdb.corpus import count_by, count_words
from lexdb.corpus.concordances import UNITS
from lexdb.corpus.local import local_file
from lexdb.errors import UsageError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    search_options.add_corpus(parser, optional=True)
    parser.add_argument("--by", choices=UNITS, default="lemma", help="default: lemma")
    parser.add_argument("-n", "--limit", type=int, metavar="N", help="print only the commonest")
    options.add_lexicon(parser)
    search_options.add_scheduler(parser)
    parser.add_argument("--json", action="store_true", help="write one JSON object for each row")


def run(args: argparse.Namespace) -> None:
    if args.limit is not None and args.limit < 1:
        raise UsageError(f"--limit must be at least 1, but is {args.limit}")
    if not args.corpus and not args.db:
        raise UsageError("name a corpus, or a local lexicon with --db")
    with options.open_lexicon(args) as lexicon, search_options.reporting() as progress:
        words = (
            count_words(lexicon, args.corpus, encoding=args.encoding, scheduler=args.scheduler, progress=progress)
            if args.corpus
            else dict(local_file(lexicon).all_spellings())
        )
        counts = count_by(lexicon, words, args.by)
    # The words that have no root would head most lists.
    rows = sorted(counts.most_common(), key=lambda row: not row[0])[: args.limit]
    if args.json:
        sys.stdout.writelines(to_json({args.by: key, "count": count}) + "\n" for key, count in rows)
    else:
        print_table([(key or NOTHING, count) for key, count in rows])
