"""Answering each input: as JSON for programs, or as a table for people."""

import argparse
import json
import sys
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from lexdb.cli.options import input_batches

Answer = dict[str, Any]
Row = Sequence[object]

NOTHING = "-"
to_json = json.JSONEncoder(ensure_ascii=False).encode


def answer_each(
    args: argparse.Namespace,
    answer: Callable[[str], Answer],
    rows: Callable[[Answer], Iterable[Row]],
    language: str | None = None,
    strip: bool = True,
) -> None:
    """Print as inputs arrive, so that a program can keep a pipe open and ask one line at a time."""
    if getattr(args, "latin", False):
        answer = _in_latin(answer)
    for batch in input_batches(args, language):
        answers = (answer(text.strip() if strip else text) for text in batch)
        if args.json:
            sys.stdout.writelines(to_json(each) + "\n" for each in answers)
        else:
            print_table([row for each in answers for row in rows(each)])
        sys.stdout.flush()


def print_table(rows: Sequence[Row]) -> None:
    """Columns are aligned on a terminal, and split by tabs elsewhere."""
    cells = [[printable(str(cell)) for cell in row] for row in rows]
    if not sys.stdout.isatty():
        sys.stdout.writelines("\t".join(row) + "\n" for row in cells)
        return
    widths: dict[int, int] = {}
    for row in cells:
        for column, cell in enumerate(row[:-1]):
            widths[column] = max(widths.get(column, 0), len(cell))
    for row in cells:
        print("  ".join(cell.ljust(widths.get(column, 0)) for column, cell in enumerate(row)).rstrip())


def printable(text: str) -> str:
    """Control characters in users' text must not steer the terminal, or break a row."""
    if text.isprintable():
        return text
    return "".join(ascii(each)[1:-1] if each < " " or "\x7f" <= each < "\xa0" else each for each in text)


def _in_latin(answer: Callable[[str], Answer]) -> Callable[[str], Answer]:
    from lexdb.languages.he.transliteration import to_hebrew, to_latin

    def written(value: Any) -> Any:
        if isinstance(value, dict):
            return {key: written(each) for key, each in value.items()}
        if isinstance(value, list):
            return [written(each) for each in value]
        return to_latin(value) if isinstance(value, str) else value

    return lambda text: written(answer(to_hebrew(text)))
