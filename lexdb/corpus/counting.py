"""Counting the words of a corpus."""

from collections import Counter
from collections.abc import Iterable

from lexdb.corpus.cluster import map_batches
from lexdb.corpus.documents import Corpus, Document, Progress, read_documents
from lexdb.corpus.terms import snapshot_of
from lexdb.lexicon import Lexicon


def count_words(
    lexicon: Lexicon,
    corpus: Corpus,
    *,
    encoding: str | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Counter[str]:
    """How often each word and number occurs, as it is written. `scheduler` is the address of a Dask scheduler."""
    documents = read_documents(corpus, encoding, language=snapshot_of(lexicon).info.language, progress=progress)
    if scheduler is None:
        return _count(lexicon, documents)
    counts: Counter[str] = Counter()
    for _, more in map_batches(_count, lexicon, documents, scheduler):
        counts.update(more)
    return counts


def _count(lexicon: Lexicon, documents: Iterable[Document]) -> Counter[str]:
    words = lexicon._snapshot.tokenizer.words
    counts: Counter[str] = Counter()
    for document in documents:
        if document.title:
            counts.update(words(document.title))
        counts.update(words(document.text))
    return counts
