"""Choose each token's reading with its neighbours in view."""

import weakref
from typing import NamedTuple

from lexdb._ext import tagger
from lexdb._ext.reader import itself
from lexdb.analysis import Analysis
from lexdb.context import model
from lexdb.context.candidates import word_of
from lexdb.internal import snapshot_of
from lexdb.lexicon import Lexicon
from lexdb.lookup.snapshot import Snapshot
from lexdb.store.caches import Cache
from lexdb.text.tokens import bounded

EDGE = (itself("."),)
"""A text begins and ends as if beside a full stop."""


class TaggedToken(NamedTuple):
    text: str
    start: int
    end: int
    lemma: str
    analyses: tuple[Analysis, ...]
    """The chosen one first, and the rest as `analyze` orders them, with its weights.

    Never empty: a number, a foreign word or a sign is read as itself.
    """


def tag(lexicon: Lexicon, text: str) -> list[TaggedToken]:
    """Every token of `text`, punctuation too, with the reading in `lexicon` that it has there.

    An unknown word is tried as a variant spelling, then guessed, and else read as itself. Raises `UsageError` for an
    argument of the wrong type, or a text of over three million characters.
    """
    snapshot = snapshot_of(lexicon)
    state, tokens = snapshot.layer(_State), snapshot.tokenizer.tokens(bounded(text), True)
    return tagger.tag(state.model, tokens, state.words, state.edge, TaggedToken)


def readings(snapshot: Snapshot, text: str) -> tuple[Analysis, ...]:
    """The readings that a token may have."""
    return snapshot.analyze(text, True) or (itself(snapshot.fold(text) or text),)


class _State:
    """The model, and the words that it has met lately."""

    def __init__(self, snapshot: Snapshot) -> None:
        self.model, numbers = model.load(snapshot.sections)
        self.edge, served = word_of(EDGE, numbers.get), weakref.proxy(snapshot)
        self.words = Cache[str, tagger.Word](
            snapshot.budget, _size, lambda text: word_of(readings(served, text), numbers.get)
        )


def _size(text: str, word: tagger.Word) -> int:
    return 800 + 8 * len(text) + 430 * word.readings
