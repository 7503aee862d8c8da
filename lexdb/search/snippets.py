"""The part of a document that shows best why it was found."""

from collections.abc import Sequence
from typing import NamedTuple

from lexdb.text.tokens import Token

WORDS = 30
_LEAD = 5
_LONGEST_EDGE = 3


class Match(NamedTuple):
    """Words in a row that match a part of the query."""

    position: int
    length: int
    part: int
    weight: float


class Snippet(NamedTuple):
    text: str
    start: int
    """Where `text` starts in the document."""
    highlights: tuple[tuple[int, int], ...]
    """The start and end, in `text`, of each match."""

    def marked(self, before: str = "[", after: str = "]") -> str:
        pieces: list[str] = []
        at = 0
        for start, end in self.highlights:
            pieces += self.text[at:start], before, self.text[start:end], after
            at = end
        return "".join([*pieces, self.text[at:]])


def densest(matches: Sequence[Match], words: int) -> tuple[float, int, int]:
    """The run of at most `words` words whose distinct parts weigh most: that weight, its start and its end."""
    best, total, first = (0.0, 0, 0), 0.0, 0
    inside: dict[int, int] = {}
    counted: dict[int, float] = {}
    for last, (position, length, part, weight) in enumerate(matches):
        if part not in counted:
            counted[part] = weight
            total += weight
        inside[part] = last
        while first < last and position + length - matches[first][0] > words:
            if inside[leaving := matches[first][2]] == first:
                total -= counted.pop(leaving)
            first += 1
        if total > best[0] + 1e-9:
            best = total, matches[first][0], position + length
    return best


def snippet(text: str, tokens: Sequence[Token], matches: Sequence[Match], offset: int = 0) -> Snippet:
    """`matches` are in order. `offset` is where the text starts in its document."""
    _, first, last = densest(matches, WORDS - _LEAD)
    first = max(0, min(first - _LEAD, len(tokens) - WORDS))
    last = min(len(tokens), max(last, first + WORDS))
    if first >= last:
        return Snippet("", offset, ())
    # Signs before the first word and after the last belong to the snippet.
    start = tokens[first].start if first else max(0, tokens[0].start - _LONGEST_EDGE)
    end = tokens[last - 1].end if last < len(tokens) else len(text[: tokens[-1].end + _LONGEST_EDGE].rstrip())
    spans: list[tuple[int, int]] = []
    for match in matches:
        if first <= match.position < last:
            left = tokens[match.position].start - start
            right = tokens[min(match.position + match.length, last) - 1].end - start
            if spans and left < spans[-1][1]:
                left, right = spans[-1][0], max(right, spans.pop()[1])
            spans.append((left, right))
    return Snippet(text[start:end], offset + start, tuple(spans))
