# The cache that a lexicon's tables share.

from collections import deque

cimport cython

cdef enum:
    BLOCK_OVERHEAD = 240  # its objects, and its place in the queue


@cython.no_gc
cdef class Cached:
    cdef Py_ssize_t memory
    cdef bint was_used


@cython.final
@cython.no_gc
cdef class Packed(Cached):
    """Bytes as the file has them."""

    cdef bytes data
    cdef int scans

    def __cinit__(self, bytes data not None):
        self.data, self.memory = data, len(data)


@cython.final
cdef class BlockCache:
    """Keeps blocks within a budget of bytes, and evicts by second chance."""

    cdef readonly Py_ssize_t budget, memory
    cdef Py_ssize_t readers  # that share it; their caches of answers share a budget that follows this one
    cdef object queue  # of (a table's list of blocks, an index), oldest first

    def __cinit__(self, Py_ssize_t budget):
        self.budget, self.queue = budget, deque()

    def resize(self, Py_ssize_t budget):
        self.budget = budget
        self._evict()

    cdef inline bint can_spare(self, Py_ssize_t size) noexcept:
        return 8 * size < self.budget - 2 * self.memory

    cdef int put(self, list blocks, Py_ssize_t index, Cached block) except -1:
        place = blocks, index
        cdef Cached old = blocks[index]
        blocks[index] = block
        if old is None:
            self.memory += block.memory + BLOCK_OVERHEAD
            self.queue.append(place)
        else:
            self.memory += block.memory - old.memory
        return self._evict()

    cdef int _evict(self) except -1:
        cdef Cached oldest
        cdef list blocks
        cdef Py_ssize_t index
        while self.memory > self.budget and self.queue:
            blocks, index = place = self.queue.popleft()
            oldest = blocks[index]
            if oldest.was_used:
                oldest.was_used = False
                self.queue.append(place)
            else:
                self.memory -= oldest.memory + BLOCK_OVERHEAD
                blocks[index] = None
        return 0
