# Recent answers of `stem`, and the lemmas that they are made of.
# Needs answer_tables.pxi, hits.pxi, lemma_index.pxi.

cimport cython
from cpython.object cimport PyObject
from libc.stdint cimport uint32_t

from lexdb._ext.containers cimport prefetch
from lexdb._ext.named_tuples cimport new_tuple, one_of, pair_of, set_field

cdef enum:
    NEIGHBOURS = 64
    TUPLE_MEMORY = 64
    STRING_MEMORY = 88
    ENTRY_MEMORY = 80  # of a dict


@cython.final
cdef class AnswerCache:
    """When it is full, its owner starts another. Its arrays take a small part of `budget`."""

    cdef ByWord by_word
    cdef ByLemma alone, known_lexemes
    cdef ByLemma spellings  # the strings in `alone`, one wait for memory nearer; only for a small lexicon
    cdef dict guessed  # by the word as it is written
    cdef LemmaIndex index
    cdef Py_ssize_t other_memory, places
    cdef bint is_small  # whether all the lemmas take a small part of the budget

    def __cinit__(self, LemmaIndex index not None, Py_ssize_t budget):
        self.index, self.places, self.by_word, self.guessed = index, budget // 128, ByWord(), {}
        self.is_small = 4 * index.lemmas.rows <= self.places
        self.alone, self.spellings = self._new_array(), self._new_array() if self.is_small else ByLemma(0, 0)

    cdef ByLemma _new_array(self):
        cdef ByLemma array = ByLemma(self.index.lemmas.rows, self.places)
        self.other_memory += array.memory()
        return array

    cdef inline Py_ssize_t memory(self) noexcept:
        return self.other_memory + self.by_word.memory()

    cdef inline tuple counted(self, tuple lemmas):
        self.other_memory += TUPLE_MEMORY + 8 * len(lemmas)
        return lemmas

    cdef inline tuple of_lemma(self, uint32_t lemma):
        """The answer that is this lemma alone."""
        cdef PyObject* known = self.alone.get(lemma)
        if known:
            return <tuple>known
        if not self.is_small or self.by_word.count < self.index.lemmas.rows:
            return self._spell(lemma)
        # The common lemmas lie together by now. Most others will be wanted, and neighbours are quicker to spell at once.
        cdef uint32_t other
        for other in range(lemma - lemma % NEIGHBOURS, min((lemma | NEIGHBOURS - 1) + 1, self.index.lemmas.rows)):
            if other != lemma and not self.alone.get(other):
                self._spell(other)
        return self._spell(lemma)

    cdef tuple _spell(self, uint32_t lemma):
        cdef str spelling = self.index.spelling(lemma)
        self.other_memory += STRING_MEMORY + 2 * len(spelling)
        if self.is_small:
            self.spellings.keep(lemma, spelling)
        return <tuple>self.alone.keep(lemma, self.counted(one_of(spelling)))

    cdef inline object spelling(self, uint32_t lemma):
        cdef PyObject* known = self.spellings.get(lemma)
        return <object>known if known else self.of_lemma(lemma)[0]

    cdef inline void expect(self, const Hits* hits) noexcept:
        """Start to fetch the hits' spellings from memory."""
        cdef Py_ssize_t i
        for i in range(hits.count):
            prefetch(self.spellings.get(hits.items[i].lemma))

    cdef tuple of_lemmas(self, const Hits* ranked):
        cdef tuple lemmas = new_tuple(ranked.count)
        cdef Py_ssize_t i
        for i in range(ranked.count):
            set_field(lemmas, i, self.spelling(ranked.items[i].lemma))
        return self.counted(lemmas)

    cdef tuple shares(self, const Hits* ranked, double epsilon):
        """As `lemma_shares`."""
        cdef Py_ssize_t i, kept = 0
        cdef double total = 0
        for i in range(ranked.count):
            total += ranked.items[i].weight
        while kept < ranked.count and (not kept or ranked.items[kept].weight / total >= epsilon):
            kept += 1
        cdef tuple shares = new_tuple(kept)
        for i in range(kept):
            set_field(shares, i, pair_of(self.spelling(ranked.items[i].lemma), ranked.items[i].weight / total))
        return shares

    cdef tuple lexemes(self, uint32_t lemma):
        """The spelling of a lemma, and then the homograph and the root of each of its lexemes."""
        if self.known_lexemes is None:
            self.known_lexemes = self._new_array()
        cdef PyObject* known = self.known_lexemes.get(lemma)
        if known:
            return <tuple>known
        cdef list lexemes = self.index.lexemes(lemma)
        cdef tuple fields = new_tuple(1 + 2 * len(lexemes))
        cdef Py_ssize_t place = 1
        set_field(fields, 0, self.spelling(lemma))
        for _, homograph, root, _ in lexemes:
            set_field(fields, place, homograph)
            set_field(fields, place + 1, root)
            place += 2
            self.other_memory += STRING_MEMORY + 2 * len(<str>root)
        return <tuple>self.known_lexemes.keep(lemma, self.counted(fields))

    cdef tuple keep_guess(self, str word, tuple lemmas):
        self.other_memory += ENTRY_MEMORY + TUPLE_MEMORY + (1 + len(lemmas)) * (STRING_MEMORY + 4 * len(word))
        self.guessed[word] = lemmas
        return lemmas
