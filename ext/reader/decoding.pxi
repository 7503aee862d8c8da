# Decoding all the rows of a block, which checks them, so that they can then be read without checks.
#
# A decoded row is two fields: its whole key, and its value.
# Needs groups.pxi, rows.pxi.

cimport cython
from libc.stdint cimport int64_t, uint8_t, uint32_t
from libc.string cimport memcpy, memmove

from lexdb._ext.containers cimport Buffer
from lexdb._ext.spans cimport (
    BLOCK_ROWS, MAX_KEY, MAX_LEXEMES, Span, malformed, read_field, size_of, span_of, write_number,
)

cdef enum:
    SLACK = 16  # bytes that may be read past a decoded row or a sought key
    SHORT_KEY = 32
    SHORT_DECODED = 2 + SHORT_KEY + WIDE_GROUP + SLACK  # with what its copies may spoil


@cython.final
cdef class Decoded:
    """Row i is from `starts[i]` to `starts[i + 1]` of `records`, and SLACK may be read after the last."""

    cdef Buffer records
    cdef uint32_t starts[BLOCK_ROWS + 1]
    cdef Py_ssize_t rows

    # Where the decoding stands.
    cdef Span stream
    cdef const uint32_t* lemma  # NULL in a table that has none
    cdef const uint32_t* last_lemma
    cdef Py_ssize_t done, key_start, key_size

    def __cinit__(self, bytes packed not None, Py_ssize_t rows, bint has_lemmas):
        cdef Span codes = span_of(packed)
        cdef Buffer lemmas = Buffer()
        cdef int64_t count
        if not 0 < rows <= BLOCK_ROWS:
            malformed("a block has an impossible number of rows")
        self.records, self.rows = Buffer(), rows
        read_field(&codes, &self.stream)
        if has_lemmas:
            count = count_numbers(codes)
            if count > rows * MAX_LEXEMES or (size_of(codes) and (codes.end - 1)[0] >= 0x80):
                malformed("a block has impossible lemmas")
            self.lemma = <uint32_t*>lemmas.room(count * sizeof(uint32_t))
            self.last_lemma = self.lemma + count
            read_lemmas(codes, 0, count, <uint32_t*>self.lemma)
        while self.done < rows:
            self.records.room((rows - self.done) * SHORT_DECODED)
            self._short_rows()
            if self.done < rows:
                self._any_row()
        if size_of(self.stream) or (self.lemma != self.last_lemma if has_lemmas else size_of(codes)):
            malformed("a block has bytes to spare")

    cdef void _short_rows(self) noexcept nogil:
        """Go on as long as the rows are short. Copies have a fixed size, which needs no call."""
        cdef const uint8_t* at = self.stream.at
        cdef const uint8_t* last = last_short(self.stream)
        cdef const uint32_t* lemma = self.lemma
        cdef uint8_t* data = self.records.data
        cdef uint8_t* to = data + self.records.size
        cdef uint8_t* key = data + self.key_start
        cdef uint8_t held[SHORT_KEY]
        cdef uint32_t tagset
        cdef Py_ssize_t shared, rest, value, written, size = self.key_size, done = self.done, rows = self.rows
        while at < last and done < rows and size <= SHORT_KEY:
            shared, rest = size - at[0], at[1]
            if shared < 0 or rest > SHORT_REST or shared + rest > SHORT_KEY:
                break
            value = at[2 + rest]
            if not lemma:
                if value > SHORT_VALUE:
                    break
            elif value != 1 + (at[3 + rest] >> 7) or at[2 + rest + value] >= 0x80 or lemma == self.last_lemma:
                break
            size = shared + rest
            memcpy(held, key, SHORT_KEY)
            to[0], key = size, to + 1
            memcpy(key, held, SHORT_KEY)
            memcpy(key + shared, at + 2, SHORT_REST)
            to, at = key + size, at + 3 + rest
            if lemma:
                tagset = at[0] & 0x7F | <uint32_t>at[1] << 7 & -<uint32_t>(at[0] >> 7)
                to[0] = written = write_group(to + 1, lemma[0], tagset) - to - 1
                to, lemma = to + 1 + written, lemma + 1
            else:
                to[0] = value
                memcpy(to + 1, at, SHORT_VALUE)
                to += 1 + value
            at, done = at + value, done + 1
            self.starts[done] = to - data
        self.stream.at, self.lemma, self.records.size = at, lemma, to - data
        self.done, self.key_start, self.key_size = done, key - data, size

    cdef int _any_row(self) except -1:
        cdef Row row = any_row(self.stream.at, self.stream.end)
        cdef int64_t shared = self.key_size - row.dropped, size = shared + size_of(row.rest)
        if shared < 0 or size > MAX_KEY:
            malformed("a key has an impossible size")
        cdef int64_t value_size = count_groups(row.value) * WIDE_GROUP if self.lemma else size_of(row.value)
        cdef uint8_t* key = write_number(self.records.room(10 + size + value_size + SLACK), size)
        memcpy(key, self.records.data + self.key_start, shared)
        memcpy(key + shared, row.rest.at, size_of(row.rest))
        cdef Span own = row.value
        if self.lemma:
            own.at = key + size + 5
            own.end = self._write_groups(key + size + 5, row.value)
        cdef uint8_t* value = <uint8_t*>memmove(write_number(key + size, size_of(own)), own.at, size_of(own))
        self.stream.at, self.key_start, self.key_size = row.value.end, key - self.records.data, size
        self.done += 1
        self.records.size = self.starts[self.done] = value + size_of(own) - self.records.data
        return 0

    cdef inline uint8_t* _write_groups(self, uint8_t* to, Span tagsets) except NULL:
        cdef const uint32_t* lemmas = self.lemma
        if count_groups(tagsets) > self.last_lemma - lemmas:
            malformed("a form has no lemma")
        self.lemma += count_groups(tagsets)
        return write_groups(to, tagsets, lemmas)
