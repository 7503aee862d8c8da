"""Search an index. Words are ORed; also "a phrase", AND, OR, NOT, NEAR/3, brackets, +must, -not, start* and =word."""

import argparse
import re
import sys
from collections.abc import Iterator
from urllib.parse import quote

from lexdb.answers import search
from lexdb.cli import options, widening_options
from lexdb.cli.output import to_json
from lexdb.cli.progress import reporting
from lexdb.cli.terminal import printable, unescaped
from lexdb.corpus.queries import read_queries
from lexdb.errors import UsageError
from lexdb.search import Index
from lexdb.search.index.searching import Hits


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("index", metavar="INDEX")
    add = options.add(parser, "QUERY --epsilon --where --root --db --user --language --thesaurus")
    add("--queries", metavar="FILE", help="JSON Lines or a table with ids and queries, or a query on each line")
    add("-n", "--limit", type=int, default=10, metavar="N", help="how many hits (default: 10)")
    add("--offset", type=int, default=0, metavar="N", help="pass over the first N hits")
    add("--filter", action="append", default=[], metavar="TEST", help="of a field, as in 'year>=2020'; all must hold")
    add("--no-ngrams", dest="ngrams", action="store_false", help="rank by lemmas alone")
    add("--correct", action="store_true", help="replace a word that finds nothing by the corpus's likeliest near one")
    widening_options.add_choices(parser)
    add("--trec", action="store_true", help="print a TREC run")


def run(args: argparse.Namespace) -> None:
    if args.trec and args.json:
        raise UsageError("choose one of --trec and --json")
    if args.queries and args.inputs:
        raise UsageError("give a query or --queries, but not both")
    chosen = options.chosen(args, "limit epsilon where root ngrams offset filter correct")
    quiet = sys.stdout.isatty() or not args.queries
    with reporting(quiet) as progress, Index(args.index, options.named_source(args)) as index:
        widen = widening_options.for_index(args, index.source)
        for done, (name, query) in enumerate(_queries(args, index.source.language)):
            if args.json:
                answer = search.search(index, query, widen=widen, **chosen)
                print(to_json({"_id": name, **answer} if args.queries else answer))
            else:
                hits = search.hits_of(index, query, widen=widen, snippets=not args.trec, **chosen)
                if args.trec:
                    for rank, hit in enumerate(hits, args.offset + 1):
                        print(_one_field(name), "Q0", _one_field(hit.id), rank, f"{hit.score:.6f}", "lexdb")
                else:
                    _print_hits(None if args.inputs else query, hits, args.offset)
                if hits.corrected:
                    print(f"searched for: {printable(hits.corrected)}", file=sys.stderr)
                elif not args.trec and not args.correct and (better := search.suggestion(index, query, **chosen)):
                    print(f"did you mean: {printable(better)}  (--correct searches for that)", file=sys.stderr)
            sys.stdout.flush()
            progress("searching", done + 1)


def _queries(args: argparse.Namespace, language: str) -> Iterator[tuple[str, str]]:
    if args.queries:
        return read_queries(args.queries, args.encoding, language)
    args.inputs = [" ".join(args.inputs)] if args.inputs else []
    return ((str(number), line) for number, line in enumerate(options.input_lines(args, language), 1))


def _one_field(name: str) -> str:
    """A TREC run is split at spaces, so they are written as in a URL, and so are control characters."""
    return re.sub(r"[\s\0-\x1f\x7f-\x9f]", lambda found: quote(found[0]), name)


def _print_hits(query: str | None, hits: Hits, offset: int) -> None:
    if query is not None:
        print(f"# {printable(query)}")
    if sys.stdout.isatty() and (not hits or len(hits) < hits.total):
        print(f"{len(hits):,} of {hits.total:,} hits" if hits.total else "no hits")
    for rank, hit in enumerate(hits, offset + 1):
        # Control characters are escaped one for many, so marks that no text has hold the highlights' places.
        text = printable(" ".join(hit.snippet.marked("\ud800", "\ud801").split()))
        before, after = ("\x1b[1;31m", "\x1b[0m") if sys.stdout.isatty() else "[]"
        print(printable(f"{rank}. {hit.id}  {' '.join(hit.title.split())}".rstrip()))
        print("  ", text.replace("\ud800", before).replace("\ud801", after), file=unescaped(sys.stdout))
