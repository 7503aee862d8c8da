"""Work on a whole corpus: its documents, its counts, its local lexicon and its concordances."""

from lexdb.corpus.concordances import concordance, count_by
from lexdb.corpus.counting import count_words
from lexdb.corpus.documents import Document, read_documents
from lexdb.corpus.local import build_local, unknown_words
from lexdb.corpus.sources import Files
from lexdb.moved import keep_old_names

__all__ = [
    "Document",
    "Files",
    "build_local",
    "concordance",
    "count_by",
    "count_words",
    "read_documents",
    "unknown_words",
]

keep_old_names(__name__)
