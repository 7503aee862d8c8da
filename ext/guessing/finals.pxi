# Letters that have another shape at the end of a word.

cimport cython
from libc.stdint cimport uint32_t

from lexdb._ext.strings cimport Chars, char_at, chars_of
from lexdb.errors import UsageError


cdef inline uint32_t swapped(uint32_t letter, Chars old, Chars new) noexcept:
    cdef Py_ssize_t i
    for i in range(old.size):
        letter = char_at(new, i) if letter == char_at(old, i) else letter
    return letter


@cython.final
cdef class Finals:
    cdef str medials, finals

    def __cinit__(self, dict final_of not None):
        self.medials, self.finals = "".join(final_of), "".join(final_of.values())
        if not len(self.medials) == len(self.finals) == len(final_of):
            raise UsageError("a final shape is one letter for one letter")

    cdef inline uint32_t medial(self, uint32_t letter) noexcept:
        return swapped(letter, chars_of(self.finals), chars_of(self.medials))

    cdef inline uint32_t final(self, uint32_t letter) noexcept:
        return swapped(letter, chars_of(self.medials), chars_of(self.finals))
