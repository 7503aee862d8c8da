# The rows of a block as the file packs them, which are not trusted. The twin of table_writer.pxi.
#
# Nearly every row is short: each of its three numbers takes a byte. The loops take those with few checks, while a whole
# short row is sure to fit, and leave the others to `any_row`.

from libc.stdint cimport int64_t, uint8_t, uint64_t

from lexdb._ext.spans cimport Span, read_field, read_number, shared_size, size_of

cdef enum:
    SHORT_REST = 16  # bytes of a key
    SHORT_VALUE = 8
    SHORT_ROW = 3 + SHORT_REST + SHORT_VALUE

cdef uint64_t FIRST_BYTES[9]  # masks for `eight_bytes`
FIRST_BYTES = [(1 << <object>64) - (1 << <object>(64 - 8 * size)) for size in range(9)]


cdef struct Row:
    int64_t dropped  # from the end of the key before
    Span rest, value


cdef Row any_row(const uint8_t* at, const uint8_t* end) except *:
    cdef Span stream = Span(at, end)
    cdef Row row
    row.dropped = read_number(&stream)
    read_field(&stream, &row.rest)
    read_field(&stream, &row.value)
    return row


cdef inline const uint8_t* last_short(Span stream) noexcept nogil:
    """A short row that starts before this ends within the stream."""
    return stream.end - SHORT_ROW if size_of(stream) >= SHORT_ROW else stream.at


cdef inline uint64_t eight_bytes(const uint8_t* at) noexcept nogil:
    """As a number that sorts as they do. Compilers make one load of this."""
    return (
        <uint64_t>at[0] << 56 | <uint64_t>at[1] << 48 | <uint64_t>at[2] << 40 | <uint64_t>at[3] << 32
        | <uint64_t>at[4] << 24 | <uint64_t>at[5] << 16 | <uint64_t>at[6] << 8 | at[7]
    )


cdef inline int64_t count_short(const uint8_t* at, int64_t size) noexcept nogil:
    """How many numbers end in 1 to 8 bytes. It reads eight."""
    return ((~eight_bytes(at) & FIRST_BYTES[size]) >> 7 & 0x0101010101010101ULL) * 0x0101010101010101ULL >> 56


cdef inline int64_t count_numbers(Span span) noexcept nogil:
    cdef int64_t count = 0
    while span.at < span.end:
        count += span.at[0] < 0x80
        span.at += 1
    return count


cdef int64_t scan(Span stream, Span key, Span* found) except -2:
    """Find a key's value, and give how many numbers the values before it have; -1 if the key is missing.

    It reads only as far as the key, and builds no other.
    """
    cdef Row row
    cdef int64_t shared, same, rest, value, size = 0, matched = 0, numbers = 0
    cdef const uint8_t* at = stream.at
    cdef const uint8_t* last = last_short(stream)
    while at < stream.end:
        while at < last:
            shared, rest = size - at[0], at[1]
            if at[0] >= 0x80 or rest > SHORT_REST:
                break
            value = at[2 + rest]
            # Only a row that differs within what is matched, and sorts no lower there, can be the key or lie past it.
            if shared <= matched and (shared < matched or matched == size_of(key) or not rest or at[2] >= key.at[matched]):
                break
            if not 0 < value <= SHORT_VALUE:
                break
            size, numbers = shared + rest, numbers + count_short(at + 3 + rest, value)
            at += 3 + rest + value
        row = any_row(at, stream.end)
        shared = size - row.dropped
        at, size = row.value.end, shared + size_of(row.rest)
        if shared < matched:
            break
        if shared == matched:
            same = shared_size(row.rest, Span(key.at + matched, key.end))
            matched += same
            if matched == size_of(key) == size:
                found[0] = row.value
                return numbers
            if matched == size_of(key) or matched < size and row.rest.at[same] > key.at[matched]:
                break
        numbers += count_numbers(row.value)
    return -1
