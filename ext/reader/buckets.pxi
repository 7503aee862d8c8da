# A block's decoded rows, grouped by the hash of their keys.
#
# Waiting for memory is most of a look-up. Here it happens once: a key's bucket is a line or two of the processor's
# cache, and holds the keys with their values.
# Needs block.pxi, block_cache.pxi, decoding.pxi, rows.pxi.

cimport cython
from cpython.object cimport PyObject
from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t
from libc.stdlib cimport free
from libc.string cimport memcmp, memcpy, memset

from lexdb._ext.containers cimport prefetch
from lexdb._ext.spans cimport BLOCK_ROWS, Span, size_of, take_field
from lexdb.errors import UsageError

cdef enum:
    BUCKET_BITS = 7
    BUCKETS = 1 << BUCKET_BITS
    MAX_BUCKETED = 0xFFFF  # bytes


cdef struct Key:
    Span bytes
    uint64_t head  # the first eight bytes, as a number that sorts as they do
    uint32_t bucket


cdef inline Key key_of(Span span) noexcept nogil:
    """SLACK must follow the span."""
    cdef Key key
    cdef uint64_t mixed = eight_bytes(span.at) & FIRST_BYTES[min(size_of(span), 8)]
    key.bytes, key.head = span, mixed
    if size_of(span) > 8:
        mixed += eight_bytes(span.end - 8) * 0xC2B2AE3D27D4EB4FULL
    key.bucket = (mixed ^ mixed >> 32) * 0x9E3779B97F4A7C15ULL >> 64 - BUCKET_BITS
    return key


@cython.final
@cython.no_gc
cdef class Buckets(Cached):
    cdef uint8_t* records
    cdef uint16_t starts[BUCKETS + 1]

    def __cinit__(self, Decoded decoded not None):
        cdef uint8_t homes[BLOCK_ROWS]
        cdef uint16_t ends[BUCKETS]
        cdef const uint8_t* source = decoded.records.data
        cdef const uint32_t* starts = decoded.starts
        cdef const uint8_t* at
        cdef Py_ssize_t i, rows = decoded.rows, size = decoded.records.size, total = 0
        if size > MAX_BUCKETED:
            raise UsageError("the block is too large for buckets")
        cdef uint8_t* records = new_bytes(size + SLACK)
        self.records, self.memory = records, size + SLACK + sizeof(self.starts)
        memset(records + size, 0, SLACK)
        for i in range(rows):
            at = source + starts[i]
            homes[i] = key_of(take_field(&at)).bucket
            self.starts[homes[i] + 1] += starts[i + 1] - starts[i]
        for i in range(BUCKETS):
            ends[i] = total
            total += self.starts[i + 1]
            self.starts[i + 1] = total
        for i in range(rows):
            size = starts[i + 1] - starts[i]
            copy_exactly(records + ends[homes[i]], source + starts[i], size)
            ends[homes[i]] += size

    def __dealloc__(self):
        free(self.records)

    cdef inline void expect(self, uint32_t bucket) noexcept nogil:
        prefetch(self.records + self.starts[bucket])
        prefetch(self.records + self.starts[bucket + 1])

    cdef inline bint find(self, const Key* key, Span* value) noexcept nogil:
        cdef const uint8_t* at = self.records + self.starts[key.bucket]
        cdef const uint8_t* end = self.records + self.starts[key.bucket + 1]
        cdef Py_ssize_t size = size_of(key.bytes)
        cdef uint64_t head = key.head, in_head = FIRST_BYTES[min(size, 8)]
        cdef Span own, found
        while at < end:
            own = take_field(&at)
            found = take_field(&at)
            if not (eight_bytes(own.at) & in_head ^ head) | (size_of(own) ^ size):
                if size <= 8 or not memcmp(own.at, key.bytes.at, size):
                    value[0] = found
                    return True
        return False


cdef inline void expect_buckets(PyObject* buckets, uint32_t bucket) noexcept:
    """It reads nothing, so it does no harm if the object is something else."""
    prefetch(buckets)
    prefetch(&(<Buckets>buckets).starts[bucket])


cdef inline void copy_exactly(uint8_t* to, const uint8_t* source, Py_ssize_t size) noexcept nogil:
    """Three moves that may overlap cover the usual sizes, with no call and no branch to guess."""
    if 8 <= size <= 24:
        memcpy(to, source, 8)
        memcpy(to + size // 2 - 4, source + size // 2 - 4, 8)
        memcpy(to + size - 8, source + size - 8, 8)
    else:
        memcpy(to, source, size)
