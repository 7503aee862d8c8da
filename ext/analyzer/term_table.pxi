# The terms of words, found by the characters of a text with no string made of them.
#
# A word's record holds its letters and its terms together, in the order in which words came, so that a look-up waits
# for memory as seldom as it can. Adding moves the records, so they are named by where they start.

cimport cython
from cpython.object cimport PyObject
from cpython.ref cimport Py_INCREF, Py_XDECREF
from libc.stdint cimport UINT8_MAX, UINT16_MAX, int8_t, uint8_t, uint16_t, uint32_t, uint64_t
from libc.stdlib cimport free

from lexdb._ext.containers cimport Buffer, mixed
from lexdb._ext.places cimport MAX_PLACES, Places, add_place, home_of, is_full, next_place, secret_salt, start_larger
from lexdb._ext.strings cimport Chars, array_chars, char_at

cdef uint64_t SALT = secret_salt()


cdef struct Weighed:
    PyObject* term
    double weight


cdef struct Record:
    # Its terms follow it, and then its letters, padded to eight bytes.
    uint32_t letters
    uint16_t terms
    uint8_t loose  # so many of the last terms are of other spellings
    int8_t direction  # above 0 if the word seems to be written backward, and below 0 if it does not


cdef inline Weighed* terms_of(const Record* record) noexcept nogil:
    return <Weighed*>(record + 1)


cdef inline uint32_t* letters_of(const Record* record) noexcept nogil:
    return <uint32_t*>(terms_of(record) + record.terms)


cdef inline Py_ssize_t units_of(Py_ssize_t terms, Py_ssize_t letters) noexcept nogil:
    """A record's size, in units of `Record`."""
    return 1 + terms * sizeof(Weighed) // sizeof(Record) + (letters + 1) // 2


cdef inline uint64_t hash_of(Chars word) noexcept:
    cdef uint64_t hashed = SALT
    cdef Py_ssize_t i
    for i in range(word.size):
        hashed = mixed(hashed, char_at(word, i))
    return hashed


@cython.final
@cython.no_gc
cdef class TermTable:
    cdef Places places
    cdef Buffer records
    cdef Py_ssize_t end  # the place after the last record

    def __cinit__(self):
        self.records = Buffer()
        start_larger(&self.places)

    def __dealloc__(self):
        cdef Py_ssize_t i, place = 0
        while place < self.end:
            for i in range(self.record(place).terms):
                Py_XDECREF(terms_of(self.record(place))[i].term)
            place += units_of(self.record(place).terms, self.record(place).letters)
        free(self.places.slots)

    cdef inline Record* record(self, Py_ssize_t place) noexcept:
        return <Record*>self.records.data + place

    cdef inline bint is_spent(self) noexcept:
        return self.end >= MAX_PLACES

    cdef inline Record* likeliest(self, uint64_t hashed) noexcept:
        """The first record that may have this hash, or NULL."""
        cdef uint32_t slot = home_of(&self.places, hashed)
        cdef Py_ssize_t place = next_place(&self.places, hashed, &slot)
        return self.record(place) if place >= 0 else NULL

    cdef inline Py_ssize_t find(self, Chars word, uint64_t hashed) noexcept:
        """The place of the word's record, or -1."""
        cdef uint32_t differences, slot = home_of(&self.places, hashed)
        cdef Py_ssize_t i, place
        cdef const uint32_t* letters
        while True:
            place = next_place(&self.places, hashed, &slot)
            if place < 0:
                return place
            if self.record(place).letters == word.size:
                differences, letters = 0, letters_of(self.record(place))
                for i in range(word.size):
                    differences |= letters[i] ^ char_at(word, i)
                if not differences:
                    return place

    cdef Py_ssize_t add(self, Chars word, list own, list loose, int direction) except -1:
        """The lists have tuples of a string and a float, and the table is not spent. Gives the record's place."""
        cdef list pairs = own[: UINT16_MAX - UINT8_MAX] + loose[:UINT8_MAX]
        cdef Py_ssize_t i, place = 0, units = units_of(len(pairs), word.size)
        if is_full(&self.places):
            start_larger(&self.places)
            while place < self.end:
                place += self._index(place)
        cdef Record* record = <Record*>self.records.room(units * sizeof(Record))
        record.terms, record.letters = len(pairs), word.size
        record.loose, record.direction = min(len(loose), UINT8_MAX), direction
        for i in range(len(pairs)):
            term, weight = <tuple>pairs[i]
            terms_of(record)[i] = Weighed(<PyObject*>term, weight)
            Py_INCREF(term)
        for i in range(word.size):
            letters_of(record)[i] = char_at(word, i)
        self.records.size += units * sizeof(Record)
        self.end += self._index(self.end)
        return self.end - units

    cdef inline Py_ssize_t _index(self, Py_ssize_t place) noexcept:
        """Gives the record's size."""
        cdef Record* record = self.record(place)
        add_place(&self.places, hash_of(array_chars(letters_of(record), record.letters)), place)
        return units_of(record.terms, record.letters)
