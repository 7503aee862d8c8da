# The masks of the tags, and the sets of tags that a form has under one lemma.

cimport cython
from libc.stdint cimport int64_t, uint32_t, uint64_t
from libc.stdlib cimport free

from lexdb._ext.spans cimport MAX_LEXEMES, Span, allocate, malformed, read_number, size_of, span_of


cdef struct Member:
    uint32_t lexeme  # among those of its lemma
    uint32_t tag


cdef struct Tagset:
    uint64_t mask  # all that its tags accept
    uint32_t start, size  # in `members`


@cython.final
cdef class Tagsets:
    cdef uint64_t* tag_masks
    cdef Tagset* sets
    cdef Member* members
    cdef readonly Py_ssize_t tags
    cdef Py_ssize_t count

    def __cinit__(self, bytes packed not None):
        cdef Span rest = span_of(packed)
        cdef int64_t i, size, _, used = 0, tags = read_number(&rest), count = read_number(&rest)
        if 2 * tags + count > size_of(rest):
            malformed("the tag sets are cut short")
        self.tag_masks = <uint64_t*>allocate(tags, sizeof(uint64_t))
        self.sets = <Tagset*>allocate(count, sizeof(Tagset))
        self.members = <Member*>allocate(size_of(rest) // 2 + 1, sizeof(Member))
        for i in range(tags):
            self.tag_masks[i] = read_number(&rest)
            self.tag_masks[i] |= <uint64_t>read_number(&rest) << 32
        for i in range(count):
            size = read_number(&rest)
            if not 0 < size <= MAX_LEXEMES:
                malformed("a tag set has an impossible size")
            self.sets[i] = Tagset(0, used, size)
            for _ in range(size):
                self.members[used].lexeme = read_number(&rest)
                self.members[used].tag = read_number(&rest)
                if self.members[used].tag >= tags or self.members[used].lexeme >= MAX_LEXEMES:
                    malformed("a tag set has an unknown tag")
                self.sets[i].mask |= self.tag_masks[self.members[used].tag]
                used += 1
        self.tags, self.count = tags, count

    def __dealloc__(self):
        free(self.tag_masks)
        free(self.sets)
        free(self.members)
