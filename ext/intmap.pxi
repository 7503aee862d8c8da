# A compact hash map from 64-bit keys, none of them zero, to 32-bit values.

cdef struct Slot:
    uint32_t low, high, value


@cython.final
cdef class IntMap:
    cdef Slot* slots
    cdef Py_ssize_t capacity, count
    cdef uint64_t salt  # a secret, where strangers choose the keys and could make them collide

    def __cinit__(self, uint64_t salt=0):
        self.capacity, self.salt = 64, salt
        self.slots = <Slot*>allocate(self.capacity, sizeof(Slot))

    def __dealloc__(self):
        free(self.slots)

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
        if 4 * self.count >= 3 * self.capacity:
            self._grow()
        cdef Slot* slot = self._slot(key)
        self.count += not slot.low | slot.high
        slot[0] = Slot(<uint32_t>key, key >> 32, value)
        return 0

    cdef int _grow(self) except -1:
        cdef Slot* old = self.slots
        cdef Py_ssize_t i, old_capacity = self.capacity
        self.slots = <Slot*>allocate(old_capacity + old_capacity // 3, sizeof(Slot))
        self.capacity += old_capacity // 3
        for i in range(old_capacity):
            if old[i].low | old[i].high:
                self._slot(<uint64_t>old[i].high << 32 | old[i].low)[0] = old[i]
        free(old)
        return 0

    cdef inline Py_ssize_t memory(self) noexcept:
        return self.capacity * sizeof(Slot)
