"""Read each line of a Hebrew text clause by clause, and print every reading of each word.

The columns are the word, its clause, its phonemes, lemma and part of speech, the role and the sense or else the rule
that removed the reading, and its features.
"""

import argparse
from collections.abc import Iterator

from lexdb.clauses import answers, open_concepts
from lexdb.cli import options
from lexdb.cli.analyze import cells
from lexdb.cli.output import NOTHING, Answer, Row, answer_each


def add_arguments(parser: argparse.ArgumentParser) -> None:
    options.add_inputs(parser, "TEXT")
    options.add_lexicon(parser)
    parser.add_argument("--concepts", metavar="FILE", help="a table of your own senses and frames")


def run(args: argparse.Namespace) -> None:
    options.join_text(args)
    concepts = open_concepts(args.concepts)
    with options.open_lexicon(args) as lexicon:
        language = lexicon.info.language
        answer_each(args, lambda text: answers.parse(lexicon, text, concepts), _rows, language, strip=False)


def _rows(answer: Answer) -> Iterator[Row]:
    for token in answer["tokens"]:
        meaning = " ".join(filter(None, [token["role"], token["sense"], token["gloss"] and f"({token['gloss']})"]))
        for at, reading in enumerate(token["analyses"] + token["removed"]):
            _, lemma, _, pos, _, _, features = cells(reading)
            is_word = any("א" <= letter <= "ת" for letter in reading["form"])
            sound = reading["phonemic"] or ("(vowels unknown)" if is_word else NOTHING)
            verdict = f"removed: {reading['rule']}" if "rule" in reading else "also possible" if at else meaning
            yield token["text"], token["clause"], sound, lemma, pos, verdict or NOTHING, features
    for clause in answer["clauses"]:
        if clause["supplied"]:
            yield f"({clause['supplied']})", clause["number"], NOTHING, "היה", "AUX", "supplied", NOTHING
    yield ()
