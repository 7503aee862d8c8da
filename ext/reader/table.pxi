# A sorted table of blocks, which are loaded on demand.
#
# Threads: while a block is loaded, any other thread may run. So no pointer into a block is used without a reference
# to that block, and shared state is whole before each load.
# Needs block.pxi, block_cache.pxi, buckets.pxi, decoding.pxi, groups.pxi, rows.pxi.

cimport cython
from cpython.object cimport PyObject
from libc.stdint cimport int64_t, uint8_t, uint32_t, uint64_t
from libc.stdlib cimport free
from libc.string cimport memcpy

from lexdb._ext.containers cimport prefetch
from lexdb._ext.spans cimport (
    BLOCK_ROWS, MAX_KEY, Span, allocate, bytes_of, compare, head_of, malformed, read_field, read_number, size_of,
    span_of, take_field,
)
from lexdb.errors import WrongTypeError

cdef enum:
    USUAL_BLOCK = 8 << 10  # bytes, decoded
    JUMP_SHIFT = 49  # which leaves two letters of a head
    FEW_BLOCKS = 64
    SCANS = 12  # cost about as much as decoding the block


cdef struct Extent:
    int64_t start, first_row
    const uint8_t* first_key  # a field
    uint32_t checksum


cdef struct Probe:
    Key key
    Py_ssize_t block


@cython.final
cdef class Table:
    """Rows of (key, value), by key or by number. `load(start, stop, checksum)` gives a block's bytes."""

    cdef list keyed  # for each block: None, or how it is searched for a key, which is `Packed` or `Buckets`
    cdef list blocks  # None or a `Block`, for rows by their numbers
    cdef uint64_t* heads  # of the blocks' first keys
    cdef uint32_t* jumps  # by the high bits of a head: the last block that has lower ones
    cdef uint64_t last_jump
    cdef Py_ssize_t count
    cdef Extent* extents  # one more than there are blocks
    cdef int64_t rows
    cdef bytes directory
    cdef object load
    cdef BlockCache cache
    cdef bint has_lemmas

    def __cinit__(self, bytes directory not None, load, BlockCache cache not None, bint has_lemmas=False):
        cdef Span rest = span_of(directory), key
        cdef int64_t i, rows, count = read_number(&rest)
        if count > size_of(rest) // 4:
            malformed("a directory is cut short")
        self.directory, self.load, self.cache, self.has_lemmas = directory, load, cache, has_lemmas
        self.keyed, self.blocks = [None] * (count or 1), [None] * count
        self.heads = <uint64_t*>allocate(count, sizeof(uint64_t))
        self.extents = <Extent*>allocate(count + 1, sizeof(Extent))
        for i in range(count):
            rows = read_number(&rest)
            if not 0 < rows <= BLOCK_ROWS:
                malformed("a block has an impossible number of rows")
            self.extents[i + 1].first_row = self.extents[i].first_row + rows
            self.extents[i + 1].start = self.extents[i].start + read_number(&rest)
            self.extents[i].checksum = read_number(&rest)
            self.extents[i].first_key = rest.at
            read_field(&rest, &key)
            self.heads[i] = head_of(key)
        self.count, self.rows = count, self.extents[count].first_row
        self._make_jumps()

    cdef int _make_jumps(self) except -1:
        """A small table has one, to all its blocks."""
        cdef Py_ssize_t block = 0
        cdef uint64_t jump
        self.last_jump = self.heads[self.count - 1] >> JUMP_SHIFT if self.count > FEW_BLOCKS else 0
        self.jumps = <uint32_t*>allocate(self.last_jump + 2, sizeof(uint32_t))
        for jump in range(self.last_jump + 1):
            while block < self.count and self.heads[block] >> JUMP_SHIFT < jump:
                block += 1
            self.jumps[jump] = max(block - 1, 0)
        self.jumps[self.last_jump + 1] = max(self.count - 1, 0)
        return 0

    def __dealloc__(self):
        free(self.jumps)
        free(self.heads)
        free(self.extents)

    def __len__(self):
        return self.rows

    cdef inline Py_ssize_t _locate(self, Span key, uint64_t head) noexcept:
        """The last block whose first key is at most `key`; the first if there is none."""
        cdef const uint32_t* jump = self.jumps + min(head >> JUMP_SHIFT, self.last_jump)
        cdef const uint64_t* low = self.heads + jump[0]
        cdef Py_ssize_t half, count = jump[1] - jump[0] + 1
        while count > 1:
            half = count >> 1
            low = low + half if low[half] <= head else low
            count -= half
        if low[0] != head:
            return low - self.heads
        return self._among_equal_heads(key, head, jump[0], low - self.heads + 1)

    cdef Py_ssize_t _among_equal_heads(self, Span key, uint64_t head, Py_ssize_t low, Py_ssize_t high) noexcept:
        cdef Py_ssize_t middle
        cdef const uint8_t* at
        while high - low > 1:
            middle = (low + high) // 2
            at = self.extents[middle].first_key
            if self.heads[middle] < head or compare(take_field(&at), key) <= 0:
                low = middle
            else:
                high = middle
        return low

    cdef inline void aim(self, Probe* probe) noexcept:
        """Begin the search for a probe's key. What it will read comes from memory while the caller does other things."""
        probe.block = self._locate(probe.key.bytes, probe.key.head)
        expect_buckets(<PyObject*>self.keyed[probe.block], probe.key.bucket)

    cdef inline void approach(self, const Probe* probe) noexcept:
        """An optional step between `aim` and `find`, which fetches more."""
        if type(self.keyed[probe.block]) is Buckets:
            (<Buckets>self.keyed[probe.block]).expect(probe.key.bucket)

    cdef inline object find(self, const Probe* probe, Span* value):
        """Set the key's value and give its owner, or give None."""
        if type(self.keyed[probe.block]) is not Buckets:
            return self._find_unready(probe, value)
        cdef Buckets buckets = <Buckets>self.keyed[probe.block]
        buckets.was_used = True
        return buckets if buckets.find(&probe.key, value) else None

    cdef object _find_unready(self, const Probe* probe, Span* value):
        """In a table that is too large to keep decoded, a block is scanned as it is packed until it proves busy."""
        cdef Py_ssize_t index = probe.block
        cdef Buckets buckets
        if not self.count:
            return None
        cdef Packed packed = self.keyed[index] or Packed(self._packed(index))
        if packed.scans == (SCANS if self.count * USUAL_BLOCK > self.cache.budget else 0):
            decoded = self._decoded(index, packed.data)
            if decoded.records.size <= MAX_BUCKETED:
                buckets = Buckets(decoded)
                self.cache.put(self.keyed, index, buckets)
                return buckets if buckets.find(&probe.key, value) else None
        if not packed.scans:
            self.cache.put(self.keyed, index, packed)
        packed.was_used, packed.scans = packed.scans > 0, min(packed.scans, SCANS) + 1
        return self._scan(packed.data, probe.key.bytes, value)

    cdef bytes _scan(self, bytes packed, Span key, Span* value):
        cdef Span codes = span_of(packed), stream
        cdef Py_ssize_t at
        for at in range(0, min(len(packed), USUAL_BLOCK), 64):
            prefetch(codes.at + at)
        read_field(&codes, &stream)
        cdef int64_t earlier = scan(stream, key, value)
        if earlier < 0:
            return None
        return groups_after(earlier, value[0], codes, value) if self.has_lemmas else packed

    cdef inline Block _block(self, Py_ssize_t index):
        cdef Block block = <Block>self.blocks[index]
        if block is None:
            block = Block(self._decoded(index, self._packed(index)))
            self.cache.put(self.blocks, index, block)
        else:
            block.was_used = True
        return block

    cdef Decoded _decoded(self, Py_ssize_t index, bytes packed):
        return Decoded(packed, self.extents[index + 1].first_row - self.extents[index].first_row, self.has_lemmas)

    cdef bytes _packed(self, Py_ssize_t index):
        cdef Extent* extent = self.extents + index
        packed = self.load(extent.start, extent[1].start, extent.checksum)
        if type(packed) is not bytes:
            raise WrongTypeError("a block must be bytes")
        return packed

    cdef Block fetch(self, int64_t row, Span* key, Span* value):
        """Read a row by its number. Gives the owner of `key` and `value`."""
        if not 0 <= row < self.rows:
            malformed("a row is missing")
        # Most blocks are full, and then the first guess is right.
        cdef Py_ssize_t low = row // BLOCK_ROWS, middle = low + 1, high = self.count
        while high - low > 1:
            if self.extents[middle].first_row <= row:
                low = middle
            else:
                high = middle
            middle = (low + high) // 2
        cdef Block block = self._block(low)
        key[0] = block.row(row - self.extents[low].first_row, value)
        return block

    cdef int64_t seek(self, Span key) except -1:
        """The number of the first row whose key is at least `key`."""
        if not self.count:
            return 0
        cdef Py_ssize_t index = self._locate(key, head_of(key))
        return self.extents[index].first_row + self._block(index).position(key)

    cpdef tuple row(self, int64_t number):
        """The key and the value of a row."""
        cdef Span key, value
        owner = self.fetch(number, &key, &value)
        return bytes_of(key), bytes_of(value)

    def get(self, bytes key not None):
        """The value of a key, or None."""
        cdef uint8_t room[MAX_KEY + SLACK]
        cdef Span value
        cdef Probe probe
        if len(key) > MAX_KEY:
            return None
        memcpy(room, span_of(key).at, len(key))
        probe.key = key_of(Span(&room[0], &room[0] + len(key)))
        self.aim(&probe)
        owner = self.find(&probe, &value)
        return None if owner is None else bytes_of(value)

    def position(self, bytes key not None):
        return self.seek(span_of(key))

    def verify(self):
        """Read and decode every block afresh."""
        for index in range(self.count):
            self._decoded(index, self._packed(index))


def unpack_numbers(bytes packed not None):
    """The varints that fill `packed`."""
    cdef Span rest = span_of(packed)
    numbers = []
    while rest.at < rest.end:
        numbers.append(read_number(&rest))
    return numbers
