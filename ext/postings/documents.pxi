# An index's documents, numbered from 0 with no gaps. Each part of a long one counts as one.

cimport cython
from libc.stdint cimport INT32_MAX, uint8_t, uint32_t, uint64_t
from libc.stdlib cimport free

from lexdb._ext.spans cimport allocate


cdef struct Text:
    const uint8_t* at
    const uint8_t* end


cdef struct Row:
    uint32_t number  # in SQLite
    uint32_t whole  # the first part of its document
    uint32_t words[2]  # of its title and of its text


cdef inline Text text_of(bytes data):
    return Text(<const uint8_t*>data, <const uint8_t*>data + len(data))


cdef inline uint64_t read_decimal(Text* text) noexcept nogil:
    """And step over the sign after it."""
    cdef uint64_t number = 0
    while text.at < text.end and 48 <= text.at[0] <= 57:
        number = 10 * number + text.at[0] - 48
        text.at += 1
    text.at += text.at < text.end
    return number


cdef inline uint32_t read_hex_varint(Text* text) noexcept nogil:
    """SQLite's kind, with its high bits first."""
    cdef uint32_t byte = 128, number = 0
    while byte & 128 and text.at + 1 < text.end and text.at[0] != 44:
        byte = (text.at[0] - (55 if text.at[0] > 57 else 48)) << 4 | (text.at[1] - (55 if text.at[1] > 57 else 48))
        number = number << 7 | byte & 127
        text.at += 2
    return number


@cython.final
@cython.no_gc
cdef class Documents:
    """`sizes` has FTS5's rows in order, as `NUMBER:HEX,...`. `parted` has the numbers of each long document's parts.

    Whatever is malformed raises `ValueError`, here and in the other classes.
    """

    cdef Row* rows
    cdef readonly Py_ssize_t size
    cdef readonly double average
    cdef readonly bint has_titles
    cdef bint has_parts

    def __cinit__(self, bytes sizes not None, list parted not None):
        cdef Text text = text_of(sizes)
        cdef Py_ssize_t count = sizes.count(b":")
        cdef uint64_t number, words = 0
        cdef Row* row
        self.rows = <Row*>allocate(count, sizeof(Row))
        while self.size < count:
            row, number = self.rows + self.size, read_decimal(&text)
            if number > INT32_MAX or (self.size and number <= (row - 1).number):
                raise ValueError("its documents are out of order")
            row.number, row.whole = number, self.size
            row.words[0] = read_hex_varint(&text)
            row.words[1] = read_hex_varint(&text)
            text.at += text.at < text.end
            words += <uint64_t>row.words[0] + row.words[1]
            self.has_titles |= row.words[0] > 0
            self.size += 1
        self.average, self.has_parts = words / <double>count if words else 1, bool(parted)
        for numbers in parted:
            places = [self.place(number) for number in numbers]
            first = min(places)
            for place in places:
                self.rows[<Py_ssize_t>place].whole = first

    def __dealloc__(self):
        free(self.rows)

    cdef inline Py_ssize_t find(self, uint64_t number) noexcept nogil:
        """Gives -1 for a number that no document has."""
        if not self.size or number < self.rows[0].number:
            return -1
        # Numbers have gaps only where documents were deleted.
        cdef Py_ssize_t middle, low = 0, high = min(<Py_ssize_t>(number - self.rows[0].number), self.size - 1)
        while low < high and self.rows[high].number != number:
            middle = (low + high) // 2
            low, high = (middle + 1, high) if self.rows[middle].number < number else (low, middle)
        return high if self.rows[high].number == number else -1

    cdef Py_ssize_t place(self, uint32_t number) except -1:
        if self.find(number) < 0:
            raise ValueError("a document is missing")
        return self.find(number)

    cdef Row* row(self, Py_ssize_t place) except NULL:
        if not 0 <= place < self.size:
            raise IndexError(place)
        return self.rows + place

    def number(self, Py_ssize_t place):
        return self.row(place).number

    def lengths(self, Py_ssize_t place):
        """The words of a document's title and of its text."""
        return self.row(place).words[0], self.row(place).words[1]
