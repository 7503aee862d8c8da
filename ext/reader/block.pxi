# A block's decoded rows in their order, for reading them by number.
# Needs block_cache.pxi, decoding.pxi.

cimport cython
from libc.stdint cimport uint8_t, uint32_t
from libc.stdlib cimport free, malloc
from libc.string cimport memcpy

from lexdb._ext.spans cimport Span, compare, take_field

cdef enum:
    MARKED_ROWS = 4  # the start of one row in so many is kept


cdef inline uint8_t* new_bytes(Py_ssize_t size) except NULL:
    cdef void* memory = malloc(size)
    if not memory:
        raise MemoryError
    return <uint8_t*>memory


@cython.final
@cython.no_gc
cdef class Block(Cached):
    """Spans into a block last as long as a reference to it does."""

    cdef uint32_t* marks  # one allocation: the marks, then the records
    cdef uint8_t* records
    cdef Py_ssize_t rows

    def __cinit__(self, Decoded decoded not None):
        cdef Py_ssize_t i, count = (decoded.rows - 1) // MARKED_ROWS + 1
        self.rows, self.memory = decoded.rows, count * sizeof(uint32_t) + decoded.records.size
        self.marks = <uint32_t*>new_bytes(self.memory)
        self.records = <uint8_t*>memcpy(self.marks + count, decoded.records.data, decoded.records.size)
        for i in range(count):
            self.marks[i] = decoded.starts[i * MARKED_ROWS]

    def __dealloc__(self):
        free(self.marks)

    cdef inline Span row(self, Py_ssize_t number, Span* value) noexcept nogil:
        """Gives the key."""
        cdef const uint8_t* at = self.records + self.marks[number // MARKED_ROWS]
        cdef Span key = Span(at, at)
        cdef Py_ssize_t _
        for _ in range(number % MARKED_ROWS + 1):
            key = take_field(&at)
            value[0] = take_field(&at)
        return key

    cdef Py_ssize_t position(self, Span key) noexcept nogil:
        """The first row whose key is at least `key`."""
        cdef Py_ssize_t middle, low = 0, high = self.rows
        cdef Span value
        while low < high:
            middle = (low + high) // 2
            if compare(self.row(middle, &value), key) < 0:
                low = middle + 1
            else:
                high = middle
        return low
