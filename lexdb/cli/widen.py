"""Widen a query by alphabet, inflection, meaning, names and language. With a local lexicon, only its words are kept."""

import argparse

from lexdb.cli import options, search_options, widening_options
from lexdb.cli.output import Answer, Row, answer_each, to_json
from lexdb.search import widening_answers
from lexdb.search.expansion import MAX_CLAUSES
from lexdb.search.syntaxes import SYNTAXES


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_inputs(parser, "QUERY")
    options.add_lexicon(parser)
    widening_options.add_thesaurus(parser)
    widening_options.add_choices(parser)
    search_options.add_epsilon(parser)
    add = parser.add_argument
    add("--syntax", choices=list(SYNTAXES), help="print the query for an engine, instead of its terms")
    add("--max-terms", type=int, default=MAX_CLAUSES, metavar="N", help=f"default: {MAX_CLAUSES}")
    add("--field", default="text", metavar="NAME", help="for elasticsearch (default: text)")


def run(args: argparse.Namespace) -> None:
    options.join_text(args)
    chosen = widening_options.choices(args) | {"max_terms": args.max_terms, "field": args.field}
    with options.open_lexicon(args) as lexicon:
        widener = widening_options.open_widener(args, lexicon)
        answer_each(
            args,
            lambda query: widening_answers.widen(widener, query, args.syntax or "fts5", **chosen),
            _expansion if args.syntax else _terms,
            widener.language,
        )


def _expansion(answer: Answer) -> list[Row]:
    return [(each if isinstance(each := answer["expansion"], str) else to_json(each),)]


def _terms(answer: Answer) -> list[Row]:
    """A row for each way, with the terms that it leads to."""
    ways: dict[tuple[str, ...], list[str]] = {}
    for term in answer["terms"]:
        way = term["of"], term["language"], " + ".join(term["kinds"]) or "typed", term["sense"] or "-"
        ways.setdefault(way, []).append(term["text"])
    rows: list[Row] = [(*way, ", ".join(texts)) for way, texts in ways.items()]
    return [*rows, ("(there are more: raise --max-terms)",)] if answer["cut"] else rows
