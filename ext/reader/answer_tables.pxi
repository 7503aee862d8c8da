# Tables of answers, laid out so that a look-up waits for memory as seldom as it can.

cimport cython
from cpython.object cimport PyObject
from cpython.ref cimport Py_INCREF, Py_XDECREF
from libc.stdint cimport uint32_t, uint64_t
from libc.stdlib cimport free

from lexdb._ext.containers cimport Buffer, mixed, prefetch
from lexdb._ext.places cimport (
    MAX_PLACES, Places, add_place, expect_place, home_of, is_full, next_place, secret_salt, start_larger,
)
from lexdb._ext.spans cimport allocate

cdef uint64_t SALT = secret_salt()


cdef struct Answer:
    uint64_t key
    PyObject* lemmas


@cython.final
@cython.no_gc
cdef class ByWord:
    """Answers in the order in which they came, so that common words lie together."""

    cdef Places places
    cdef Buffer answers
    cdef uint32_t count

    def __cinit__(self):
        self.answers = Buffer()
        start_larger(&self.places)

    def __dealloc__(self):
        cdef uint32_t place
        for place in range(self.count):
            Py_XDECREF(self._answer(place).lemmas)
        free(self.places.slots)

    cdef inline Answer* _answer(self, Py_ssize_t place) noexcept:
        return <Answer*>self.answers.data + place

    cdef inline void expect(self, uint64_t key) noexcept:
        expect_place(&self.places, mixed(key, SALT))

    cdef inline PyObject* get(self, uint64_t key) noexcept:
        cdef uint64_t hashed = mixed(key, SALT)
        cdef uint32_t slot = home_of(&self.places, hashed)
        cdef Py_ssize_t place = next_place(&self.places, hashed, &slot)
        while place >= 0:
            if self._answer(place).key == key:
                return self._answer(place).lemmas
            place = next_place(&self.places, hashed, &slot)
        return NULL

    cdef inline int add(self, uint64_t key, tuple lemmas) except -1:
        """A key that is added twice keeps its first answer."""
        if self.count == MAX_PLACES:
            return 0
        if is_full(&self.places):
            self._grow()
        (<Answer*>self.answers.room(sizeof(Answer)))[0] = Answer(key, <PyObject*>lemmas)
        Py_INCREF(lemmas)
        add_place(&self.places, mixed(key, SALT), self.count)
        self.answers.size += sizeof(Answer)
        self.count += 1
        return 0

    cdef int _grow(self) except -1:
        cdef uint32_t place
        start_larger(&self.places)
        for place in range(self.count):
            self.expect(self._answer(min(place + 16, self.count - 1)).key)
            add_place(&self.places, mixed(self._answer(place).key, SALT), place)
        return 0

    cdef inline Py_ssize_t memory(self) noexcept:
        return self.answers.capacity + sizeof(uint32_t) * self.places.size


@cython.final
@cython.no_gc
cdef class ByLemma:
    """An array by the number of the lemma. If there are more lemmas than `most` places, they take turns in a place."""

    cdef PyObject** objects
    cdef uint32_t* owners  # of the places, if they are shared
    cdef uint32_t mask
    cdef Py_ssize_t lemmas, size

    def __cinit__(self, Py_ssize_t lemmas, Py_ssize_t most):
        cdef Py_ssize_t size = lemmas
        self.lemmas, self.mask = lemmas, 0xFFFFFFFFU
        if lemmas > most:
            size = 1
            while 2 * size <= min(most, 1 << 30):
                size *= 2
            self.owners, self.mask = <uint32_t*>allocate(size, sizeof(uint32_t)), size - 1
        self.objects = <PyObject**>allocate(size, sizeof(PyObject*))
        self.size = size

    def __dealloc__(self):
        cdef Py_ssize_t place
        for place in range(self.size):
            Py_XDECREF(self.objects[place])
        free(self.objects)
        free(self.owners)

    cdef inline void expect(self, uint32_t lemma) noexcept:
        prefetch(self.objects + (lemma & self.mask))

    cdef inline PyObject* get(self, uint32_t lemma) noexcept:
        if lemma >= self.lemmas or self.owners and self.owners[lemma & self.mask] != lemma:
            return NULL
        return self.objects[lemma & self.mask]

    cdef object keep(self, uint32_t lemma, made):
        """The lemma is one that the file has."""
        cdef PyObject* old = self.objects[lemma & self.mask]
        Py_INCREF(made)
        self.objects[lemma & self.mask] = <PyObject*>made
        if self.owners:
            self.owners[lemma & self.mask] = lemma
        Py_XDECREF(old)
        return made

    cdef inline Py_ssize_t memory(self) noexcept:
        return self.size * (sizeof(PyObject*) + sizeof(uint32_t))
