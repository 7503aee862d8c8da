"""Phrases: their structure and their forms."""

from lexdb.phrases.alphabets import transliterate
from lexdb.phrases.inflection import Constituent, Form, Inflection, Structure, inflect
from lexdb.phrases.rule_files import read_rules
from lexdb.phrases.rules import Rules

__all__ = ["Constituent", "Form", "Inflection", "Rules", "Structure", "inflect", "read_rules", "transliterate"]
