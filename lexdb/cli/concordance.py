"""Print each occurrence of a lemma or a root in its context, grouped by form."""

import argparse

from lexdb.cli import options, search_options
from lexdb.cli.output import Row, print_table, to_json
from lexdb.corpus import concordance


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("lemma", metavar="LEMMA", help="or any word of it; with --root, a root")
    search_options.add_corpus(parser)
    search_options.add_reach(parser)
    parser.add_argument("--width", type=int, default=5, metavar="N", help="words of context on each side (default: 5)")
    search_options.add_lines(parser)
    options.add_lexicon(parser)
    parser.add_argument("--json", action="store_true", help="write one JSON object for each form")


def run(args: argparse.Namespace) -> None:
    chosen = {name: getattr(args, name) for name in ("root", "where", "epsilon", "width", "lines", "encoding")}
    with options.open_lexicon(args) as lexicon, search_options.reporting() as progress:
        forms = concordance(lexicon, args.lemma, args.corpus, progress=progress, **chosen)
    for form in forms:
        if args.json:
            found = [each._asdict() for each in form.occurrences]
            print(to_json({"lemma": form.lemma, "form": form.form, "count": len(found), "occurrences": found}))
            continue
        print_table([(f"{form.form} ({form.lemma}): {len(form.occurrences):,}",)])
        rows: list[Row] = [
            ("", each.document, each.start, " ".join(f"{each.before}[{each.word}]{each.after}".split()))
            for each in form.occurrences
        ]
        print_table(rows)
