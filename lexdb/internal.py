"""The one door to a lexicon's insides, for the packages above it. None of this is public."""

from collections.abc import Callable
from typing import Any

from lexdb._ext.reader import Reader
from lexdb.arguments import expect
from lexdb.lexicon import Lexicon
from lexdb.lookup.snapshot import Snapshot


def snapshot_of(lexicon: Lexicon) -> Snapshot:
    """The lexicon's file and user words as they now stand. Hold it for a whole call, since `reload` swaps it."""
    return expect(lexicon, Lexicon, "a lexicon, as lexdb.open gives")._snapshot


def reader_of(lexicon: Lexicon) -> Callable[[], Reader]:
    """A quick way to the compiled part of each snapshot."""
    return lexicon._current


def whole(lexicon: Lexicon) -> Lexicon:
    """The lexicon itself or, for a local one, all that its parent knew."""
    snapshot = snapshot_of(lexicon)
    return snapshot.layer(Parent) if snapshot.local else lexicon


class Parent(Lexicon):
    """A lexicon's file with no lemma hidden, under the same budget, and with the user words that a local one `kept`."""

    def __init__(self, snapshot: Snapshot, kept: dict[str, Any] | None = None) -> None:
        self._budget, self._kept = snapshot.budget, kept
        super().__init__(snapshot.named_path, snapshot.user_path)

    def _read(self) -> Snapshot:
        snapshot = Snapshot(self._path, self._user, self._budget)
        snapshot.local, snapshot.hides_lemmas = None, False
        snapshot.add_kept_words(self._kept)
        return snapshot
