"""Counting the words of a corpus."""

from collections import Counter

from lexdb.corpus.cluster import map_batches
from lexdb.corpus.documents import Corpus, Document, Progress, read_documents
from lexdb.lexicon import Lexicon


def count_words(
    lexicon: Lexicon,
    paths: Corpus,
    *,
    encoding: str | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> Counter[str]:
    """How often each word and number occurs, as it is written. `scheduler` is the address of a Dask scheduler."""
    documents = read_documents(paths, encoding, language=lexicon.info.language, progress=progress)
    if scheduler is None:
        counts: Counter[str] = Counter()
        for document in documents:
            _add(counts, lexicon, document)
        return counts
    counts = Counter()
    for _, more in map_batches(_count, lexicon, documents, scheduler):
        counts.update(more)
    return counts


def _count(lexicon: Lexicon, batch: list[Document]) -> Counter[str]:
    counts: Counter[str] = Counter()
    for document in batch:
        _add(counts, lexicon, document)
    return counts


def _add(counts: Counter[str], lexicon: Lexicon, document: Document) -> None:
    words = lexicon._snapshot.tokenizer.words
    if document.title:
        counts.update(words(document.title))
    counts.update(words(document.text))
