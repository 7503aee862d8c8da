"""Index documents for `lexdb search`; add, replace and delete those of an index; or analyse them again."""

import argparse

from lexdb.cli import options
from lexdb.cli.progress import reporting
from lexdb.errors import UsageError
from lexdb.search import build_index, with_senses
from lexdb.search.index.database import is_index
from lexdb.search.index.maker import recorded_settings
from lexdb.terms.choosing import CERTAINTY, open_source
from lexdb.terms.source import TermSource


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = options.add(parser, "corpus --encoding --lines --db --user --language --scheduler --quiet")
    add("-o", "--output", required=True, metavar="INDEX", help="the index to write: one file")
    add("--update", action="store_true", help="keep the index's documents, but replace those with these ids")
    add(
        "--sync", action="store_true", help="make the index match the folder: read new and changed files, drop the rest"
    )
    add("--delete", action="append", default=[], metavar="ID", help="take a document out; implies --update")
    add("--refresh", action="store_true", help="analyse the index's texts again, with today's lexicon or that named")
    add("--senses", action="store_true", help="keep each Hebrew word's sense, so that a query can ask for ציר#2")
    add("--concepts", metavar="FILE", help="a table of your own senses and frames; implies --senses")
    add("--certainty", type=float, metavar="C", help=f"keep only senses this certain (default: {CERTAINTY})")
    # So that one set of options can be given to both commands.
    add("--no-ngrams", action="store_true", help=argparse.SUPPRESS)
    add("--epsilon", type=float, help=argparse.SUPPRESS)


def run(args: argparse.Namespace) -> None:
    if not args.corpus and not args.delete and not args.refresh:
        raise UsageError("name a corpus to index, a document to --delete, or --refresh")
    chosen = options.chosen(args, "update delete refresh sync lines encoding scheduler")
    has_senses = args.senses or args.concepts or args.certainty is not None
    is_named = has_senses or args.language or args.db or args.user is not None
    if is_named and (args.refresh or ((args.update or args.sync) and is_index(args.output))):
        source: TermSource | None = _changed_source(args)
    else:
        source = options.named_source(args) if args.corpus else None
    if has_senses:
        from lexdb.clauses.meaning import open_concepts

        certainty = CERTAINTY if args.certainty is None else args.certainty
        source = with_senses(source, open_concepts(args.concepts), certainty)
    with reporting(args.quiet) as progress:
        made = build_index(options.corpus(args), args.output, source, progress=progress, **chosen)
    if not args.quiet:
        changes = ", ".join(f"{getattr(made, name):,} {name}" for name in made._fields[1:] if getattr(made, name))
        skipped = f"{len(made.skipped):,} file{'s' * (len(made.skipped) > 1)} skipped" if made.skipped else ""
        changes = ", ".join(filter(None, ["refreshed" * args.refresh, changes, skipped]))
        size = f"{made.documents:,} document{'s' * (made.documents != 1)}"
        print(f"{args.output}: {size} ({changes})" if changes else f"{args.output}: {size}")


def _changed_source(args: argparse.Namespace) -> TermSource:
    """What the options do not name stays as the index records it, so that `--user` alone does not drop its `--db`."""
    recorded = recorded_settings(args.output)
    language, db = (args.language, args.db) if args.language or args.db else (recorded["language"], recorded["db"])
    return open_source(language, db, recorded["user"] if args.user is None else args.user or None)
