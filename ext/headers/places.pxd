# A small index from hashes to places in an array that its owner keeps. It is at most half full, and the owner fills a
# larger one when it would be more.

from libc.stdint cimport uint32_t, uint64_t
from libc.stdlib cimport free

from lexdb._ext.containers cimport prefetch
from lexdb._ext.spans cimport allocate

cdef enum:
    MANY_SLOTS = 1 << 17  # more than the processor's cache holds anyway, so they grow fourfold, to be filled less often
    PLACE_BITS = 25  # of a slot; the rest are of the hash
    MAX_PLACES = (1 << PLACE_BITS) - 1


cdef struct Places:
    uint32_t* slots  # 0, or a part of a hash and one more than a place
    int shift  # that turns a hash into a slot
    uint32_t count, size


cdef inline uint64_t secret_salt():
    """As secret as the hashes of Python's own dicts, so that strangers cannot make words collide."""
    return abs(hash("salt"))


cdef inline bint is_full(const Places* places) noexcept nogil:
    return 2 * places.count >= places.size


cdef inline int start_larger(Places* places) except -1:
    """Empty it, with more room. The owner frees `slots` in the end."""
    cdef int shift = 64 - 5 if not places.size else places.shift - (2 if places.size == MANY_SLOTS else 1)
    cdef uint32_t size = <uint32_t>1 << 64 - shift
    cdef uint32_t* slots = <uint32_t*>allocate(size, sizeof(uint32_t))
    free(places.slots)
    places.slots, places.shift, places.count, places.size = slots, shift, 0, size
    return 0


cdef inline uint32_t home_of(const Places* places, uint64_t hashed) noexcept nogil:
    return hashed >> places.shift


cdef inline void expect_place(const Places* places, uint64_t hashed) noexcept nogil:
    prefetch(places.slots + home_of(places, hashed))


cdef inline Py_ssize_t next_place(const Places* places, uint64_t hashed, uint32_t* slot) noexcept nogil:
    """A place that may have this hash, or -1 if there are no more. `slot` starts at its home."""
    cdef uint32_t found
    while True:
        found, slot[0] = places.slots[slot[0]], (slot[0] + 1) & (places.size - 1)
        if not found or not (found ^ <uint32_t>hashed) >> PLACE_BITS:
            return <Py_ssize_t>(found & MAX_PLACES) - 1


cdef inline void add_place(Places* places, uint64_t hashed, uint32_t place) noexcept nogil:
    """`place` is under MAX_PLACES."""
    cdef uint32_t slot = home_of(places, hashed)
    while places.slots[slot]:
        slot = (slot + 1) & (places.size - 1)
    places.slots[slot] = <uint32_t>hashed & ~<uint32_t>MAX_PLACES | place + 1
    places.count += 1
