"""The containers that the other modules share: a buffer of bytes, and a map of integers."""

cimport cython
from libc.stdint cimport uint8_t, uint64_t
from libc.stdlib cimport free, realloc
from libc.string cimport memset

from lexdb._ext.spans cimport allocate

cdef extern from "Python.h":
    ctypedef struct PyObjectArenaAllocator:
        void* ctx
        void* (*alloc)(void* ctx, size_t size) noexcept
        void (*free)(void* ctx, void* memory, size_t size) noexcept
    void PyObject_GetArenaAllocator(PyObjectArenaAllocator* allocator)

cdef enum:
    MANY_SLOTS = 4096


# Large tables take whole pages from the system, since malloc would keep each outgrown one.
cdef PyObjectArenaAllocator pages
PyObject_GetArenaAllocator(&pages)


cdef Slot* new_slots(Py_ssize_t count) except NULL:
    if count < MANY_SLOTS:
        return <Slot*>allocate(count, sizeof(Slot))
    cdef void* slots = pages.alloc(pages.ctx, count * sizeof(Slot))
    if not slots:
        raise MemoryError
    return <Slot*>memset(slots, 0, count * sizeof(Slot))


cdef void free_slots(Slot* slots, Py_ssize_t count) noexcept:
    if count < MANY_SLOTS:
        free(slots)
    else:
        pages.free(pages.ctx, slots, count * sizeof(Slot))


@cython.final
cdef class Buffer:
    """Bytes that grow at the end. Growing moves them, so a span lasts only until the next write."""

    def __cinit__(self):
        self._grow(64)

    def __dealloc__(self):
        free(self.data)

    cdef int _grow(self, Py_ssize_t capacity) except -1:
        cdef void* grown = realloc(self.data, capacity)
        if not grown:
            raise MemoryError
        self.data, self.capacity = <uint8_t*>grown, capacity
        return 0


@cython.final
cdef class IntMap:
    """A compact hash map from 64-bit keys, none of them zero, to 32-bit values."""

    def __cinit__(self, bint is_roomy=False):
        self.capacity, self.tenths = 64, 5 if is_roomy else 8
        self.slots = new_slots(self.capacity)

    def __dealloc__(self):
        free_slots(self.slots, self.capacity)

    cdef int _resize(self, Py_ssize_t capacity) except -1:
        cdef Slot* old = self.slots
        cdef Py_ssize_t i, old_capacity = self.capacity
        self.slots = new_slots(capacity)
        self.capacity = capacity
        for i in range(old_capacity):
            if old[i].low | old[i].high:
                self._slot(<uint64_t>old[i].high << 32 | old[i].low)[0] = old[i]
        free_slots(old, old_capacity)
        return 0
