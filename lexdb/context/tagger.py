"""Choose each token's reading."""

from typing import NamedTuple

from lexdb.analysis import Analysis
from lexdb.context.tokenizer import tokenize
from lexdb.lexicon import Lexicon
from lexdb.lookup.misses import itself


class TaggedToken(NamedTuple):
    text: str
    start: int
    end: int
    lemma: str
    analyses: tuple[Analysis, ...]
    """The chosen one first. Never empty: a number, a foreign word or a sign is read as itself."""


def tag(lexicon: Lexicon, text: str) -> list[TaggedToken]:
    """Every token of a text, punctuation too, with its lemma. It uses variants and guesses."""
    tagged = []
    for token in tokenize(lexicon, text, punctuation=True):
        analyses = lexicon.analyze(token.text, guess=True) or (itself(lexicon.normalize(token.text) or token.text),)
        tagged.append(TaggedToken(*token, analyses[0].lemma, analyses))
    return tagged
