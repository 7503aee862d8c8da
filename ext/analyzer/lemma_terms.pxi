# The part of a lexicon's source of terms that every new word goes through.

import unicodedata

from lexdb._ext.spelling cimport Folding
from lexdb._ext.strings cimport as_string
from lexdb.errors import UsageError

cdef object compose = unicodedata.normalize


cdef class LemmaTerms:
    """A subclass supplies `unknown_lemmas`, for a word that the lexicon has in no letter case."""

    cdef Folding folding
    cdef object stem, weigh

    def __init__(self, lexicon, Folding folding not None):
        self.stem, self.weigh, self.folding = lexicon.stem, lexicon.weigh, folding

    def normalize(self, word):
        if self.folding is None:
            raise UsageError("the source of terms is not set up")
        return compose("NFC", self.folding.fold(as_string(word)).lower()) or word

    def lemmas(self, word):
        spelling = self.known_spelling(word)
        return self.unknown_lemmas(word) if spelling is None else self.weigh(spelling, 0.0)

    cpdef known_spelling(self, word):
        """A capital may only start a sentence, and a query may lack one."""
        if self.stem(word):
            return word
        for spelling in word.lower(), word.title():
            if spelling != word and self.stem(spelling):
                return spelling
        return None
