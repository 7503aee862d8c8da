# The C interface of tokenizer.pyx.

cimport cython
from libc.stdint cimport uint8_t, uint32_t

from lexdb._ext.strings cimport Chars, chars_of


cdef struct Scan:
    Chars text
    Py_ssize_t start, end  # of the latest token
    bint is_word, in_single_quotes


cdef inline Scan scan_of(str string) noexcept:
    """The caller keeps `string` alive."""
    return Scan(chars_of(string), 0, 0, False, False)


@cython.final
cdef class Tokenizer:
    cdef object kind_of, is_prefix
    cdef type token_type
    cdef uint8_t* kinds  # learnt as they are met

    cdef int advance(self, str string, Scan* scan) except -1
    cdef Py_ssize_t _word_end(self, str string, Scan* scan, int last) except -1
    cdef int _joins(self, str string, Scan* scan, int last, int sign, int following, Py_ssize_t end) except -1
    cdef int _ends_prefix(self, str string, Scan* scan, int last, Py_ssize_t end) except -1
    cdef object _token(self, object text, object start, object end)
    cdef int _learn(self, uint32_t point) except -1
