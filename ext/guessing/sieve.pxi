# Which words have other spellings in a lexicon. Search asks this of every new word, and most have none.
# Needs respeller.pxi.

cimport cython

from lexdb._ext.strings cimport Chars, char_at, chars_of


@cython.final
cdef class Sieve:
    """The number of each of the respeller's steps says how many times rarer than a word its spelling may be.

    It may be `for_names` times rarer still if the word is a name. The last step is only for unknown words. `known` gives
    the lexicon's reader, and `letters` are the first and the last of its alphabet.
    """

    cdef Respeller respeller
    cdef object known
    cdef double for_names
    cdef Py_UCS4 first, last
    cdef str latest_known
    cdef tuple latest  # a word that is not plain, and its spellings

    def __cinit__(self, Respeller respeller not None, known, double for_names, str letters not None):
        self.respeller, self.known, self.for_names, self.latest = respeller, known, for_names, (None, None)
        self.first, self.last = letters

    def is_plain(self, str word not None):
        """Whether it has only letters, and the lexicon has it and no other spelling of it."""
        if (self.latest[0] is word and self.latest[1]) or not self._has_only_letters(chars_of(word)):
            return False
        reader = self.known()
        cdef double own = reader.commonness(word)
        if not own or len(word) > self.respeller.longest:
            return False
        cdef list found = self._spellings(word, reader, own)
        self.latest, self.latest_known = (word, found), word
        return not found

    def spellings(self, str word not None):
        """Each (spelling, its step's number times its commonness over the word's). That is 1 for an unknown word."""
        cdef tuple latest = self.latest
        if latest[0] is word:
            self.latest = None, None
            return latest[1]
        reader = self.known()
        return self._spellings(word, reader, reader.commonness(word))

    cdef list _spellings(self, str word, reader, double own):
        cdef list found = []
        cdef double odds, share
        cdef int is_name = -1
        cdef Py_ssize_t step
        if not 0 < len(word) <= self.respeller.longest:
            return found
        cdef uint32_t last = char_at(chars_of(word), len(word) - 1)
        cdef bint ends_in_final = self.respeller.finals.final(last) == last
        cdef uint64_t places[MAX_CLASSES]
        self.respeller._find_places(chars_of(word), places)
        commonness = reader.commonness
        for step in range(len(self.respeller.steps) - (own > 0)):
            odds, _, changes = self.respeller.steps[step]
            for spelling in self.respeller._changed_at(word, places, changes, ends_in_final, []):
                share = commonness(spelling)
                share = odds * share / own if own else share > 0
                if is_name < 0 and share < 1 <= share * self.for_names:
                    is_name = reader.analyze(word, False)[0].pos == "PROPN"
                if share >= 1 or (is_name > 0 and share * self.for_names >= 1):
                    found.append((spelling, share))
        return found

    def direction(self, str word not None):
        """As `Orthography.direction`."""
        cdef Chars chars = chars_of(word)
        if chars.size < 2 or not self.first <= char_at(chars, 0) <= self.last:
            return 0
        cdef bint starts = self._is_final(char_at(chars, 0)), ends = self._is_final(char_at(chars, chars.size - 1))
        if starts or ends:
            return 3 * (starts - ends)
        commonness = self.known().commonness
        cdef int direction = (commonness(word[::-1]) > 0) - (word is self.latest_known or commonness(word) > 0)
        return 0 if direction > 0 and chars.size < 3 else direction

    cdef inline bint _is_final(self, uint32_t letter) noexcept:
        return self.respeller.finals.medial(letter) != letter

    cdef inline bint _has_only_letters(self, Chars word) noexcept:
        cdef Py_ssize_t at
        for at in range(word.size):
            if not self.first <= char_at(word, at) <= self.last:
                return False
        return True
