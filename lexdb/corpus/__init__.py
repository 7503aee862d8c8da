"""Work on a whole corpus."""

from lexdb.corpus.counting import count_words
from lexdb.corpus.documents import Document, read_documents

__all__ = ["Document", "count_words", "read_documents"]
