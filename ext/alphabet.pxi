# A byte per letter, in the order of the code points. Other characters take an escape of four bytes.

cdef enum:
    MAX_LETTERS = 127


@cython.final
cdef class Alphabet:
    """Letter i is the byte 2i + 2. Any other character is the odd byte of its gap, then 3 x 7 bits."""

    cdef uint32_t letters[MAX_LETTERS]
    cdef int size
    cdef uint8_t* codes  # of the letters in the first plane; 0 for the rest

    def __cinit__(self, str letters not None):
        cdef int i
        if len(letters) > MAX_LETTERS or list(letters) != sorted(set(letters)):
            malformed("the alphabet is not a short sorted list")
        self.size = len(letters)
        self.codes = <uint8_t*>allocate(PLANE, 1)
        for i in range(self.size):
            self.letters[i] = ord(letters[i])
            if self.letters[i] < PLANE:
                self.codes[self.letters[i]] = 2 * i + 2

    def __dealloc__(self):
        free(self.codes)

    cdef inline Span encode_into(self, Chars chars, uint8_t* start) noexcept nogil:
        """`start` has room for four bytes a character. No byte written is zero."""
        cdef uint8_t* at = start
        cdef Py_ssize_t i
        cdef uint32_t point
        for i in range(chars.size):
            point = char_at(chars, i)
            if point < PLANE and self.codes[point]:
                at[0] = self.codes[point]
                at += 1
            else:
                at += self._encode_rare(point, at)
        return Span(start, at)

    cdef int _encode_rare(self, uint32_t point, uint8_t* at) noexcept nogil:
        cdef int gap = 0
        while gap < self.size and self.letters[gap] < point:
            gap += 1
        if gap < self.size and self.letters[gap] == point:
            at[0] = 2 * gap + 2
            return 1
        at[0], at[1], at[2], at[3] = 2 * gap + 1, 0x80 | point >> 14, 0x80 | (point >> 7) & 0x7F, 0x80 | point & 0x7F
        return 4

    cdef inline int append(self, Chars chars, Buffer out) except -1:
        out.size += size_of(self.encode_into(chars, out.room(4 * chars.size)))
        return 0

    cdef Py_ssize_t decode_into(self, Span code, uint32_t* out, Py_ssize_t room) except -1:
        """Gives the number of characters."""
        cdef Py_ssize_t size = 0
        while code.at < code.end:
            if size == room:
                malformed("a string is too long")
            if code.at[0] & 1 and size_of(code) >= 4:
                out[size] = (code.at[1] & 0x7F) << 14 | (code.at[2] & 0x7F) << 7 | code.at[3] & 0x7F
                code.at += 4
            elif not code.at[0] & 1 and 0 < code.at[0] // 2 <= self.size:
                out[size] = self.letters[code.at[0] // 2 - 1]
                code.at += 1
            else:
                out[size] = CODE_POINTS
            if out[size] >= CODE_POINTS:
                malformed("a string has an unknown letter")
            size += 1
        return size

    cdef str string(self, Span code):
        cdef uint32_t points[MAX_WORD]
        return string_of(array_chars(points, self.decode_into(code, points, MAX_WORD)))

    cpdef bytes encode(self, str text):
        cdef Buffer code = Buffer()
        self.append(chars_of(as_string(text)), code)
        return bytes_of(code.span())

    def decode(self, bytes code not None):
        return self.string(span_of(code))
