"""Read each line of a Hebrew text clause by clause, and print the readings that grammar and meaning leave."""

import argparse

from lexdb.clauses import answers
from lexdb.cli import options
from lexdb.cli.analyze import cells
from lexdb.cli.output import NOTHING, Answer, Row, answer_each

UNKNOWN_VOWELS = "(vowels unknown)"


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_inputs(parser, "TEXT")
    options.add_lexicon(parser)


def run(args: argparse.Namespace) -> None:
    options.join_text(args)
    with options.open_lexicon(args) as lexicon:
        answer_each(args, lambda text: answers.parse(lexicon, text), _rows, lexicon.info.language, strip=False)


def _rows(answer: Answer) -> list[Row]:
    """Word, clause, phonemes, lemma, part of speech, features, and the sense and role or else the rule."""
    rows: list[Row] = []
    for token in answer["tokens"]:
        meaning = " ".join(filter(None, [token["sense"], token["role"]])) or NOTHING
        for at, reading in enumerate(token["analyses"] + token["removed"]):
            _, lemma, _, pos, _, _, features = cells(reading)
            sound = reading["phonemic"] or (NOTHING if pos in ("PUNCT", "NUM", "X") else UNKNOWN_VOWELS)
            verdict = f"removed: {reading['rule']}" if "rule" in reading else "also possible" if at else meaning
            rows.append((token["text"], token["clause"], sound, lemma, pos, verdict, features))
    supplied = [clause for clause in answer["clauses"] if clause["supplied"]]
    return [
        *rows,
        *((f"({each['supplied']})", each["number"], NOTHING, "היה", "AUX", "supplied") for each in supplied),
        (),
    ]
