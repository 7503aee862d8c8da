"""The options that choose a query's expansions."""

import argparse
from collections.abc import Callable
from functools import partial
from typing import Any

import lexdb
from lexdb.corpus.terms import TermSource
from lexdb.errors import UsageError
from lexdb.search.kinds import KINDS
from lexdb.search.query import Query
from lexdb.search.widening import Widener
from lexdb.thesaurus import Thesaurus


def add_thesaurus(parser: argparse.ArgumentParser, others: bool = True) -> None:
    parser.add_argument("--thesaurus", metavar="FILE", help="default: the built-in Hebrew and English one")
    if others:
        meaning = "a lexicon that inflects the other language; may be repeated"
        parser.add_argument("--other-db", action="append", default=[], metavar="FILE", help=meaning)


def add_choices(parser: argparse.ArgumentParser) -> None:
    meaning = f"kinds, split by commas: {', '.join(KINDS)}, or all. The first three are on by default"
    add = parser.add_argument_group("expansion", meaning).add_argument
    add("--expand", action="append", default=[], metavar="KINDS", help="add these")
    add("--without", action="append", default=[], metavar="KINDS", help="leave these out; all leaves only --expand")
    add(
        "--sense", action="append", default=[], metavar="ID", help="follow only this sense of its word; may be repeated"
    )
    add("--to", metavar="CODE", help="the other language")


def choices(args: argparse.Namespace) -> dict[str, Any]:
    return {
        "expand": args.expand,
        "without": args.without,
        "senses": args.sense,
        "to": args.to,
        "epsilon": args.epsilon,
    }


def for_index(args: argparse.Namespace, source: TermSource) -> Callable[[str], str | Query]:
    """An index finds every form by itself, so without a choice a query stays as it is."""
    if not any((args.expand, args.without, args.sense, args.to)):
        if args.thesaurus:
            raise UsageError("say what to take from the thesaurus, such as --expand synonyms")
        return str
    return partial(open_widener(args, source).for_index, **choices(args))


def open_widener(args: argparse.Namespace, lexicon: lexdb.Lexicon | TermSource) -> Widener:
    return Widener(lexicon, Thesaurus(args.thesaurus), map(lexdb.open, getattr(args, "other_db", ())))
