"""Serve every look-up over HTTP, with a page at /. Files that are replaced are loaded again."""

import argparse

from lexdb.cli import options, widening_options
from lexdb.errors import UsageError
from lexdb.extras import require

_MOST_WORKERS = 256


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("--host", default="127.0.0.1", help="the address to listen on (default: 127.0.0.1, this machine only)")
    add("--port", type=int, default=8000, metavar="N", help="default: 8000; 0 takes a free one")
    add("--workers", type=int, default=1, metavar="N", help="processes (default: 1)")
    add("--allow-host", action="append", default=[], metavar="NAME", help="also answer to this name, as behind a proxy")
    options.add_lexicon(parser)
    widening_options.add_thesaurus(parser)
    add("--concepts", metavar="FILE", help="a table of your own senses and frames, for parse and senses")
    add("--index", metavar="FILE", help="an index to search")
    add("--tmx", metavar="FILE", help="aligned texts to search")


def run(args: argparse.Namespace) -> None:
    if not 0 <= args.port < 1 << 16:
        raise UsageError(f"a port is a number from 0 to 65535, but this is {args.port}")
    if not 1 <= args.workers <= _MOST_WORKERS:
        raise UsageError(f"--workers must be from 1 to {_MOST_WORKERS}, but is {args.workers}")
    require("uvicorn", "serve")
    from lexdb.web.resources import Files
    from lexdb.web.server import serve

    files = Files(args.db, args.user, args.thesaurus, tuple(args.other_db), args.index, args.tmx, args.concepts)
    serve(files, args.host, args.port, args.workers, args.allow_host, lambda url: print("Serving", url, flush=True))
