# A compact hash map from 64-bit keys, none of them zero, to 32-bit values.

cdef extern from "Python.h":
    ctypedef struct PyObjectArenaAllocator:
        void* ctx
        void* (*alloc)(void* ctx, size_t size) noexcept
        void (*free)(void* ctx, void* memory, size_t size) noexcept
    void PyObject_GetArenaAllocator(PyObjectArenaAllocator* allocator)

cdef enum:
    MANY_SLOTS = 4096


cdef struct Slot:
    uint32_t low, high, value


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
cdef class IntMap:
    cdef Slot* slots
    cdef Py_ssize_t capacity, count
    cdef int tenths  # how full it may get; an emptier one is faster
    cdef uint64_t salt  # a secret, where strangers choose the keys and could make them collide

    def __cinit__(self, uint64_t salt=0, bint is_roomy=False):
        self.capacity, self.salt, self.tenths = 64, salt, 5 if is_roomy else 8
        self.slots = new_slots(self.capacity)

    def __dealloc__(self):
        free_slots(self.slots, self.capacity)

    cdef inline Slot* _slot(self, uint64_t key) noexcept nogil:
        """Where the key is, or would go."""
        cdef uint64_t mixed = ((key + self.salt) ^ (key + self.salt) >> 29) * 0x9E3779B97F4A7C15ULL
        cdef Slot* slot = self.slots + ((mixed >> 32) * <uint64_t>self.capacity >> 32)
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

    cdef int put(self, uint64_t key, uint32_t value) except -1:
        if 10 * self.count >= self.tenths * self.capacity:
            self._grow()
        cdef Slot* slot = self._slot(key)
        self.count += not slot.low | slot.high
        slot[0] = Slot(<uint32_t>key, key >> 32, value)
        return 0

    cdef int _grow(self) except -1:
        cdef Slot* old = self.slots
        cdef Py_ssize_t i, old_capacity = self.capacity
        self.slots = new_slots(old_capacity + old_capacity // 4)
        self.capacity += old_capacity // 4
        for i in range(old_capacity):
            if old[i].low | old[i].high:
                self._slot(<uint64_t>old[i].high << 32 | old[i].low)[0] = old[i]
        free_slots(old, old_capacity)
        return 0

    cdef inline Py_ssize_t memory(self) noexcept:
        return self.capacity * sizeof(Slot)
