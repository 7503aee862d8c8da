"""From a corpus to a copy of a lexicon with weights."""

import os
import tempfile
from collections import Counter
from collections.abc import Callable, Mapping
from functools import partial
from itertools import chain
from pathlib import Path

from lexdb.arguments import Location, Progress, no_progress
from lexdb.context import model
from lexdb.corpus.counting import count_words
from lexdb.corpus.documents import Corpus, Document, list_sources
from lexdb.corpus.weights import Scores, write_weighted
from lexdb.errors import SourceError, UsageError
from lexdb.internal import snapshot_of
from lexdb.lexicon import Lexicon
from lexdb.loaders import conllu
from lexdb.lookup.snapshot import Snapshot
from lexdb.store.atomic import target_of, writing
from lexdb.text.files import TextFile
from lexdb.training import hemed
from lexdb.training.ranker import Ranker
from lexdb.training.rates import estimate
from lexdb.training.readings import Catalogue
from lexdb.training.sentences import SentenceLearner
from lexdb.training.treebanks import Labelled, read_sentences

METHODS = ("full", "hemed")
_FOLDS = 5
_LEAST_KNOWN = 0.15
# From fewer sentences than this, a new sentence model would be worse than none.
_FEWEST_SENTENCES = 20


def train(
    lexicon: Lexicon,
    corpus: Corpus,
    path: Location,
    *,
    method: str = "full",
    encoding: str | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> None:
    """Write to `path` a copy of `lexicon`, with weights learnt from `corpus` in place of its own.

    CoNLL-U files in the corpus also teach the sentence model; without any, the copy keeps the lexicon's. The `method`
    "hemed" counts patterns as the paper does, and uses no labels. `encoding` names that of the files, `scheduler` is
    the address of a Dask cluster, and `progress(stage, done, total)` is called now and then.

    Raises `SourceError` for a corpus that is bad, empty or in another language, and `WriteError` if the file cannot be
    written.
    """
    if method not in METHODS:
        raise UsageError(f"the method is {method!r}, but must be one of: {', '.join(METHODS)}")
    target_of(path)
    snapshot, report = snapshot_of(lexicon), progress or no_progress
    sentences: list[list[Labelled]] = []
    texts: list[str | Document] = []
    for source in list_sources(corpus):
        if isinstance(source, Document) or not _is_treebank(source, encoding):
            texts.append(source)
            continue
        report(f"reading {source}", 0, 0)
        try:
            sentences += list(read_sentences(source, snapshot.fold, encoding))
        except SourceError as error:
            if not source.origin.is_folder:
                raise
            texts.append(source.with_fault(error))
    counts = Counter(token.text for sentence in sentences for token in sentence)
    for word, count in count_words(lexicon, texts, encoding=encoding, scheduler=scheduler, progress=progress).items():
        counts[snapshot.fold(word)] += count
    _check_language(lexicon, counts)
    if method == "hemed":
        scores, tagger = hemed.count_patterns(Catalogue(snapshot), counts), None
    else:
        scores, tagger = learn(snapshot, counts, sentences, target_of(path).parent, report)
    write_weighted(snapshot, scores, model.packed(tagger) if tagger else {}, path)


def learn(
    snapshot: Snapshot,
    counts: Mapping[str, float],
    sentences: list[list[Labelled]],
    folder: Path,
    progress: Progress,
    corrections: Mapping[Labelled, int] | None = None,
) -> tuple[Scores, model.Model | None]:
    """Learn weights and a sentence model. `counts` are of normalised words, and `folder` takes temporary files."""
    rates = estimate(Catalogue(snapshot), counts, partial(progress, "estimating rates"))

    def rank(some: list[list[Labelled]]) -> Scores:
        return Ranker(rates).learn(Counter(chain.from_iterable(some)), corrections or {}).scores()

    tagger = _learn_tagger(snapshot, rank, sentences, folder, progress) if len(sentences) >= _FEWEST_SENTENCES else None
    progress("ranking", 0, 0)
    return rank(sentences), tagger


def _learn_tagger(
    snapshot: Snapshot,
    rank: Callable[[list[list[Labelled]]], Scores],
    sentences: list[list[Labelled]],
    folder: Path,
    progress: Progress,
) -> model.Model:
    """Each stretch of sentences is read with weights that were learnt from the others, as new text will be."""
    learner = SentenceLearner()
    with writing(folder), tempfile.TemporaryDirectory(dir=folder, prefix=".lexdb-") as scratch:
        for fold in range(_FOLDS):
            progress("reading the labelled sentences", fold, _FOLDS)
            start, stop = fold * len(sentences) // _FOLDS, (fold + 1) * len(sentences) // _FOLDS
            path = Path(scratch, f"{fold}.lexdb")
            write_weighted(snapshot, rank(sentences[:start] + sentences[stop:]), {}, path)
            learner.add(Snapshot(os.fspath(path), None, snapshot.budget.limit), sentences[start:stop])
    return learner.learn(partial(progress, "learning the sentence model"))


def _is_treebank(source: str, encoding: str | None) -> bool:
    # Looking into a pipe would use up its beginning.
    if not Path(source).is_file():
        return False
    try:
        with TextFile(source, encoding, max_line=1 << 27, bounded=True) as file:
            lines = [line for line in file.peek(100) if line.strip()]
    except SourceError:
        # The reader of documents either knows its kind, or reports the fault.
        return False
    return bool(lines) and (".conllu" in Path(source).name.lower() or conllu.matches(lines))


def _check_language(lexicon: Lexicon, counts: Counter[str]) -> None:
    words = [word for word in counts if word[:1].isalpha()]
    total = sum(counts[word] for word in words)
    known = sum(counts[word] for word, lemmas in zip(words, lexicon.stem_many(words), strict=True) if lemmas)
    if not total:
        raise SourceError("the corpus is empty: it has no words to learn from")
    if known < _LEAST_KNOWN * total:
        raise SourceError(
            f"the lexicon (language {lexicon.info.language}) knows only {known:,} of the corpus's {total:,} words; "
            "if the corpus is in another language, choose that language's lexicon with --db"
        )
