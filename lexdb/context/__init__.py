"""Running text: its tokens, and the reading of each in its sentence."""

from lexdb.context.conllu import to_conllu
from lexdb.context.tagger import TaggedToken, tag
from lexdb.context.tokenizer import tokenize, words
from lexdb.text.tokens import Token

__all__ = ["TaggedToken", "Token", "tag", "to_conllu", "tokenize", "words"]
