"""The part of a document that shows best why it was found."""

from typing import NamedTuple

from lexdb._ext.matches import Matches
from lexdb._ext.tokenizer import Tokenizer


class Snippet(NamedTuple):
    text: str
    start: int
    """Where `text` starts in the document."""
    highlights: tuple[tuple[int, int], ...]
    """The start and end, in `text`, of each match."""

    def marked(self, before: str = "[", after: str = "]") -> str:
        """The text, with `before` and `after` around each match. Nothing is escaped."""
        pieces: list[str] = []
        at = 0
        for start, end in self.highlights:
            pieces += self.text[at:start], before, self.text[start:end], after
            at = end
        return "".join([*pieces, self.text[at:]])


def snippet(text: str, tokenizer: Tokenizer, words: int, matches: Matches, offset: int = 0) -> Snippet:
    """The text has so many `words`, and starts at `offset` in its document."""
    shown, start, highlights = matches.snippet(text, tokenizer, words)
    return Snippet(shown, offset + start, highlights)
