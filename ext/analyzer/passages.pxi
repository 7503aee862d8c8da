# The hits of one query as numbered words, so that each distinct word is looked at once.
# Needs words.pxi.

cimport cython
from libc.stdint cimport INT32_MAX, int64_t, uint32_t, uint64_t

from lexdb._ext.containers cimport Buffer, IntMap
from lexdb.errors import UsageError

cdef list NOTHING = []


cdef struct Token:
    uint32_t written  # the number of its word, as that is written
    uint32_t start  # in its text; a later one saturates


cdef struct Written:
    uint32_t first_term, last_term  # in `terms`
    uint32_t normal  # the number of its normal spelling


cdef inline uint64_t key_of(term) except 0:
    return <uint64_t>hash(term) or 1


@cython.final
cdef class Passages:
    """`known` must give each word its exact term first. A later lemma counts if it weighs at least `epsilon`.

    `more` has what `in_context` gives for each text, or is None.
    """

    cdef Buffer tokens, written
    cdef Buffer terms  # as their hashes, which are secret and long enough to stand for them
    cdef readonly list normals  # the distinct exact terms
    cdef IntMap normal_numbers
    cdef list ends  # of each text, in `tokens`
    cdef readonly list lengths

    def __cinit__(self, KnownTerms known not None, list texts not None, double epsilon, list more=None):
        cdef IntMap numbers = IntMap(is_roomy=True)
        cdef Words words
        cdef int64_t number
        cdef TermTable table = None
        if known.mark is None or known.least_importance:
            raise UsageError("passages need every word, with its exact term")
        self.tokens, self.written, self.terms, self.normals = Buffer(), Buffer(), Buffer(), []
        self.ends, self.lengths, self.normal_numbers = [0], [], IntMap(is_roomy=True)
        number = min(sum(map(len, texts)) // 8, 1 << 16)
        numbers.reserve(number)
        self.normal_numbers.reserve(number)
        for at, text in enumerate(texts):
            words = Words(known, text, None if more is None else more[at])
            while words.advance():
                if words.table is not table:
                    table, numbers = words.table, numbers if table is None else IntMap(is_roomy=True)
                number = numbers.get(words.place + 1) if words.count == words.stored_count else -1
                if number < 0:
                    number = self._add(words, epsilon)
                    if words.count == words.stored_count:
                        numbers.put(words.place + 1, number)
                (<Token*>self.tokens.room(sizeof(Token)))[0] = Token(number, min(words.start, INT32_MAX))
                self.tokens.size += sizeof(Token)
            self.lengths.append(words.position + 1)
            self.ends.append(self.tokens.size // sizeof(Token))

    cdef int64_t _add(self, Words words, double epsilon) except -1:
        cdef Written word
        cdef Py_ssize_t number
        cdef uint64_t exact = key_of(words.term(0))
        if self.normal_numbers.get(exact) < 0:
            self.normal_numbers.put(exact, len(self.normals))
            self.normals.append(words.term(0))
        word.first_term, word.normal = self.terms.size // 8, self.normal_numbers.get(exact)
        for number in range(words.count):
            if number < 2 or words.is_loose(number) or words.weight(number) >= epsilon:
                (<uint64_t*>self.terms.room(8))[0] = key_of(words.term(number))
                self.terms.size += 8
        word.last_term = self.terms.size // 8
        (<Written*>self.written.room(sizeof(Written)))[0] = word
        self.written.size += sizeof(Written)
        return self.written.size // sizeof(Written) - 1

    cdef inline Token* token(self, Py_ssize_t number) noexcept:
        return <Token*>self.tokens.data + number

    cdef inline Written* word(self, Py_ssize_t number) noexcept:
        return <Written*>self.written.data + number

    cdef list marked(self, dict marks):
        """For each written word, the union of the sets that `marks` has for its terms, or None."""
        cdef list found = [None] * <Py_ssize_t>(self.written.size // sizeof(Written))
        cdef list sets = [<set?>each for each in marks.values()]
        cdef IntMap places = IntMap(is_roomy=True)
        cdef Py_ssize_t number, at, place
        places.reserve(4 * len(marks))
        for place, term in enumerate(marks):
            places.put(key_of(term), place)
        for number in range(len(found)):
            for at in range(self.word(number).first_term, self.word(number).last_term):
                place = places.get((<uint64_t*>self.terms.data)[at])
                if place >= 0:
                    found[number] = sets[place] if found[number] is None else found[number] | sets[place]
        return found

    def find(self, list sequences not None):
        """For each text, the (position, number) of each sequence there. A sequence has the terms of each of its words."""
        cdef dict slots = {}, marks = {}, starting = {}
        cdef Py_ssize_t at, start, end, step
        cdef list own, found = [], numbered = []
        for number, sequence in enumerate(sequences):
            numbered.append([slots.setdefault(terms, len(slots)) for terms in sequence])
            starting.setdefault(numbered[number][0], []).append(number)
        for terms, slot in slots.items():
            for term in terms:
                marks.setdefault(term, set()).add(slot)
        cdef list slots_of = self.marked(marks)
        for start, end in zip(self.ends, self.ends[1:]):
            found.append([])
            for at in range(start, end):
                if slots_of[self.token(at).written] is None:
                    continue
                for slot in <set>slots_of[self.token(at).written]:
                    for number in <list>starting.get(slot, NOTHING):
                        own = numbered[number]
                        for step in range(1, len(own)):
                            if at + step == end or own[step] not in (slots_of[self.token(at + step).written] or NOTHING):
                                break
                        else:
                            (<list>found[len(found) - 1]).append((at - start, number))
        return found
