"""The JSON form of a parsed text."""

from typing import Any

from lexdb.analysis import Analysis
from lexdb.answers import of_analysis
from lexdb.clauses import parser, script
from lexdb.clauses.results import ParsedToken
from lexdb.lexicon import Lexicon


def parse(lexicon: Lexicon, text: str) -> dict[str, Any]:
    tokens = parser.parse(lexicon, text)
    clauses = sorted({token.clause for token in tokens})
    return {"tokens": list(map(_of_token, tokens)), "clauses": [clause._asdict() for clause in clauses]}


def _of_token(token: ParsedToken) -> dict[str, Any]:
    return token._asdict() | {
        "analyses": [_of_reading(each, token.text) for each in token.analyses],
        "removed": [_of_reading(each, token.text) | {"rule": rule, "reason": why} for each, rule, why in token.removed],
        "clause": token.clause.number,
    }


def _of_reading(reading: Analysis, written: str) -> dict[str, Any]:
    return of_analysis(reading) | {"phonemic": script.phonemic(reading, written)}
