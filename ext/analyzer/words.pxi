# A way through the words of a text, and the terms of each. Some of those depend on its neighbours.
# Needs word_terms.pxi.

cimport cython
from libc.stdint cimport uint8_t, uint64_t

from lexdb._ext.containers cimport prefetch
from lexdb._ext.places cimport expect_place
from lexdb._ext.strings cimport Chars, as_string, char_at
from lexdb._ext.tokenizer cimport Scan, Tokenizer, scan_of

cdef enum:
    BATCH = 16  # words whose waits for memory overlap
    MOST_PIECES = 8
    LONGEST_BREAK = 16  # a hyphen, the end of its line, and the next line's indent

cdef enum:
    # What follows a word.
    APART, TIE, HYPHEN, OWN_SIGN


cdef struct Ahead:
    Py_ssize_t start, end, place
    Py_ssize_t run_start, run_end  # of the run that it is in; they are equal if there is none
    uint64_t hash
    int direction
    bint is_backward


cdef inline int sign_at(Chars text, Py_ssize_t at) noexcept:
    cdef Py_UCS4 sign = char_at(text, at) if at < text.size else 32
    if sign == 32:
        return APART
    if sign in "-\u00ad\u05be\u2010\u2011\u2013":
        return HYPHEN
    return TIE if sign in "/\\.()[]" else OWN_SIGN if sign in "#+" else APART


cdef Py_ssize_t run_end(Tokenizer tokenizer, str text, Scan scan) except -1:
    """The end of the run that starts with the scan's word, such as Wi-Fi or C++, or 0 if it stands alone."""
    cdef Py_ssize_t end = scan.end, first_end = scan.end
    cdef int sign = sign_at(scan.text, end)
    if sign == OWN_SIGN:
        return end + 1 + (sign_at(scan.text, end + 1) == OWN_SIGN)
    for _ in range(MOST_PIECES - 1):
        if sign == APART or not tokenizer.advance(text, &scan):
            break
        if scan.start == end and not tokenizer.advance(text, &scan):
            break
        if not scan.is_word or scan.start - end > (LONGEST_BREAK if sign == HYPHEN else 1):
            break
        sign = sign_at(scan.text, scan.end)
        if sign == OWN_SIGN:
            break
        end = scan.end
    return end if end > first_end else 0


cdef list weightless(list pairs):
    """A bag of terms has only those that a word, or a run, has wherever it stands."""
    return [(term, 0.0) for term, _ in pairs]


@cython.final
cdef class Words:
    """`more` has further (term, weight) pairs by the number of a word.

    A word's terms are its own, then from `own_count` those of other spellings, and from `loose_end` those of `more`.
    """

    cdef KnownTerms known
    cdef str text
    cdef object more
    cdef Scan scan
    cdef Ahead ahead[BATCH]
    cdef list tables  # of the words ahead
    cdef int taken, filled, last_direction
    cdef Py_ssize_t run_start, run_end
    # The latest word.
    cdef Py_ssize_t number, position, start, end, count, own_count, loose_end
    cdef TermTable table
    cdef Py_ssize_t place, stored_count, tied_end
    cdef list further

    def __cinit__(self, KnownTerms known not None, text, more):
        self.known, self.text, self.more, self.number, self.position = known, as_string(text), more or None, -1, -1
        self.scan, self.tables = scan_of(self.text), [None] * BATCH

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
        self.table, self.place = <TermTable>self.tables[self.taken], word.place
        self.number, self.taken, self.start, self.end = self.number + 1, self.taken + 1, word.start, word.end
        self.count = self.loose_end = self.tied_end = self.stored_count = self.table.record(self.place).terms
        self.own_count = self.count - self.table.record(self.place).loose
        if word.run_end > word.run_start or word.is_backward or self.more is not None:
            self._add_further(word)
        return True

    cdef int _add_further(self, const Ahead* word) except -1:
        self.further = []
        if word.run_end > word.run_start:
            self.further = self.known.further(RUN, self._chars(word.run_start, word.run_end))
            if self.further and word.start > word.run_start:
                self.further = weightless(self.further)
                self.further.append((as_string(self.known.tolerance.later_piece), 0.0))
        self.tied_end += len(self.further)
        if word.is_backward:
            backward = self.known.further(BACKWARD, self._chars(word.start, word.end))
            self.further += backward if word.direction > 0 else weightless(backward)
        self.loose_end += len(self.further)
        if self.more is not None and self.number in self.more:
            self.further += [(as_string(term), float(weight)) for term, weight in self.more[self.number]]
        self.count += len(self.further)
        return 0

    cdef inline object term(self, Py_ssize_t number):
        if number < self.stored_count:
            return <object>terms_of(self.table.record(self.place))[number].term
        return self.further[number - self.stored_count][0]

    cdef inline double weight(self, Py_ssize_t number) except? -1:
        if number < self.stored_count:
            return terms_of(self.table.record(self.place))[number].weight
        return self.further[number - self.stored_count][1]

    cdef inline bint is_loose(self, Py_ssize_t number) noexcept:
        return self.own_count <= number < self.loose_end

    cdef inline Py_ssize_t end_of(self, Py_ssize_t number) noexcept:
        """Of what a term stands for: the word, or its run."""
        return self.ahead[self.taken - 1].run_end if self.stored_count <= number < self.tied_end else self.end

    cdef inline object unmarked(self, Py_ssize_t number):
        """A term for those who analyse queries just as they do texts, or None if it is of no use to them."""
        cdef Py_ssize_t earlier
        if not self.is_loose(number):
            return self.term(number)
        if not self.weight(number):
            return None
        term = (<str>self.term(number))[1:]
        for earlier in range(self.own_count):
            if self.term(earlier) == term:
                return None
        return term

    cdef inline Chars _chars(self, Py_ssize_t start, Py_ssize_t end) noexcept:
        cdef Chars text = self.scan.text
        return Chars(text.kind, <const uint8_t*>text.data + start * text.kind, end - start)

    cdef int _look_ahead(self) except -1:
        """Find the next words, and start to fetch from memory their slots, then their records, then their terms."""
        cdef Record* record
        cdef Ahead* word
        cdef Py_ssize_t i, term
        cdef TermTable table = <TermTable>self.known.tables[WORD]
        cdef bint has_backward = self.last_direction > 0
        self.taken = self.filled = 0
        while self.filled < BATCH and self.known.tokenizer.advance(self.text, &self.scan):
            if self.scan.is_word:
                word, self.filled = self.ahead + self.filled, self.filled + 1
                self._place(word)
                expect_place(&table.places, word.hash)
        for i in range(self.filled):
            record = table.likeliest(self.ahead[i].hash)
            prefetch(record)
            prefetch(<uint8_t*>record + 63)
        for i in range(self.filled):
            word = self.ahead + i
            table = self.tables[i] = self.known.locate(WORD, self._chars(word.start, word.end), word.hash, &word.place)
            record = table.record(word.place)
            word.direction, has_backward = record.direction, has_backward or record.direction > 0
            for term in range(record.terms):
                prefetch(terms_of(record)[term].term)
        for i in range(self.filled):
            word = self.ahead + i
            word.is_backward = has_backward and self.last_direction + word.direction + self._next_direction(i) > 0
            self.last_direction = (1 if word.direction > 0 else -1) if word.direction else self.last_direction
        return self.filled

    cdef inline int _place(self, Ahead* word) except -1:
        word.start, word.end = self.scan.start, self.scan.end
        word.hash = hash_of(self._chars(word.start, word.end))
        if word.start >= self.run_end:
            self.run_start = self.run_end = 0
            if sign_at(self.scan.text, word.end) != APART and self.known.tolerance is not None:
                self.run_end = run_end(self.known.tokenizer, self.text, self.scan)
                self.run_start = word.start if self.run_end else 0
        word.run_start, word.run_end = self.run_start, self.run_end
        return 0

    cdef inline int _next_direction(self, Py_ssize_t after) noexcept:
        """Many words can be read both ways, so the nearest neighbours that cannot have a say."""
        cdef Py_ssize_t i
        for i in range(after + 1, self.filled):
            if self.ahead[i].direction:
                return 1 if self.ahead[i].direction > 0 else -1
        return 0
