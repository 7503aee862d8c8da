"""Search that finds every form: an analyzer for engines, query expansion, and an index with no server."""

from lexdb.search.analyzer import Analyzer, Term
from lexdb.search.expansion import expand_query
from lexdb.search.index import DifferentLexiconWarning, Hit, Index
from lexdb.search.indexing import build_index
from lexdb.search.snippets import Snippet

__all__ = ["Analyzer", "DifferentLexiconWarning", "Hit", "Index", "Snippet", "Term", "build_index", "expand_query"]
