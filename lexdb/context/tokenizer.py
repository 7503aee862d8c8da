"""Cut text into tokens as a lexicon's language writes them."""

from lexdb.lexicon import Lexicon
from lexdb.text.tokens import Token


def tokenize(lexicon: Lexicon, text: str, punctuation: bool = False) -> list[Token]:
    """The words and numbers of a text with their places, and the other signs too if asked."""
    return lexicon._snapshot.tokenizer.tokens(text, punctuation)


def words(lexicon: Lexicon, text: str) -> list[str]:
    """The words and numbers of a text, as they are written."""
    return lexicon._snapshot.tokenizer.words(text)
