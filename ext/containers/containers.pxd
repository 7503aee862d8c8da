# The C interface of containers.pyx. What the hot paths call is inline.

cimport cython
from libc.stdint cimport int64_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy

from lexdb._ext.spans cimport Span, size_of, write_number


cdef extern from *:
    """
    #if defined(__GNUC__)
    #define lexdb_prefetch(address) __builtin_prefetch(address)
    #else
    #define lexdb_prefetch(address) ((void)0)
    #endif
    """
    void prefetch "lexdb_prefetch" (const void* address) nogil


cdef inline void expect_string(const void* string) noexcept nogil:
    """Start to fetch a short string from memory. Its letters may be a line past its head."""
    prefetch(string)
    prefetch(<const char*>string + 80)


cdef inline uint64_t mixed(uint64_t key, uint64_t salt) noexcept nogil:
    """A hash, whose high bits are the best. The salt is a secret, where strangers choose the keys."""
    return ((key + salt) ^ (key + salt) >> 29) * 0x9E3779B97F4A7C15ULL


cdef struct Slot:
    uint32_t low, high, value


@cython.final
cdef class Buffer:
    cdef uint8_t* data
    cdef Py_ssize_t size, capacity

    cdef int _grow(self, Py_ssize_t capacity) except -1

    cdef inline uint8_t* room(self, Py_ssize_t size) except NULL:
        """Space for `size` more bytes. The caller adds what it used to `self.size`."""
        if self.size + size > self.capacity:
            self._grow(max(self.size + size, self.capacity + self.capacity // 2))
        return self.data + self.size

    cdef inline Span span(self) noexcept:
        return Span(self.data, self.data + self.size)

    cdef inline int put(self, Span span) except -1:
        if size_of(span):
            memcpy(self.room(size_of(span)), span.at, size_of(span))
            self.size += size_of(span)
        return 0

    cdef inline int put_number(self, uint32_t number) except -1:
        self.size = write_number(self.room(5), number) - self.data
        return 0

    cdef inline int put_field(self, Span span) except -1:
        self.put_number(size_of(span))
        return self.put(span)


@cython.final
cdef class IntMap:
    cdef Slot* slots
    cdef Py_ssize_t capacity, count
    cdef int tenths  # how full it may get; an emptier one is faster

    cdef int _resize(self, Py_ssize_t capacity) except -1

    cdef inline int _grow(self) except -1:
        return self._resize(self.capacity + self.capacity // 4)

    cdef inline int reserve(self, Py_ssize_t keys) except -1:
        """Make room for so many at once."""
        return self._resize(10 * keys // self.tenths) if 10 * keys > self.tenths * self.capacity else 0

    cdef inline Slot* _slot(self, uint64_t key) noexcept nogil:
        """Where the key is, or would go."""
        cdef Slot* slot = self.slots + ((mixed(key, 0) >> 32) * <uint64_t>self.capacity >> 32)
        cdef uint64_t found
        while True:
            found = <uint64_t>slot.high << 32 | slot.low
            if found == key or not found:
                return slot
            slot += 1
            if slot == self.slots + self.capacity:
                slot = self.slots

    cdef inline int64_t get(self, uint64_t key) noexcept nogil:
        """Gives -1 for a missing key."""
        cdef Slot* slot = self._slot(key)
        return <int64_t>slot.value if slot.low | slot.high else -1

    cdef inline int put(self, uint64_t key, uint32_t value) except -1:
        if 10 * self.count >= self.tenths * self.capacity:
            self._grow()
        cdef Slot* slot = self._slot(key)
        self.count += not slot.low | slot.high
        slot[0] = Slot(<uint32_t>key, key >> 32, value)
        return 0
