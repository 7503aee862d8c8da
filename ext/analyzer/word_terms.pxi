# The terms of each word, worked out once, and a way through those of a text.
# Needs term_table.pxi.

cimport cython
from libc.stdint cimport uint8_t, uint64_t

from lexdb._ext.containers cimport prefetch
from lexdb._ext.places cimport expect_place
from lexdb._ext.strings cimport Chars, PyUnicode_Substring, as_string, chars_of
from lexdb._ext.tokenizer cimport Scan, Tokenizer, scan_of

cdef enum:
    WORD_MEMORY = 60
    TERM_MEMORY = 110
    RESERVED_AT_ONCE = 8 << 10
    BATCH = 16  # words whose waits for memory overlap


cdef class KnownTerms:
    """Gives a word the term `mark` + its normal spelling, unless `mark` is None, and its likely lemmas in `source`.

    Terms are cut to `longest`. A word whose importance is under `least_importance` has none, and takes no position. All
    are kept under the source's budget.
    """

    cdef TermTable table
    cdef Tokenizer tokenizer
    cdef object lemmas, normalize, importance, in_context, take, __weakref__
    cdef str mark
    cdef double epsilon, least_importance
    cdef Py_ssize_t longest, reserved

    def __cinit__(self, source, double epsilon, str mark, Py_ssize_t longest, double least_importance=0):
        self.importance, self.least_importance = source.importance, least_importance
        self.table, self.tokenizer = TermTable(), <Tokenizer?>source.tokenizer
        self.lemmas, self.normalize, self.in_context = source.lemmas, source.normalize, source.in_context
        self.epsilon, self.mark, self.longest, self.take = epsilon, mark, longest, source.budget.take
        source.budget.join(self)

    def clear(self):
        """A text that is being read keeps the table that it has."""
        self.table = TermTable()

    cdef TermTable learn(self, str word, Py_ssize_t* place):
        """Gives the table in which `place` is."""
        cdef bint is_minor = self.least_importance and self.importance(word) < self.least_importance
        cdef list pairs = [] if is_minor else self._pairs(word)
        cdef Py_ssize_t size = WORD_MEMORY + 8 * len(word) + TERM_MEMORY * len(pairs)
        # The budget is in Python, so it is asked for many words' worth.
        if size > self.reserved and self.take(max(size, RESERVED_AT_ONCE)):
            self.reserved = max(size, RESERVED_AT_ONCE)
        cdef TermTable table = TermTable() if size > self.reserved else self.table
        if table.is_spent():
            table = self.table = TermTable()
        self.reserved -= size if size <= self.reserved else 0
        place[0] = table.add(chars_of(word), pairs)
        return table

    cdef list _pairs(self, str word):
        cdef list pairs = [] if self.mark is None else [self.pair(self.mark + <str?>self.normalize(word), 1)]
        cdef Py_ssize_t best = len(pairs)
        cdef double weight
        for lemma, weight in self.lemmas(word):
            if len(pairs) == best or weight >= self.epsilon:
                pairs.append(self.pair(as_string(lemma), weight))
        return pairs

    cdef inline tuple pair(self, str term, double weight):
        return term if len(term) <= self.longest else term[: self.longest], weight

    def of_word(self, word):
        cdef str own = as_string(word)
        cdef TermTable table = self.table
        cdef Py_ssize_t i, place = table.find(chars_of(own), hash_of(chars_of(own)))
        if place < 0:
            table = self.learn(own, &place)
        return [<object>terms_of(table.record(place))[i].term for i in range(table.record(place).terms)]


cdef struct Ahead:
    Py_ssize_t start, end
    uint64_t hash


@cython.final
cdef class Words:
    """Steps through the words of a text. `more` has further (term, weight) pairs by the number of a word."""

    cdef KnownTerms known
    cdef str text
    cdef object more
    cdef Scan scan
    cdef Ahead ahead[BATCH]
    cdef int taken, filled
    # The latest word.
    cdef Py_ssize_t number, position, start, end, count
    cdef TermTable table
    cdef Py_ssize_t place, own_count
    cdef list further

    def __cinit__(self, KnownTerms known not None, text, more):
        self.known, self.text, self.more, self.number, self.position = known, as_string(text), more or None, -1, -1
        self.scan = scan_of(self.text)

    cdef inline int advance(self) except -1:
        """Move to the next word that has terms, and say whether there is one."""
        while self._step():
            if self.own_count:
                self.position += 1
                return True
        return False

    cdef inline int _step(self) except -1:
        if self.taken == self.filled and not self._look_ahead():
            return False
        cdef Ahead* word = self.ahead + self.taken
        self.number, self.taken, self.start, self.end = self.number + 1, self.taken + 1, word.start, word.end
        self.table = self.known.table
        self.place = self.table.find(self._chars(word), word.hash)
        if self.place < 0:
            self.table = self.known.learn(PyUnicode_Substring(self.text, word.start, word.end), &self.place)
        self.count = self.own_count = self.table.record(self.place).terms
        if self.more is not None and self.number in self.more:
            self.further = [(as_string(term), float(weight)) for term, weight in self.more[self.number]]
            self.count += len(self.further)
        return True

    cdef inline object term(self, Py_ssize_t number):
        if number < self.own_count:
            return <object>terms_of(self.table.record(self.place))[number].term
        return self.further[number - self.own_count][0]

    cdef inline double weight(self, Py_ssize_t number) except? -1:
        if number < self.own_count:
            return terms_of(self.table.record(self.place))[number].weight
        return self.further[number - self.own_count][1]

    cdef inline Chars _chars(self, const Ahead* word) noexcept:
        cdef Chars text = self.scan.text
        return Chars(text.kind, <const uint8_t*>text.data + word.start * text.kind, word.end - word.start)

    cdef int _look_ahead(self) except -1:
        """Find the next words, and start to fetch from memory their slots, then their records, then their terms."""
        cdef Record* records[BATCH]
        cdef Ahead* word
        cdef Py_ssize_t i, term
        cdef TermTable table = self.known.table
        self.taken = self.filled = 0
        while self.filled < BATCH and self.known.tokenizer.advance(self.text, &self.scan):
            if self.scan.is_word:
                word = self.ahead + self.filled
                word.start, word.end, self.filled = self.scan.start, self.scan.end, self.filled + 1
                word.hash = hash_of(self._chars(word))
                expect_place(&table.places, word.hash)
        for i in range(self.filled):
            records[i] = table.likeliest(self.ahead[i].hash)
            prefetch(records[i])
            prefetch(<uint8_t*>records[i] + 63)
        for i in range(self.filled):
            for term in range(records[i].terms if records[i] else 0):
                prefetch(terms_of(records[i])[term].term)
        return self.filled
