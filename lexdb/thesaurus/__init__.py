"""Thesauri: words grouped by meaning in several languages, and the relations between those meanings."""

from lexdb.thesaurus.building import build_thesaurus
from lexdb.thesaurus.concepts import Concept, Member
from lexdb.thesaurus.reader import Thesaurus, ThesaurusInfo

__all__ = ["Concept", "Member", "Thesaurus", "ThesaurusInfo", "build_thesaurus"]
