# The best documents by BM25, and the matches in one of them.
# Needs places.pxi.

cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libc.stdlib cimport free

from lexdb._ext.spans cimport allocate


cdef struct Scored:
    float score
    uint32_t document


cdef inline bint is_worse(Scored one, Scored other) noexcept nogil:
    return one.score < other.score or (one.score == other.score and one.document > other.document)


cdef inline void sink(Scored* heap, Py_ssize_t size, Py_ssize_t at) noexcept nogil:
    """The heap has its worst on top."""
    cdef Py_ssize_t child
    while 2 * at + 1 < size:
        child = 2 * at + 1
        child += child + 1 < size and is_worse(heap[child + 1], heap[child])
        if not is_worse(heap[child], heap[at]):
            break
        heap[at], heap[child] = heap[child], heap[at]
        at = child


@cython.final
@cython.no_gc
cdef class Scores:
    """BM25 of the marked documents, of which only the best part of a long one stays marked. `total` counts them.

    `terms` has (places, weight) pairs, and a match in a title counts `title_times`.
    """

    cdef Marks marks
    cdef float* scores
    cdef readonly Py_ssize_t total

    def __cinit__(self, Marks marks not None, list terms not None, float title_times, float k1, float b):
        cdef Documents documents = marks.documents
        cdef Places places
        cdef Py_ssize_t at, total = 0
        cdef float count, weight, least = k1 * (1 - b), by_word = k1 * b / documents.average
        cdef Tally tally
        cdef const uint32_t* words
        self.marks, self.scores = marks, <float*>allocate(documents.size, sizeof(float))
        for places, weight in terms:
            marks.shared_size((<Places?>places).documents)
            places.tally()
            weight *= k1 + 1
            with nogil:
                for at in range(places.tallied):
                    tally = places.tallies[at]
                    count, words = tally.in_text + title_times * tally.in_title, documents.rows[tally.document].words
                    self.scores[tally.document] += weight * count / (count + least + by_word * (words[0] + words[1]))
        if documents.has_parts:
            self._keep_best_parts()
        for at in range(documents.size):
            total += marks.flags[at]
        self.total = total

    def __dealloc__(self):
        free(self.scores)

    cdef int _keep_best_parts(self) except -1:
        cdef Documents documents = self.marks.documents
        cdef uint32_t* after_best = <uint32_t*>allocate(documents.size, sizeof(uint32_t))
        cdef uint32_t* best
        cdef Py_ssize_t at
        for at in range(documents.size):
            best = after_best + documents.rows[at].whole
            if self.marks.flags[at] and best[0] and self.scores[best[0] - 1] >= self.scores[at]:
                self.marks.flags[at] = False
            elif self.marks.flags[at]:
                if best[0]:
                    self.marks.flags[best[0] - 1] = False
                best[0] = at + 1
        free(after_best)
        return 0

    def best(self, Py_ssize_t count):
        """The (document, score) of so many, best first. Of two that are equal, the earlier is better."""
        count = max(0, min(count, self.total))
        cdef Scored* heap = <Scored*>allocate(count, sizeof(Scored))
        cdef Scored each
        cdef Py_ssize_t at, size = self.marks.documents.size if count else 0
        with nogil:
            for at in range(count):
                heap[at].score = -1
            for at in range(size):
                if self.scores[at] > heap[0].score and self.marks.flags[at]:
                    heap[0] = Scored(self.scores[at], at)
                    sink(heap, count, 0)
            for at in range(count - 1, 0, -1):
                heap[0], heap[at] = heap[at], heap[0]
                sink(heap, at, 0)
        try:
            return [(each.document, each.score) for each in heap[:count]]
        finally:
            free(heap)


def matches_in(list sought not None, uint32_t document, Py_ssize_t most):
    """The matches in a document's title and in its text, in order. Each is (position, words, part, weight).

    `sought` has (places, words, part, weight), and each gives at most `most`.
    """
    cdef list in_title = [], in_text = []
    cdef Places places
    cdef Py_ssize_t at, first
    for places, words, part, weight in sought:
        first = (<Places?>places).first_from(<uint64_t>document << 32, 0)
        for at in range(first, min(first + most, places.size)):
            if places.items[at] >> 32 != document:
                break
            (in_text if places.items[at] & IN_TEXT else in_title).append((places.items[at] & (IN_TEXT - 1), words, part, weight))
    in_title.sort()
    in_text.sort()
    return in_title, in_text
