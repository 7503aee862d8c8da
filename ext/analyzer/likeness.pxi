# How like a query's words some passages are, by their letters and their roots, and how like one another.
# Needs passages.pxi.

cimport cython
from cpython.list cimport PyList_GET_ITEM
from libc.math cimport log, sqrt
from libc.stdint cimport uint32_t, uint64_t
from libc.string cimport memset

from lexdb._ext.containers cimport Buffer, IntMap, expect_string, mixed
from lexdb._ext.strings cimport Chars, char_at, chars_of
from lexdb.errors import UsageError

cdef enum:
    EDGE = 32  # stands before and after a word
    FILTER_BITS = 12


cpdef inline double rarity(double having, double documents) noexcept:
    """BM25's inverse document frequency, as Lucene has it. That of FTS5 is 0 for a word in half of the documents."""
    return log(1 + (documents - having + 0.5) / (having + 0.5))


cdef inline Py_ssize_t runs_of(Chars word, Py_ssize_t start, uint64_t* runs) noexcept:
    """Write the keys of the 3- and 4-grams of a word between its edges, from `start` on. Gives how many."""
    cdef uint64_t before, three = EDGE
    cdef Py_ssize_t at, count = 0
    for at in range(start, word.size + 1):
        before, three = three, (three << 21 | (char_at(word, at) if at < word.size else <uint32_t>EDGE)) & ~<uint64_t>0 >> 1
        if at > start:
            runs[count] = three
            count += 1
        if at > start + 1:
            runs[count] = mixed(mixed(before, 0), three) | <uint64_t>1 << 63
            count += 1
    return count


cdef inline Buffer zeros(Py_ssize_t size):
    cdef Buffer buffer = Buffer()
    memset(buffer.room(size), 0, size)
    return buffer


cdef struct Count:
    uint32_t of, passage, count


@cython.final
cdef class Counts:
    """How often each of some numbered things is in each passage. Passages are added in their order."""

    cdef Buffer counts, latest, passages_having
    cdef Py_ssize_t size

    def __cinit__(self, Py_ssize_t things):
        self.counts, self.latest, self.passages_having = Buffer(), zeros(4 * things), zeros(4 * things)

    cdef inline Count* count(self, Py_ssize_t number) noexcept:
        return <Count*>self.counts.data + number

    cdef inline uint32_t having(self, uint32_t thing) noexcept:
        return (<uint32_t*>self.passages_having.data)[thing]

    cdef inline int add(self, uint32_t thing, uint32_t passage) except -1:
        cdef uint32_t* latest = <uint32_t*>self.latest.data + thing
        if not latest[0] or self.count(latest[0] - 1).passage != passage:
            (<Count*>self.counts.room(sizeof(Count)))[0] = Count(thing, passage, 0)
            self.counts.size += sizeof(Count)
            self.size = latest[0] = self.size + 1
            (<uint32_t*>self.passages_having.data)[thing] += 1
        self.count(latest[0] - 1).count += 1
        return 0


@cython.final
cdef class Likeness:
    """Compares `size` characters of each passage, from its place in `starts`."""

    cdef Passages passages
    cdef list ranges  # of tokens

    def __cinit__(self, Passages passages not None, list starts not None, Py_ssize_t size):
        cdef Py_ssize_t start, first, last
        self.passages, self.ranges = passages, []
        for start, first, last in zip(starts, passages.ends, passages.ends[1:]):
            while first < last and passages.token(first).start < start:
                first += 1
            while first < last and passages.token(last - 1).start >= start + size:
                last -= 1
            self.ranges.append((first, last))

    def of_letters(self, list words not None, double k1, double b):
        """BM25 of the character 3- and 4-grams of some (normal word, weight), among these passages."""
        cdef Passages passages = self.passages
        cdef IntMap grams = IntMap(is_roomy=True)
        cdef Buffer runs = Buffer(), filter = zeros(1 << FILTER_BITS), found = Buffer()
        cdef Buffer firsts = zeros(4 * len(passages.normals) + 4), letters = zeros(4 * len(passages.normals))
        cdef Py_ssize_t i, at, first, last, number = 0
        cdef uint64_t run
        cdef uint32_t normal
        cdef list weights = [], lengths = []
        for word, weight in words:
            for i in range(runs_of(chars_of(<str?>word), 0, <uint64_t*>runs.room(16 * len(word) + 16))):
                run = (<uint64_t*>runs.data)[i]
                if grams.get(run) < 0:
                    grams.put(run, len(weights))
                    weights.append(weight)
                    filter.data[mixed(run, 0) >> 64 - FILTER_BITS] = True
        for term in passages.normals:
            expect_string(PyList_GET_ITEM(passages.normals, min(number + 12, len(passages.normals) - 1)))
            for i in range(runs_of(chars_of(<str>term), 1, <uint64_t*>runs.room(16 * len(<str>term) + 16))):
                run = (<uint64_t*>runs.data)[i]
                if filter.data[mixed(run, 0) >> 64 - FILTER_BITS] and grams.get(run) >= 0:
                    (<uint32_t*>found.room(4))[0] = grams.get(run)
                    found.size += 4
            (<uint32_t*>letters.data)[number] = len(<str>term)
            number += 1
            (<uint32_t*>firsts.data)[number] = found.size // 4
        cdef Counts counts = Counts(len(weights))
        cdef double length
        for first, last in self.ranges:
            length = 1
            for at in range(first, last):
                normal = passages.word(passages.token(at).written).normal
                length += (<uint32_t*>letters.data)[normal]
                for i in range((<uint32_t*>firsts.data)[normal], (<uint32_t*>firsts.data)[normal + 1]):
                    counts.add((<uint32_t*>found.data)[i], len(lengths))
            lengths.append(length)
        return bm25_of(counts, weights, lengths, k1, b)

    def of_relatives(self, list words not None):
        """For each (own terms, terms of its relatives, weight), credit where a relative stands and the word does not."""
        cdef Passages passages = self.passages
        cdef dict marks = {}
        cdef Py_ssize_t at, first, last
        cdef list seen = []
        cdef set own
        for number, (terms, relatives, _) in enumerate(words):
            for mark, each in (number, relatives), (~number, terms):
                for term in each:
                    marks.setdefault(term, set()).add(mark)
        cdef list marks_of = passages.marked(marks), scores = [0.0] * len(self.ranges)
        for first, last in self.ranges:
            own = set()
            for at in range(first, last):
                if marks_of[passages.token(at).written] is not None:
                    own |= <set>marks_of[passages.token(at).written]
            seen.append(own)
        for number, (_, _, weight) in enumerate(words):
            having = [at for at in range(len(seen)) if number in <set>seen[at]]
            for at in having:
                if ~number not in <set>seen[at]:
                    scores[at] += weight * rarity(len(having), len(seen))
        return scores

    def cosines(self, Py_ssize_t best):
        """Each passage's with this one, by their words, which weigh by their rarity among these."""
        cdef Passages passages = self.passages
        cdef Py_ssize_t at, first, last, passage = 0, total = len(self.ranges)
        if not 0 <= best < total:
            raise UsageError("there is no such passage")
        cdef Counts counts = Counts(len(passages.normals))
        cdef Buffer sums = zeros(8 * (3 * total + 1 + len(passages.normals)))
        cdef double* squares = <double*>sums.data
        cdef double* products = squares + total
        cdef double* rarities = products + total
        cdef double* of_best = rarities + total + 1
        cdef Count* count
        cdef double weight
        for first, last in self.ranges:
            for at in range(first, last):
                counts.add(passages.word(passages.token(at).written).normal, passage)
            passage += 1
            rarities[passage] = rarity(passage, total)
        for at in range(counts.size):
            if counts.count(at).passage == best:
                of_best[counts.count(at).of] = weight_of(counts, counts.count(at), rarities)
        for at in range(counts.size):
            count = counts.count(at)
            weight = weight_of(counts, count, rarities)
            squares[count.passage] += weight * weight
            products[count.passage] += weight * of_best[count.of]
        return [products[at] / (sqrt(squares[at] * squares[best]) or 1) for at in range(total)]


cdef inline double weight_of(Counts counts, const Count* count, const double* rarities) noexcept:
    return (1 + log(count.count) if count.count > 1 else 1) * rarities[counts.having(count.of)]


cdef list bm25_of(Counts counts, list weights, list lengths, double k1, double b):
    cdef Py_ssize_t at, total = len(lengths)
    cdef double average = sum(lengths) / <double>(total or 1)
    cdef Buffer sums = zeros(8 * (total + len(weights)))
    cdef double* scores = <double*>sums.data
    cdef double* worth = scores + total
    cdef Count* count
    for at in range(len(weights)):
        worth[at] = <double>weights[at] * rarity(counts.having(at), total) * (k1 + 1)
    for at in range(counts.size):
        count = counts.count(at)
        scores[count.passage] += (
            worth[count.of] * count.count / (count.count + k1 * (1 - b + b * <double>lengths[count.passage] / average))
        )
    return [scores[at] for at in range(total)]
