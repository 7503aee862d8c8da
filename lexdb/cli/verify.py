"""Check every byte of a lexicon, and decode all of it."""

import argparse

from lexdb.cli import options
from lexdb.cli.output import printable, to_json


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_lexicon(parser)
    options.add_json(parser)


def run(args: argparse.Namespace) -> None:
    with options.open_lexicon(args) as lexicon:
        lexicon.verify()
        path, entries = lexicon.info.path, lexicon.info.entries
    whole = {"path": path, "ok": True, "entries": entries}
    print(to_json(whole) if args.json else f"{printable(path)}: ok, {entries:,} entries")
