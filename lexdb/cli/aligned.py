"""Search aligned texts in TMX, and print the pairs of segments with the matches marked on both sides."""

import argparse

from lexdb.cli import options, search_options, widening_options
from lexdb.cli.output import Answer, Row, answer_each
from lexdb.errors import UsageError
from lexdb.search import AlignedTexts, Snippet, widening_answers
from lexdb.search.plain import PlainSource
from lexdb.thesaurus.codes import language_code


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add("tmx", metavar="TMX")
    options.add_inputs(parser, "QUERY")
    add("-n", "-k", "--limit", type=int, default=10, metavar="N", help="how many hits (default: 10)")
    options.add_lexicon(parser)
    add("--language", metavar="CODE", help="of the query (default: the lexicon's, or else the file's first)")
    widening_options.add_thesaurus(parser)
    widening_options.add_choices(parser)
    search_options.add_epsilon(parser)


def run(args: argparse.Namespace) -> None:
    options.join_text(args)
    texts, chosen = AlignedTexts(args.tmx), widening_options.choices(args)
    with options.open_lexicon(args) as lexicon:
        own = lexicon.info.language
        language = language_code(args.language) if args.language else own if args.db else texts._query_language(own)
        if args.db and language != own:
            raise UsageError(f"{args.db} is a lexicon of the language {own!r}, not {language!r}")
        widener = widening_options.open_widener(args, lexicon if language == own else PlainSource(language))
        answer_each(
            args, lambda query: widening_answers.aligned(texts, widener, query, args.limit, **chosen), _rows, own
        )


def _rows(answer: Answer) -> list[Row]:
    rows: list[Row] = []
    for hit in answer["hits"]:
        for at, segment in enumerate(hit["segments"]):
            spans = tuple((mark["start"], mark["end"]) for mark in segment["marks"])
            text = " ".join(Snippet(segment["text"], 0, spans).marked().split())
            rows.append(("" if at else hit["id"], segment["language"], text))
    return [*rows, (f"{len(answer['hits']):,} of {answer['total']:,} hits",)]
