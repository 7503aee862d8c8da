"""The semantic stage: a conceptual dictionary, and the senses and roles that it gives the words of a sentence."""

from lexdb.clauses.meaning.concepts import Concepts, open_concepts
from lexdb.clauses.meaning.entries import Sense
from lexdb.clauses.meaning.interpreter import interpret
from lexdb.clauses.meaning.removal import RULES

__all__ = ["RULES", "Concepts", "Sense", "interpret", "open_concepts"]
