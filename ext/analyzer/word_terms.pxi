# The terms of each word, worked out once.
# Needs term_table.pxi.

from lexdb._ext.strings cimport Chars, as_string, chars_of, string_of
from lexdb._ext.tokenizer cimport Tokenizer

cdef enum:
    WORD_MEMORY = 60
    TERM_MEMORY = 110
    RESERVED_AT_ONCE = 8 << 10

cdef enum:
    # What a table is for: a word; words that signs tie together; a word that is read from its end.
    WORD, RUN, BACKWARD


cdef class KnownTerms:
    """Gives a word the term `mark` + its normal spelling, unless `mark` is None, and its likely lemmas in `source`.

    Terms are cut to `longest`. A word whose importance is under `least_importance` has none, and takes no position. All
    are kept under the source's budget. A `tolerance` adds the terms of other spellings, as `Tolerance` describes.
    """

    cdef list tables
    cdef Tokenizer tokenizer
    cdef object lemmas, normalize, importance, in_context, take, tolerance, __weakref__
    cdef str mark
    cdef double epsilon, least_importance
    cdef Py_ssize_t longest, reserved

    def __cinit__(self, source, tolerance, double epsilon, str mark, Py_ssize_t longest, double least_importance=0):
        self.importance, self.least_importance = source.importance, least_importance
        self.tokenizer, self.tolerance = <Tokenizer?>source.tokenizer, tolerance
        self.lemmas, self.normalize, self.in_context = source.lemmas, source.normalize, source.in_context
        self.epsilon, self.mark, self.longest, self.take = epsilon, mark, longest, source.budget.take
        self.clear()
        source.budget.join(self)

    def clear(self):
        """A text that is being read keeps the tables that it has."""
        self.tables = [TermTable(), TermTable(), TermTable()]

    cdef inline TermTable locate(self, int kind, Chars text, uint64_t hashed, Py_ssize_t* place):
        """Gives the table in which `place` is."""
        cdef TermTable table = <TermTable>self.tables[kind]
        place[0] = table.find(text, hashed)
        return table if place[0] >= 0 else self._learn(kind, string_of(text), place)

    cdef TermTable _learn(self, int kind, str text, Py_ssize_t* place):
        cdef list own = [], loose = []
        cdef int direction = 0
        if kind != WORD:
            loose = self._cut(self.tolerance.of_run(text) if kind == RUN else self.tolerance.of_backward(text))
        elif not (self.least_importance and self.importance(text) < self.least_importance):
            lemmas = self.lemmas(text)
            own = self._pairs(text, lemmas)
            if self.tolerance is not None:
                loose, direction = self._cut(self.tolerance.of_word(text, lemmas)), self.tolerance.direction(text)
        cdef Py_ssize_t size = WORD_MEMORY + 8 * len(text) + TERM_MEMORY * (len(own) + len(loose))
        # The budget is in Python, so it is asked for many words' worth.
        if size > self.reserved and self.take(max(size, RESERVED_AT_ONCE)):
            self.reserved = max(size, RESERVED_AT_ONCE)
        cdef TermTable table = TermTable() if size > self.reserved else <TermTable>self.tables[kind]
        if table.is_spent():
            table = self.tables[kind] = TermTable()
        self.reserved -= size if size <= self.reserved else 0
        place[0] = table.add(chars_of(text), own, loose, direction)
        return table

    cdef list _pairs(self, str word, lemmas):
        cdef list pairs = [] if self.mark is None else [self.pair(self.mark + <str?>self.normalize(word), 1)]
        cdef Py_ssize_t best = len(pairs)
        cdef double weight
        for lemma, weight in lemmas:
            if len(pairs) == best or weight >= self.epsilon:
                pairs.append(self.pair(as_string(lemma), weight))
        return pairs

    cdef inline list _cut(self, pairs):
        return [self.pair(as_string(term), weight) for term, weight in pairs]

    cdef inline tuple pair(self, str term, double weight):
        return term if len(term) <= self.longest else term[: self.longest], weight

    cdef list further(self, int kind, Chars text):
        """The (term, weight) pairs of a run, or of a word that is read backward."""
        cdef Py_ssize_t i, place
        cdef TermTable table = self.locate(kind, text, hash_of(text), &place)
        cdef list pairs = []
        for i in range(table.record(place).terms):
            pairs.append((<object>terms_of(table.record(place))[i].term, terms_of(table.record(place))[i].weight))
        return pairs

    def of_word(self, word):
        """Its own terms, without those of other spellings."""
        cdef str own = as_string(word)
        cdef Py_ssize_t i, place
        cdef TermTable table = self.locate(WORD, chars_of(own), hash_of(chars_of(own)), &place)
        cdef Py_ssize_t count = table.record(place).terms - table.record(place).loose
        return [<object>terms_of(table.record(place))[i].term for i in range(count)]
