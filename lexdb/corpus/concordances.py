"""Each occurrence of a lemma or a root in its context, and counts by lemma, root and part of speech."""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from typing import NamedTuple

from lexdb._ext.reader import itself
from lexdb.analysis import Analysis
from lexdb.arguments import EPSILON, Progress, check_count, check_share
from lexdb.corpus.documents import Corpus, Document, read_documents
from lexdb.errors import UsageError
from lexdb.features import restriction
from lexdb.lexicon import Lexicon
from lexdb.terms.lemmas import LexiconSource
from lexdb.terms.source import check_features, likely

UNITS = ("lemma", "root", "pos", "word")


class Occurrence(NamedTuple):
    document: str
    field: str
    """`text` or `title`."""
    position: int
    """The number of the word in its field, from 0."""
    start: int
    end: int
    before: str
    word: str
    after: str


class Form(NamedTuple):
    """The occurrences of one form of one lemma, with any prefix."""

    lemma: str
    form: str
    occurrences: list[Occurrence]


def concordance(
    lexicon: Lexicon,
    lemma: str,
    corpus: Corpus,
    *,
    root: bool = False,
    where: str | None = None,
    epsilon: float = EPSILON,
    width: int = 5,
    lines: bool = False,
    encoding: str | None = None,
    progress: Progress | None = None,
) -> list[Form]:
    """The forms of `lemma` that `corpus` has, commonest first, with `width` words on each side; [] if it has none.

    An inflected word stands for its likeliest lemma in `lexicon`. With `root`, every lemma of a root is sought. `where`
    keeps the readings with some features, and `epsilon` drops those that weigh less. `lines`, `encoding` and `progress`
    are as in `read_documents`. Raises `UsageError` for an unknown root or feature, and `SourceError` for a bad corpus.
    """
    source, allowed = LexiconSource(lexicon), restriction("" if where is None else where)
    check_share(epsilon)
    check_features(source, where)
    check_count(width, "the width", 0)
    wanted = _family(source, lemma) if root else _lemmas(source, lemma)

    @cache
    def reading(word: str) -> tuple[str, str] | None:
        for found, _ in likely(source.lemmas(word), epsilon):
            if found in wanted:
                analyses = [each for each in source.analyses(word) if each.lemma.lower() == found.lower()]
                fitting = [each.form for each in analyses if allowed.allows(each.pos, each.features)]
                if fitting or not allowed.conditions:
                    return found, fitting[0] if fitting else source.normalize(word)
        return None

    forms: dict[tuple[str, str], list[Occurrence]] = {}
    documents = read_documents(corpus, encoding, language=source.language, lines=lines, progress=progress)
    for key, occurrence in _occurrences(source, documents, reading, width):
        forms.setdefault(key, []).append(occurrence)
    return sorted((Form(*key, found) for key, found in forms.items()), key=lambda each: -len(each.occurrences))


def _lemmas(source: LexiconSource, word: str) -> set[str]:
    if paradigm := source.lexicon.paradigm(word):
        return {each.lemma for each in paradigm}
    words = source.tokenizer.words(word)
    if len(words) != 1:
        raise UsageError(f"a concordance is of one word, but {word!r} has {len(words)}")
    return {source.lemmas(words[0])[0][0]}


def _family(source: LexiconSource, root: str) -> set[str]:
    lemmas = set(source.family(root)) or {lemma for each in source.roots(root, 1) for lemma in source.family(each)}
    if not lemmas:
        raise UsageError(f"the lexicon has no root {root}, nor a root for such a word")
    return lemmas


def _occurrences(
    source: LexiconSource, documents: Iterator[Document], reading: Callable[[str], tuple[str, str] | None], width: int
) -> Iterator[tuple[tuple[str, str], Occurrence]]:
    passed = 0
    for document in documents:
        for field, text in (("title", document.title), ("text", document.text)):
            words = source.tokenizer.words(text)
            places = [at for at, key in enumerate(map(reading, words)) if key]
            tokens = source.tokenizer.tokens(text, False) if places else []
            offset = document.start if field == "text" else 0
            passed = passed if document.start else 0
            for at in places:
                word, start, end = tokens[at]
                before = text[tokens[max(0, at - width)].start : start]
                after = text[end : tokens[min(len(tokens) - 1, at + width)].end]
                place = document.id, field, passed + at, offset + start, offset + end
                yield reading(word) or ("", ""), Occurrence(*place, before, word, after)
            passed += len(words)


def count_by(lexicon: Lexicon, words: Mapping[str, int], unit: str = "lemma") -> Counter[str]:
    """Sum the counts of `words` by a `unit`: `lemma`, `root`, `pos` or normalised `word`.

    Raises `UsageError` for another. A word counts for its likeliest reading in `lexicon`. Words that have no root, or
    no part of speech, are counted under the empty string.
    """
    if unit not in UNITS:
        raise UsageError(f"cannot count by {unit!r}; choose one of: {', '.join(UNITS)}")
    source = LexiconSource(lexicon)
    counts: Counter[str] = Counter()
    for word, count in words.items():
        counts[source.normalize(word) if unit == "word" else getattr(_best(source, word), unit)] += count
    return Counter(dict(sorted(counts.items())))


def _best(source: LexiconSource, word: str) -> Analysis:
    return next(iter(source.analyses(word)), None) or itself(source.normalize(word))
