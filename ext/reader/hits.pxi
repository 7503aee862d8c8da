# What the look-up of a word finds, in a list that needs no allocation, and the orders in which it is wanted.

from libc.stdint cimport uint32_t
from libc.stdlib cimport free, qsort
from libc.string cimport memcpy

from lexdb._ext.spans cimport allocate

cdef enum:
    FEW_HITS = 32


cdef struct Hit:
    # A lemma in one split of a word. Once the hits of a lemma are merged, it stands for them all.
    uint32_t lemma, tagset
    uint32_t split, prefix, start  # the number of the split, and its fields
    uint32_t place  # of a merged hit: where the first of its parts is. Of a reading: its own, before sorting
    uint32_t lexeme, tag  # of a reading
    double weight


cdef struct Hits:
    Hit* items
    Py_ssize_t count, capacity
    Hit few[FEW_HITS]  # nearly every word needs no more


cdef struct Found:
    Hits hits, lemmas, readings  # each is made from the one before


cdef inline void start_hits(Hits* hits) noexcept:
    hits.items, hits.count, hits.capacity = hits.few, 0, FEW_HITS


cdef inline void free_hits(Hits* hits) noexcept:
    if hits.items != hits.few:
        free(hits.items)


cdef inline void start_found(Found* found) noexcept:
    start_hits(&found.hits)
    start_hits(&found.lemmas)
    start_hits(&found.readings)


cdef inline void free_found(Found* found) noexcept:
    free_hits(&found.hits)
    free_hits(&found.lemmas)
    free_hits(&found.readings)


cdef inline Hit* new_hit(Hits* hits) except NULL:
    cdef Hit* more
    if hits.count == hits.capacity:
        more = <Hit*>allocate(2 * hits.capacity, sizeof(Hit))
        memcpy(more, hits.items, hits.count * sizeof(Hit))
        free_hits(hits)
        hits.items, hits.capacity = more, 2 * hits.capacity
    hits.count += 1
    return hits.items + hits.count - 1


cdef inline int rising(uint32_t left, uint32_t right) noexcept nogil:
    return (left > right) - (left < right)


cdef inline int falling(double left, double right) noexcept nogil:
    return (left < right) - (left > right)


cdef inline int by_lemma(const void* left, const void* right) noexcept nogil:
    cdef const Hit* a = <const Hit*>left
    cdef const Hit* b = <const Hit*>right
    return rising(a.lemma, b.lemma) or rising(a.split, b.split)


cdef inline int by_rank(const void* left, const void* right) noexcept nogil:
    cdef const Hit* a = <const Hit*>left
    cdef const Hit* b = <const Hit*>right
    return falling(a.weight, b.weight) or rising(a.start, b.start) or rising(a.lemma, b.lemma)


cdef inline int by_weight(const void* left, const void* right) noexcept nogil:
    cdef const Hit* a = <const Hit*>left
    cdef const Hit* b = <const Hit*>right
    return falling(a.weight, b.weight) or rising(a.place, b.place)


cdef inline void sort_hits(Hits* hits, int (*order)(const void*, const void*) noexcept nogil) noexcept:
    cdef Py_ssize_t i, j
    cdef Hit hit
    if hits.count > FEW_HITS:
        qsort(hits.items, hits.count, sizeof(Hit), order)
        return
    for i in range(1, hits.count):
        hit, j = hits.items[i], i
        while j and order(&hit, hits.items + j - 1) < 0:
            hits.items[j] = hits.items[j - 1]
            j -= 1
        hits.items[j] = hit
