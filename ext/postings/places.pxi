# Where a word or a phrase starts. A place is one number: its document, then whether it is in the text, then its word.
# Needs marks.pxi.

cimport cython
from libc.stdint cimport UINT16_MAX, uint16_t, uint32_t, uint64_t
from libc.stdlib cimport free

from lexdb._ext.spans cimport allocate

cdef uint64_t IN_TEXT = <uint64_t>1 << 31


cdef struct Tally:
    uint32_t document
    uint16_t in_title, in_text  # more would add nothing to a score


cdef Py_ssize_t merge_pairs(const uint64_t* old, uint64_t* new, Py_ssize_t size) noexcept nogil:
    """Merge each two rising runs. Gives how many are left."""
    cdef Py_ssize_t left, middle, right, end = 0, at = 0, runs = 0
    cdef bint is_left
    while end < size:
        left, middle, runs = end, end + 1, runs + 1
        while middle < size and old[middle - 1] <= old[middle]:
            middle += 1
        right, end = middle, min(middle + 1, size)
        while end < size and old[end - 1] <= old[end]:
            end += 1
        for at in range(left, end):
            is_left = right == end or (left < middle and old[left] <= old[right])
            new[at] = old[left if is_left else right]
            left, right = left + is_left, right + 1 - is_left
    return runs


@cython.final
@cython.no_gc
cdef class Places:
    """They are in order, and never change once they are handed out, so threads may share them."""

    cdef Documents documents
    cdef uint64_t* items
    cdef Py_ssize_t size, room
    cdef Tally* tallies
    cdef Py_ssize_t tallied

    def __cinit__(self, Documents documents not None, Py_ssize_t room=0):
        self.documents, self.room = documents, max(room, 0)
        self.items = <uint64_t*>allocate(self.room, sizeof(uint64_t))

    def __dealloc__(self):
        free(self.items)
        free(self.tallies)

    def __len__(self):
        return self.size

    @staticmethod
    def listed(Documents documents not None, bytes numbers not None):
        """From a text of places split by commas, in any order, whose documents are numbered as in SQLite."""
        cdef Places made = Places(documents, numbers.count(b",") + 1)
        cdef Text text = text_of(numbers)
        cdef uint64_t place
        cdef Py_ssize_t document = 0
        with nogil:
            while text.at < text.end and made.size < made.room and document >= 0:
                place = read_decimal(&text)
                document = documents.find(place >> 32)
                made.items[made.size] = <uint64_t>document << 32 | <uint32_t>place
                made.size += 1
        if document < 0:
            raise ValueError("a document is missing")
        return made.in_order()

    cdef Places in_order(self):
        cdef Places spare = Places(self.documents, self.room)
        cdef Py_ssize_t at, runs = 2, kept = 0
        with nogil:
            while runs > 1:
                runs = merge_pairs(self.items, spare.items, self.size)
                self.items, spare.items = spare.items, self.items
            for at in range(self.size):
                self.items[kept] = self.items[at]
                kept += not kept or self.items[kept] != self.items[kept - 1]
        self.size = kept
        return self

    cdef inline Py_ssize_t first_from(self, uint64_t place, Py_ssize_t low) noexcept nogil:
        """The first at or after a place, which is at or after `low`. One that is near is found sooner."""
        cdef Py_ssize_t middle, step = 1, high = low
        while high < self.size and self.items[high] < place:
            low, high, step = high + 1, min(high + step, self.size), 2 * step
        while low < high:
            middle = (low + high) // 2
            low, high = (middle + 1, high) if self.items[middle] < place else (low, middle)
        return low

    cdef int tally(self) except -1:
        if self.tallies:
            return 0
        cdef Py_ssize_t at, count = 0
        for at in range(self.size):
            count += not at or self.items[at] >> 32 != self.items[at - 1] >> 32
        cdef Tally* tallies = <Tally*>allocate(count, sizeof(Tally))
        cdef Tally* last = tallies - 1
        for at in range(self.size):
            last += not at or self.items[at] >> 32 != self.items[at - 1] >> 32
            last.document = self.items[at] >> 32
            last.in_text += self.items[at] & IN_TEXT != 0 and last.in_text < UINT16_MAX
            last.in_title += self.items[at] & IN_TEXT == 0 and last.in_title < UINT16_MAX
        self.tallies, self.tallied = tallies, count
        return 0

    @property
    def having(self):
        """How many documents they are in."""
        self.tally()
        return self.tallied

    @property
    def memory(self):
        return self.room * sizeof(uint64_t) + self.having * sizeof(Tally)

    def mark(self, Marks marks not None):
        """Add their documents."""
        cdef Py_ssize_t at
        marks.shared_size(self.documents)
        self.tally()
        with nogil:
            for at in range(self.tallied):
                marks.flags[self.tallies[at].document] = True

    def within(self, Marks marks not None):
        """Those in some documents."""
        cdef Places made = Places(self.documents, self.size)
        cdef Py_ssize_t at
        marks.shared_size(self.documents)
        with nogil:
            for at in range(self.size):
                made.items[made.size] = self.items[at]
                made.size += marks.flags[self.items[at] >> 32]
        return made

    def is_in(self, uint32_t document):
        cdef Py_ssize_t at = self.first_from(<uint64_t>document << 32, 0)
        return at < self.size and self.items[at] >> 32 == document

    def back(self, uint32_t words):
        """The places so many words before these, in the same title or text."""
        cdef Places made = Places(self.documents, self.size)
        cdef Py_ssize_t at
        for at in range(self.size):
            made.items[made.size] = self.items[at] - words
            made.size += self.items[at] & (IN_TEXT - 1) >= words
        return made

    def before(self, Places other not None, uint32_t words):
        """Those that one of the others follows, so many words on."""
        cdef Places made = Places(self.documents, min(self.size, other.size))
        cdef Py_ssize_t at, found = 0
        with nogil:
            for at in range(self.size):
                found = other.first_from(self.items[at] + words, found)
                if found < other.size and other.items[found] == self.items[at] + words:
                    made.items[made.size] = self.items[at]
                    made.size += 1
        return made
