# A set of documents.
# Needs documents.pxi.

cimport cython
from libc.stdint cimport uint8_t, uint64_t
from libc.stdlib cimport free

from lexdb._ext.spans cimport allocate


@cython.final
@cython.no_gc
cdef class Marks:
    """It starts with the documents whose numbers in SQLite a text lists, split by commas."""

    cdef Documents documents
    cdef uint8_t* flags

    def __cinit__(self, Documents documents not None, bytes numbers not None = b""):
        cdef Text text = text_of(numbers)
        self.documents, self.flags = documents, <uint8_t*>allocate(documents.size, 1)
        while text.at < text.end:
            self.flags[documents.place(read_decimal(&text))] = True

    def __dealloc__(self):
        free(self.flags)

    cdef inline Py_ssize_t shared_size(self, Documents other) except -1:
        if other is not self.documents:
            raise ValueError("these are of two states of an index")
        return other.size

    @property
    def memory(self):
        return self.documents.size

    def add(self, Marks other not None):
        cdef uint8_t* own = self.flags
        cdef const uint8_t* others = other.flags
        cdef Py_ssize_t at
        for at in range(self.shared_size(other.documents)):
            own[at] |= others[at]

    def keep(self, Marks other not None, bint is_marked=True):
        """Only those that the other has, or only those that it lacks."""
        cdef uint8_t* own = self.flags
        cdef const uint8_t* others = other.flags
        cdef Py_ssize_t at
        for at in range(self.shared_size(other.documents)):
            own[at] &= others[at] == is_marked
