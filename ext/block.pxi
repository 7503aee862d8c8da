# A decoded block: rows checked once, then searched without checks. The twin of table_writer.pxi.
#
# In memory a row is: bytes shared with the key before, the rest of the key, the value. Every 16th key is whole.

cdef enum:
    RESTART_ROWS = 16
    MAX_RESTARTS = 16  # BLOCK_ROWS / RESTART_ROWS


cdef struct Signpost:
    uint64_t head
    const uint8_t* key  # its size, then its bytes


cdef inline Py_ssize_t last_at_most(const Signpost* posts, Py_ssize_t count, Span key, uint64_t head) noexcept nogil:
    """The last signpost whose key is at most `key`; the first if there is none. `count` is not zero."""
    cdef const Signpost* low = posts
    cdef const Signpost* middle
    cdef const uint8_t* at
    while count > 1:
        middle = low + count // 2
        if middle.head == head:
            at = middle.key
            if compare(take_field(&at), key) <= 0:
                low = middle
        else:
            low = middle if middle.head < head else low
        count -= count // 2
    return low - posts


cdef int read_groups(Span tagsets, Span* codes, uint32_t* recent, Buffer out) except -1:
    """Pair each tag set of a form with its lemma, which comes from the block's second stream."""
    cdef int64_t code
    cdef uint32_t lemma
    while tagsets.at < tagsets.end:
        code = read_number(codes)
        if code < RECENT_LEMMAS:
            lemma = recent[code]
        else:
            lemma = recent[0] + <uint32_t>((code - RECENT_LEMMAS) >> 1 ^ -((code - RECENT_LEMMAS) & 1))
        move_to_front(recent, min(code, RECENT_LEMMAS), lemma)
        out.put_number(lemma)
        out.put_number(read_number(&tagsets))
    return 0


@cython.final
@cython.no_gc
cdef class Block:
    """Spans into a block last as long as a reference to it does."""

    cdef Signpost* restarts  # one allocation: the restarts, then the rows
    cdef Py_ssize_t rows, memory
    cdef bint was_used

    def __dealloc__(self):
        free(self.restarts)

    cdef Py_ssize_t seek(self, Span key, uint64_t head, Span* value) noexcept nogil:
        """The first row whose key is at least `key`. Sets `value.at` to NULL unless that key is equal."""
        cdef Py_ssize_t restart = last_at_most(self.restarts, (self.rows - 1) // RESTART_ROWS + 1, key, head)
        cdef Py_ssize_t row, shared, same, matched = 0, stop = min(self.rows, (restart + 1) * RESTART_ROWS)
        cdef const uint8_t* at = self.restarts[restart].key - 1
        cdef Span rest, found
        value.at = NULL
        for row in range(restart * RESTART_ROWS, stop):
            shared = take_number(&at)
            rest = take_field(&at)
            found = take_field(&at)
            if shared < matched:
                return row
            if shared == matched:
                same = shared_size(rest, Span(key.at + matched, key.end))
                matched += same
                if matched == size_of(key):
                    if same == size_of(rest):
                        value[0] = found
                    return row
                if same < size_of(rest) and rest.at[same] > key.at[matched]:
                    return row
        return stop

    cdef Span row(self, Py_ssize_t number, uint8_t* key, Span* value) noexcept nogil:
        """Rebuild the row's key in `key`, which has room for MAX_KEY bytes."""
        cdef const uint8_t* at = self.restarts[number // RESTART_ROWS].key - 1
        cdef Py_ssize_t shared = 0, _
        cdef Span rest = Span(at, at)
        for _ in range(number % RESTART_ROWS + 1):
            shared = take_number(&at)
            rest = take_field(&at)
            memcpy(key + shared, rest.at, size_of(rest))
            value[0] = take_field(&at)
        return Span(key, key + shared + size_of(rest))


cdef Block decode_block(bytes packed, Py_ssize_t rows, bint has_lemmas):
    """`rows` is from 1 to BLOCK_ROWS."""
    cdef Span codes = span_of(packed), stream, rest, value
    cdef Buffer out = Buffer(), groups = Buffer()
    cdef uint8_t key[MAX_KEY]
    cdef uint32_t recent[RECENT_LEMMAS]
    cdef Py_ssize_t starts[MAX_RESTARTS]
    cdef int64_t row, shared, size = 0
    for row in range(RECENT_LEMMAS):
        recent[row] = 0
    read_field(&codes, &stream)
    out.room(2 * len(packed))
    for row in range(rows):
        shared = size - read_number(&stream)
        read_field(&stream, &rest)
        read_field(&stream, &value)
        size = shared + size_of(rest)
        if shared < 0 or size > MAX_KEY:
            malformed("a key has an impossible size")
        memcpy(key + shared, rest.at, size_of(rest))
        if row % RESTART_ROWS == 0:
            starts[row // RESTART_ROWS], shared = out.size, 0
        out.put_number(shared)
        out.put_field(Span(&key[shared], &key[size]))
        if has_lemmas:
            groups.size = 0
            read_groups(value, &codes, recent, groups)
            value = groups.span()
        out.put_field(value)
    if size_of(stream) or size_of(codes):
        malformed("a block has bytes to spare")
    return block_of(out, starts, rows)


cdef Block block_of(Buffer records, const Py_ssize_t* starts, Py_ssize_t rows):
    cdef Block block = Block.__new__(Block)
    cdef Py_ssize_t i, count = (rows - 1) // RESTART_ROWS + 1
    cdef const uint8_t* at
    block.rows, block.memory = rows, count * sizeof(Signpost) + records.size
    block.restarts = <Signpost*>allocate(block.memory, 1)
    memcpy(block.restarts + count, records.data, records.size)
    for i in range(count):
        at = block.restarts[i].key = <const uint8_t*>(block.restarts + count) + starts[i] + 1
        block.restarts[i].head = head_of(take_field(&at))
    return block
