# Cutting sorted rows into prefix-coded blocks. The twin of rows.pxi.

cimport cython
from libc.stdint cimport int64_t, uint32_t
from libc.string cimport memmove

from lexdb._ext.containers cimport Buffer
from lexdb._ext.spans cimport BLOCK_ROWS, MAX_KEY, RECENT_LEMMAS, Span, bytes_of, shared_size, size_of, span_of
from lexdb.errors import SourceError

cdef enum:
    BLOCK_BYTES = 1 << 14
    MAX_VALUE = 1 << 23


@cython.final
cdef class TableWriter:
    """Takes rows in the order of their keys, and calls `sink(block, rows, first_key)` for each block."""

    cdef object sink
    cdef Buffer stream, codes, key
    cdef bytes first_key
    cdef uint32_t recent[RECENT_LEMMAS]
    cdef Py_ssize_t rows
    cdef readonly Py_ssize_t count

    def __cinit__(self, sink):
        self.sink, self.stream, self.codes, self.key = sink, Buffer(), Buffer(), Buffer()

    cdef int put(self, Span key, Span value) except -1:
        cdef Py_ssize_t shared = shared_size(key, self.key.span())
        if size_of(key) > MAX_KEY or size_of(value) > MAX_VALUE:
            raise SourceError(f"one form, lemma or root has over {MAX_VALUE >> 20} MB of entries, which is the limit")
        if not self.rows:
            self.first_key = bytes_of(key)
        self.stream.put_number(self.key.size - shared)
        self.stream.put_field(Span(key.at + shared, key.end))
        self.stream.put_field(value)
        self.key.size = shared
        self.key.put(Span(key.at + shared, key.end))
        self.rows += 1
        self.count += 1
        if self.rows == BLOCK_ROWS or self.stream.size >= BLOCK_BYTES:
            self.flush()
        return 0

    cdef int put_lemma(self, uint32_t lemma) except -1:
        """Add a lemma of the row that is put next: its place among the recent ones, or its distance from the last."""
        cdef Py_ssize_t place = 0
        cdef int64_t distance = <int64_t>lemma - self.recent[0]
        while place < RECENT_LEMMAS and self.recent[place] != lemma:
            place += 1
        if place < RECENT_LEMMAS:
            self.codes.put_number(place)
        else:
            self.codes.put_number(RECENT_LEMMAS + (2 * distance if distance >= 0 else -2 * distance - 1))
        if place:
            memmove(&self.recent[1], self.recent, min(place, RECENT_LEMMAS - 1) * sizeof(uint32_t))
        self.recent[0] = lemma
        return 0

    def add(self, bytes key not None, bytes value not None):
        self.put(span_of(key), span_of(value))

    cpdef flush(self):
        cdef Buffer block = Buffer()
        if self.rows:
            block.put_field(self.stream.span())
            block.put(self.codes.span())
            self.sink(bytes_of(block.span()), self.rows, self.first_key)
        self.stream.size = self.codes.size = self.key.size = self.rows = 0
        for place in range(RECENT_LEMMAS):
            self.recent[place] = 0


def pack_numbers(numbers):
    """Numbers of up to 32 bits, as varints."""
    cdef Buffer out = Buffer()
    for number in numbers:
        out.put_number(number)
    return bytes_of(out.span())
