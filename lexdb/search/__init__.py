"""Search that finds every form: an analyzer for engines, query expansion, and an index with no server."""

from lexdb.errors import DifferentLexiconWarning
from lexdb.moved import keep_old_names
from lexdb.search.aligned.texts import AlignedTexts
from lexdb.search.analyzer import Analyzer, Term
from lexdb.search.expansion.kinds import QueryTerm
from lexdb.search.expansion.rewriting import expand_query
from lexdb.search.expansion.widened_query import Widened
from lexdb.search.expansion.widener import Widener
from lexdb.search.index.searching import Hit, Index
from lexdb.search.index.writing import build_index
from lexdb.search.reranking import Reranked
from lexdb.search.snippets import Snippet
from lexdb.terms.choosing import with_senses

__all__ = [
    "AlignedTexts",
    "Analyzer",
    "DifferentLexiconWarning",
    "Hit",
    "Index",
    "QueryTerm",
    "Reranked",
    "Snippet",
    "Term",
    "Widened",
    "Widener",
    "build_index",
    "expand_query",
    "with_senses",
]

keep_old_names(__name__)
