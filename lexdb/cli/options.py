"""Options that several commands share."""

import argparse
import os
import sys
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any

import lexdb
from lexdb.arguments import EPSILON
from lexdb.languages.registry import language_of

if TYPE_CHECKING:
    from lexdb.corpus import Files
    from lexdb.terms.source import TermSource

_CORPUS = "a folder, or a file: text, HTML, Word, PDF, Excel, e-mail, CSV, TSV or JSON (Lines); - is standard input"
_PATTERNS: dict[str, Any] = {"action": "append", "default": [], "metavar": "PATTERN"}
_EPSILON = f"drop a word's lemmas that weigh less, all but its best (default: {EPSILON})"
_SHARED: dict[str, dict[str, Any]] = {
    "corpus": {"nargs": "*", "metavar": "CORPUS", "help": _CORPUS},
    "--include": _PATTERNS | {"help": "read only such files of a folder, as in '*.pdf'; may be repeated"},
    "--exclude": _PATTERNS | {"help": "leave out such files and subfolders; may be repeated"},
    "--id-key": {"metavar": "NAME", "help": "the JSON key or the column of a document's id (default: _id, id, ...)"},
    "--title-key": {"metavar": "NAME", "help": "that of its title (default: title)"},
    "--text-key": {"metavar": "NAME", "help": "that of its text (default: text, content, body, ...)"},
    "file": {"nargs": "?", "metavar": "FILE", "help": "an index or a lexicon; the same as --db"},
    "--db": {"metavar": "FILE", "help": "the lexicon (default: builtin, the Hebrew one)"},
    "--user": {"metavar": "FILE", "help": "a table of your own words"},
    "--language": {"metavar": "CODE", "help": "of the documents (default: that of the lexicon)"},
    "--encoding": {"metavar": "NAME", "help": "of the text that is read (default: detected)"},
    "--lines": {"action": "store_true", "help": "take each line of a text file as a document"},
    "--scheduler": {"metavar": "ADDRESS", "help": "run on a Dask cluster, such as tcp://HOST:8786"},
    "--json": {"action": "store_true", "help": "write each answer as one line of JSON"},
    "--quiet": {"action": "store_true", "help": "print only warnings and errors"},
    "--latin": {"action": "store_true", "help": "read and write Hebrew in transliteration: ŠLWM"},
    "--guess": {"action": "store_true", "help": "try variant spellings and guesses for unknown words"},
    "--epsilon": {"type": float, "default": EPSILON, "metavar": "E", "help": _EPSILON},
    "--where": {"metavar": "FEATURES", "help": "take only such readings: 'NOUN|Number=Plur,Dual'"},
    "--root": {"action": "store_true", "help": "match every lemma of the root"},
    "--field": {"default": "text", "metavar": "NAME", "help": "for elasticsearch (default: text)"},
    "--concepts": {"metavar": "FILE", "help": "a table of your own senses and frames"},
    "--rules": {"metavar": "FILE", "help": "your own phrase rules, instead of those of the lexicon's language"},
    "--thesaurus": {"metavar": "FILE", "help": "default: the built-in Hebrew and English one"},
    "--other-db": {"action": "append", "default": [], "metavar": "FILE", "help": "a lexicon of another language"},
}


def add(parser: argparse.ArgumentParser, names: str) -> Callable[..., object]:
    """Add shared options by name, and give the function that adds more.

    `corpus` brings its patterns and keys, and `corpus+` is one that must be given. A name in capitals is that of the
    inputs, which come as arguments or on standard input, and brings `--encoding` and `--json`.
    """
    for name in names.split():
        if name.isupper():
            parser.add_argument("inputs", nargs="*", metavar=name, help="without any, each line of input is one")
            add(parser, "--encoding --json")
        else:
            spec: dict[str, Any] = _SHARED[name.rstrip("+")] | ({"nargs": "+"} if name.endswith("+") else {})
            parser.add_argument(*["-q"] * (name == "--quiet"), name.rstrip("+"), **spec)
        if name.rstrip("+") == "corpus":
            add(parser, "--include --exclude --id-key --title-key --text-key")
    return parser.add_argument


def chosen(args: argparse.Namespace, names: str) -> dict[str, Any]:
    """The options that a function takes under the same names."""
    return {name: getattr(args, name) for name in names.split()}


def corpus(args: argparse.Namespace) -> "list[Files]":
    """The items of the corpus, each with the patterns and the keys."""
    from lexdb.corpus import Files

    return [Files(path, **chosen(args, "include exclude id_key title_key text_key")) for path in args.corpus]


def open_lexicon(args: argparse.Namespace) -> lexdb.Lexicon:
    return lexdb.open(args.db, user=args.user)


def named_source(args: argparse.Namespace) -> "TermSource | None":
    """The source that `--language`, `--db` and `--user` name, if any does."""
    from lexdb.terms.choosing import open_source

    return open_source(args.language, args.db, args.user or None) if args.language or args.db or args.user else None


def named_index(args: argparse.Namespace) -> str | None:
    """The index that FILE or `--db` names. Any other file is left in `args.db`, to be opened as a lexicon."""
    if args.file and args.db:
        raise lexdb.UsageError("name one file, with --db or without it")
    args.db = args.file or args.db
    if not args.db:
        return None
    from lexdb.search.index.database import looks_like_index

    return str(args.db) if looks_like_index(args.db) else None


def input_batches(args: argparse.Namespace, language: str | None = None) -> Iterator[list[str]]:
    """The inputs, as many at a time as have arrived."""
    if args.inputs and args.inputs != ["-"]:
        yield [_as_text(each) for each in args.inputs]
        return
    from lexdb.text.files import TextFile

    with TextFile("-", args.encoding, code_pages=language_of(language).code_pages) as file:
        for _, text in file.chunks():
            yield text[:-1].split("\n")


def input_lines(args: argparse.Namespace, language: str) -> Iterator[str]:
    """Each input. What has been printed is flushed before more are awaited."""
    for batch in input_batches(args, language):
        yield from batch
        sys.stdout.flush()


def _as_text(argument: str) -> str:
    """In the C locale, with its UTF-8 mode turned off, Python leaves arguments undecoded."""
    if sys.getfilesystemencoding() == "ascii" and any("\udc80" <= char <= "\udcff" for char in argument):
        return os.fsencode(argument).decode(errors="surrogateescape")
    return argument


def join_text(args: argparse.Namespace) -> None:
    """Take the arguments as one text, whose lines are the inputs."""
    if args.inputs:
        args.inputs = " ".join(args.inputs).replace("\r\n", "\n").removesuffix("\n").split("\n")
