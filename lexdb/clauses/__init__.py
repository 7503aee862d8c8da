"""Reading the whole clause: which readings grammar and meaning leave, and why the others fall."""

from lexdb.clauses.meaning import open_concepts
from lexdb.clauses.parser import parse
from lexdb.clauses.results import Clause, ParsedToken, Removed
from lexdb.clauses.script import phonemic, transcribe

__all__ = ["Clause", "ParsedToken", "Removed", "open_concepts", "parse", "phonemic", "transcribe"]
