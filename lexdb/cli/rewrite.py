"""Expand a query into the words that a corpus has, for an index that cannot be rebuilt. --db is its local lexicon."""

import argparse
import sys

from lexdb.cli import options, search_options
from lexdb.cli.output import to_json
from lexdb.errors import UsageError
from lexdb.languages.profile_files import find_profile
from lexdb.search import answers
from lexdb.search.expansion import MAX_CLAUSES
from lexdb.search.syntaxes import SYNTAXES


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_inputs(parser, "QUERY")
    search_options.add_source(parser)
    add = parser.add_argument
    add("--syntax", choices=list(SYNTAXES), default="fts5", help="default: fts5")
    search_options.add_reach(parser)
    add("--max-clauses", type=int, default=MAX_CLAUSES, metavar="N", help=f"default: {MAX_CLAUSES}")
    add("--field", default="text", metavar="NAME", help="for elasticsearch (default: text)")


def run(args: argparse.Namespace) -> None:
    chosen = {name: getattr(args, name) for name in ("syntax", "where", "root", "epsilon", "max_clauses", "field")}
    options.join_text(args)
    if args.language and not args.db:
        raise UsageError(f"name a local lexicon with --db: make one with `lexdb local --language {args.language}`")
    with options.open_lexicon(args) as lexicon:
        if args.language and lexicon.info.language not in (find_profile(args.language).language, "und"):
            raise UsageError(f"{args.db} is a lexicon of the language {lexicon.info.language!r}, not {args.language!r}")
        for batch in options.input_batches(args, lexicon.info.language):
            for query in batch:
                answer = answers.rewrite(lexicon, query, **chosen)
                shown = answer if args.json else answer["expansion"]
                print(shown if isinstance(shown, str) else to_json(shown))
            sys.stdout.flush()
