# Byte strings: one bounded way to read them, and the limits that the reader and the writer share.

from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize, PyBytes_GET_SIZE
from libc.stdint cimport int64_t, uint8_t, uint32_t, uint64_t
from libc.stdlib cimport calloc
from libc.string cimport memcmp

cdef enum:
    MAX_TEXT = 1000  # characters in a form, a lemma or a root
    MAX_WORD = 1100  # a form behind its prefix
    MAX_KEY = 4 * MAX_WORD
    MAX_LEXEMES = 4096  # of one form, and of one lemma
    BLOCK_ROWS = 256
    RECENT_LEMMAS = 16


cdef struct Span:
    const uint8_t* at
    const uint8_t* end


cdef inline Span span_of(bytes data) noexcept:
    """The caller keeps `data` alive."""
    cdef const uint8_t* start = <const uint8_t*>PyBytes_AS_STRING(data)
    return Span(start, start + PyBytes_GET_SIZE(data))


cdef inline Py_ssize_t size_of(Span span) noexcept nogil:
    return span.end - span.at


cdef inline bytes bytes_of(Span span):
    return PyBytes_FromStringAndSize(<const char*>span.at, size_of(span))


cdef inline int malformed(str what) except -1:
    from lexdb.errors import CorruptError
    raise CorruptError(f"the lexicon is damaged ({what}): build or copy it again")


cdef inline int64_t read_number(Span* span) except -1:
    """Take a varint of at most 32 bits from untrusted bytes."""
    cdef uint64_t number = 0
    cdef int shift = 0
    if span.at < span.end and span.at[0] < 0x80:
        span.at += 1
        return (span.at - 1)[0]
    while span.at < span.end and shift < 35:
        number |= <uint64_t>(span.at[0] & 0x7F) << shift
        span.at += 1
        if (span.at - 1)[0] < 0x80:
            if number >> 32:
                break
            return number
        shift += 7
    return malformed("a number is cut short or too large")


cdef inline int read_span(Span* span, int64_t size, Span* part) except -1:
    """Take `size` untrusted bytes."""
    if size > size_of(span[0]):
        malformed("a field runs past its block")
    part.at = span.at
    span.at += size
    part.end = span.at
    return 0


cdef inline int read_field(Span* span, Span* part) except -1:
    """Take a size, and that many bytes."""
    return read_span(span, read_number(span), part)


cdef inline uint32_t take_number(const uint8_t** at) noexcept nogil:
    """Take a varint from bytes that this process wrote or has checked."""
    cdef uint32_t number = at[0][0]
    cdef int shift = 7
    at[0] += 1
    if number < 0x80:
        return number
    number &= 0x7F
    while (at[0] - 1)[0] >= 0x80:
        number |= <uint32_t>(at[0][0] & 0x7F) << shift
        at[0] += 1
        shift += 7
    return number


cdef inline Span take_field(const uint8_t** at) noexcept nogil:
    cdef uint32_t size = take_number(at)
    at[0] += size
    return Span(at[0] - size, at[0])


cdef inline uint8_t* write_number(uint8_t* at, uint32_t number) noexcept nogil:
    """There must be room for five bytes. Gives the end."""
    while number >= 0x80:
        at[0] = (number & 0x7F) | 0x80
        at += 1
        number >>= 7
    at[0] = number
    return at + 1


cdef inline Py_ssize_t shared_size(Span left, Span right) noexcept nogil:
    cdef Py_ssize_t size = 0, limit = min(size_of(left), size_of(right))
    while size < limit and left.at[size] == right.at[size]:
        size += 1
    return size


cdef inline int compare(Span left, Span right) noexcept nogil:
    cdef Py_ssize_t common = min(size_of(left), size_of(right))
    cdef int order = memcmp(left.at, right.at, common) if common else 0
    return order if order else (size_of(left) > common) - (size_of(right) > common)


cdef inline uint64_t head_of(Span key) noexcept nogil:
    """The first eight bytes, as a number that sorts as they do."""
    cdef uint64_t head = 0
    cdef Py_ssize_t i
    for i in range(min(size_of(key), 8)):
        head |= <uint64_t>key.at[i] << (56 - 8 * i)
    return head


cdef inline void* allocate(size_t count, size_t size) except NULL:
    cdef void* memory = calloc(count or 1, size)
    if not memory:
        raise MemoryError
    return memory
