"""Make a local lexicon: one that knows which words a corpus has, and how often."""

import argparse
import os

import lexdb
from lexdb.cli import options
from lexdb.cli.progress import reporting
from lexdb.corpus.documents import list_sources
from lexdb.corpus.local import build_local, write_unknown
from lexdb.errors import UsageError
from lexdb.lexicon import file_named
from lexdb.store.atomic import target_of
from lexdb.terms.choosing import open_source


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = options.add(parser, "corpus --encoding --db --user --language --scheduler --quiet")
    add("-o", "--output", required=True, metavar="FILE", help="the lexicon to write")
    add("--update", action="store_true", help="add to the counts that FILE has; with --db, change its parent")
    add("--unknown", metavar="TABLE", help="list the unknown words there, ready to edit for --user")


def run(args: argparse.Namespace) -> None:
    if not args.corpus and not args.update:
        raise UsageError("name a corpus, or --update to analyse the words of the local lexicon again")
    exists = args.update and target_of(args.output).exists()
    if not args.corpus and not exists:
        raise UsageError(f"there is no local lexicon at {args.output} to update: name a corpus")
    parent, language = args.db or (args.output if exists else None), args.language
    if exists and file_named(parent) is None:
        with lexdb.open(args.output) as old:
            language = language or old.info.language
    source = open_source(language, parent, args.user)
    chosen = {"update": args.update, "encoding": args.encoding, "scheduler": args.scheduler}
    with reporting(args.quiet) as progress:
        if args.unknown:
            _check_table(args)
        made = build_local(source, options.corpus(args), args.output, progress=progress, **chosen)
        if args.unknown:
            with lexdb.open(args.output) as local:
                write_unknown(local, args.unknown)
    if not args.quiet:
        counts = f"{made.tokens:,} words, {made.words:,} distinct, {made.lemmas:,} lemmas, {made.unknown:,} unknown"
        print(f"{args.output}: {counts}")


def _check_table(args: argparse.Namespace) -> None:
    table = target_of(args.unknown)
    others = [args.output, args.db, args.user, *list_sources(options.corpus(args))]
    if str(table) in [os.path.realpath(other) for other in others if isinstance(other, str)]:
        raise UsageError(f"--unknown would replace {args.unknown}, which this command also uses: name another file")
    if table.exists():
        with table.open("rb") as file:
            header = file.readline(100).rstrip()
        if header and not header.endswith(b"\tcount"):
            raise UsageError(f"{args.unknown} is not a list of unknown words, so it is not replaced: name another file")
