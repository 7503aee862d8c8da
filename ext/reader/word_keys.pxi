# A short word as one number, which is its key in the cache of answers. Equal keys mean equal answers.
# Needs decoding.pxi.

cimport cython
from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t
from libc.stdlib cimport free

from lexdb._ext.spans cimport Span, allocate
from lexdb._ext.spelling cimport Alphabet, Folding
from lexdb._ext.strings cimport PLANE, Chars, char_at, chars_of

cdef enum:
    LONGEST_PACKED = 64
    # What is known of a character, above its byte in the alphabet.
    IS_LEARNT = 0x100
    PACKS = 0x200
    IS_NORMAL = 0x400


cdef struct PackedWord:
    uint64_t key  # 0 if the word does not pack
    bint is_normal  # true only if it packs, and folding changes nothing
    Span code  # of such a word, with SLACK after it
    uint8_t room[LONGEST_PACKED + SLACK]


@cython.final
cdef class WordKeys:
    """Reads a word as a number whose digits are its folded letters, and encodes it on the way."""

    cdef Folding folding
    cdef Alphabet alphabet
    cdef uint16_t* facts  # of the characters of the first plane, learnt as they are met
    cdef uint64_t radix
    cdef Py_ssize_t longest

    def __cinit__(self, Folding folding not None, Alphabet alphabet not None):
        self.folding, self.alphabet, self.radix = folding, alphabet, max(2, alphabet.size + 1)
        self.facts = <uint16_t*>allocate(PLANE, sizeof(uint16_t))
        while <object>self.radix ** <object>(self.longest + 1) <= 1 << <object>64:
            self.longest += 1

    def __dealloc__(self):
        free(self.facts)

    cdef inline int read(self, str word, PackedWord* packed) except -1:
        cdef Chars chars = chars_of(word)
        cdef uint32_t common = IS_LEARNT
        if 0 < chars.size <= self.longest and chars.kind <= 2:
            # With the width as a constant, each loop is compiled for it.
            common = self._pack(chars, 2, packed) if chars.kind == 2 else self._pack(chars, 1, packed)
        if not common & IS_LEARNT:
            self._learn(word)
            common = self._pack(chars, chars.kind, packed)
        packed.is_normal = common & IS_NORMAL
        if not common & PACKS:
            packed.key = 0
        return 0

    cdef inline uint64_t known_key(self, str word) noexcept:
        """Quicker than `read`. Gives 0 also for a word with a character that has not been met."""
        cdef Chars chars = chars_of(word)
        cdef uint64_t key = 0
        cdef uint32_t own, common = PACKS
        cdef Py_ssize_t i
        if chars.size > self.longest or chars.kind > 2:
            return 0
        for i in range(chars.size):
            own = self.facts[(<const uint16_t*>chars.data)[i] if chars.kind == 2 else (<const uint8_t*>chars.data)[i]]
            key, common = key * self.radix + ((own & 0xFF) >> 1), common & own
        return key if common else 0

    cdef inline uint32_t _pack(self, Chars chars, int kind, PackedWord* packed) noexcept nogil:
        """Gives the facts that all the characters have."""
        cdef const uint16_t* facts = self.facts
        cdef uint64_t key = 0, radix = self.radix
        cdef uint32_t own, common = 0xFFFF
        cdef Py_ssize_t i
        chars.kind = kind
        for i in range(chars.size):
            own = facts[char_at(chars, i)]
            packed.room[i] = own
            key, common = key * radix + ((own & 0xFF) >> 1), common & own
        packed.key, packed.code.at, packed.code.end = key, &packed.room[0], &packed.room[chars.size]
        return common

    cdef int _learn(self, str word) except -1:
        cdef uint32_t facts, code
        cdef str character, folded
        for character in list(word):
            folded, facts = self.folding.fold(character), IS_LEARNT
            code = self.alphabet.codes[ord(folded)] if len(folded) == 1 and ord(folded) < PLANE else 0
            if code and not self.folding.combines(character):
                facts |= code | PACKS | (IS_NORMAL if self.folding.keeps(chars_of(character)) else 0)
            self.facts[ord(character)] = facts
        return 0
