"""What the matches of a query in one text are worth, and which part of the text shows them best.

A match is (position, words, part of the query, that part's weight), and a text's matches are in order.
"""

cimport cython
from libc.stdint cimport uint32_t
from libc.stdlib cimport free

from lexdb._ext.containers cimport Buffer, IntMap
from lexdb._ext.named_tuples cimport pair_of
from lexdb._ext.spans cimport allocate
from lexdb._ext.strings cimport PyUnicode_Substring, as_string
from lexdb._ext.tokenizer cimport Scan, Tokenizer, scan_of

cdef enum:
    SNIPPET_WORDS = 30
    LEAD = 5  # words before the first match
    LONGEST_EDGE = 3  # signs before a text's first word and after its last


cdef struct Match:
    Py_ssize_t position, words
    uint32_t part  # numbered anew, from 0
    double weight


cdef struct Part:
    Py_ssize_t last  # its latest match in a run; -1 if it has none
    double weight, count


cdef struct Run:
    double weight
    Py_ssize_t start, end


@cython.final
@cython.no_gc
cdef class Matches:
    cdef Match* items
    cdef Part* parts
    cdef Py_ssize_t count, part_count

    def __cinit__(self, list matches not None):
        cdef IntMap numbers = IntMap()
        cdef Match* match
        cdef uint32_t part
        self.items = <Match*>allocate(len(matches), sizeof(Match))
        self.parts = <Part*>allocate(len(matches), sizeof(Part))
        for each in matches[:]:
            match = self.items + self.count
            match.position, match.words, part, match.weight = each
            if numbers.get(<Py_ssize_t>part + 1) < 0:
                numbers.put(<Py_ssize_t>part + 1, numbers.count)
            match.part = numbers.get(<Py_ssize_t>part + 1)
            self.count, self.part_count = self.count + 1, numbers.count

    def __dealloc__(self):
        free(self.items)
        free(self.parts)

    def __len__(self):
        return self.count

    cdef Run _densest(self, Py_ssize_t words) noexcept:
        cdef Run best = Run(0, 0, 0)
        cdef Py_ssize_t last, first = 0
        cdef double total = 0
        cdef Match* match
        cdef Part* part
        for last in range(self.part_count):
            self.parts[last].last = -1
        for last in range(self.count):
            match = self.items + last
            part = self.parts + match.part
            if part.last < 0:
                part.weight = 0
            if match.weight > part.weight:
                part.weight, total = match.weight, total + match.weight - part.weight
            part.last = last
            while first < last and match.position + match.words - self.items[first].position > words:
                part = self.parts + self.items[first].part
                if part.last == first:
                    part.last, total = -1, total - part.weight
                first += 1
            if total > best.weight + 1e-9:
                best = Run(total, self.items[first].position, match.position + match.words)
        return best

    def bm25(self, double title_times, double k1, double damping):
        """All the matches of a part count as one term, each by its weight beside the heaviest's.

        Those at negative positions are a title's. Of a lighter and a heavier one that overlap, only the heavier counts.
        """
        cdef Py_ssize_t i
        cdef double added, score = 0
        cdef Match* match
        cdef Match* last
        cdef Part* part
        for i in range(self.part_count):
            self.parts[i] = Part(-1, 0, 0)
        for i in range(self.count):
            match = self.items + i
            part, added = self.parts + match.part, match.weight
            last = self.items + part.last if part.last >= 0 else NULL
            if last and last.weight != match.weight and match.position < last.position + last.words:
                added -= last.weight
            if added > 0:
                part.last, part.weight = i, max(part.weight, match.weight)
                part.count += added * (title_times if match.position < 0 else 1)
        for i in range(self.part_count):
            if self.parts[i].count:
                score += self.parts[i].count * (k1 + 1) / (self.parts[i].count / self.parts[i].weight + damping)
        return score

    def densest(self, Py_ssize_t words):
        """The run of at most `words` words whose distinct parts weigh most: that weight, and its start."""
        cdef Run run = self._densest(words)
        return run.weight, run.start

    def snippet(self, text, Tokenizer tokenizer not None, Py_ssize_t words):
        """The passage around the densest run, its start, and the matches' places in it. The text has so many `words`."""
        cdef str whole = as_string(text)
        cdef Run run = self._densest(SNIPPET_WORDS - LEAD)
        cdef Py_ssize_t first = max(0, min(run.start - LEAD, words - SNIPPET_WORDS))
        cdef Buffer found = places_of(whole, tokenizer, first, max(run.end, first + SNIPPET_WORDS))
        cdef Run* places = <Run*>found.data
        cdef Py_ssize_t count = found.size // sizeof(Run)
        if not count:
            return "", 0, ()
        cdef Py_ssize_t start = places[0].start, end = places[count - 1].end
        if not first:
            start -= len(whole[max(0, start - LONGEST_EDGE) : start].lstrip())
        if first + count >= words:
            end += len(whole[end : end + LONGEST_EDGE].rstrip())
        return PyUnicode_Substring(whole, start, end), start, self._highlights(places, first, count, start)

    cdef tuple _highlights(self, const Run* places, Py_ssize_t first, Py_ssize_t count, Py_ssize_t offset):
        """Matches that overlap are marked as one."""
        cdef Py_ssize_t at, start, end, left = 0, right = -1
        cdef list spans = []
        cdef Match match
        for match in self.items[: self.count]:
            at = match.position - first
            if 0 <= at < count:
                start, end = places[at].start - offset, places[max(at, min(at + match.words, count) - 1)].end - offset
                if start < right:
                    spans.pop()
                    start, end = left, max(end, right)
                left, right = start, end
                spans.append(pair_of(left, right))
        return tuple(spans)


cdef Buffer places_of(str text, Tokenizer tokenizer, Py_ssize_t first, Py_ssize_t last):
    """A `Run` with the start and the end of each word from `first` up to `last`."""
    cdef Buffer places = Buffer()
    cdef Scan scan = scan_of(text)
    cdef Py_ssize_t position = 0
    places.room(SNIPPET_WORDS * sizeof(Run))
    while position < last and tokenizer.advance(text, &scan):
        if scan.is_word and position >= first:
            (<Run*>places.room(sizeof(Run)))[0] = Run(0, scan.start, scan.end)
            places.size += sizeof(Run)
        position += scan.is_word
    return places
