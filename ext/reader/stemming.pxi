# From a word to its lemmas in one open file, through the cache of answers.
#
# Threads: whenever a block is loaded, another thread may replace `answers`. So a call that uses it across a load holds it.
# Needs answer_cache.pxi, form_index.pxi, hits.pxi, lemma_index.pxi, ranking.pxi, word_keys.pxi.

from cpython.object cimport PyObject
from libc.stdint cimport int64_t, uint8_t, uint32_t, uint64_t

from lexdb._ext.containers cimport prefetch
from lexdb._ext.spans cimport MAX_WORD
from lexdb._ext.spelling cimport Folding
from lexdb._ext.strings cimport PyUnicode_Substring
from lexdb.errors import UsageError

cdef enum:
    MAX_RAW_WORD = 8 * MAX_WORD  # before points and other marks are dropped
    BATCH = 16  # words whose waits for memory overlap
    ALL_NEW = 2048
    MOSTLY_NEW = 1200


cdef class Stemming:
    """A subclass supplies what is not in the file.

    `amend` is called for a word that has one of `own_forms`, and for every word if `hides_lemmas`. If `reads_points`,
    `read_points` is called for a word that is not normal.
    """

    cdef WordKeys keys
    cdef AnswerCache answers
    cdef uint32_t novelty  # how many of the latest words were new, out of ALL_NEW
    cdef Folding folding
    cdef FormIndex forms
    cdef Ranker ranker
    cdef LemmaIndex lemmas
    cdef BlockCache blocks
    cdef public frozenset own_forms
    cdef public bint hides_lemmas, reads_points

    def __init__(
        self, Folding folding not None, FormIndex forms not None, LemmaIndex lemmas not None, Weights weights,
        BlockCache blocks not None,
    ):
        if self.forms is not None:
            raise UsageError("a reader is set up once")
        self.folding, self.forms, self.lemmas, self.ranker = folding, forms, lemmas, Ranker(forms, weights)
        self.blocks, self.keys = blocks, WordKeys(folding, forms.alphabet)
        blocks.readers += 1
        self._forget()

    cdef inline int check(self) except -1:
        if self.answers is None:
            raise UsageError("the reader is not set up")
        return 0

    cdef int _forget(self) except -1:
        self.answers = AnswerCache(self.lemmas, self.blocks.budget // self.blocks.readers)
        return 0

    cdef inline int trim(self) except -1:
        """The answers may take three quarters as much as the blocks."""
        return self._forget() if 4 * self.blocks.readers * self.answers.memory() > 3 * self.blocks.budget else 0

    cdef inline bint is_amended(self, str word, const Search* search) except -1:
        cdef int i
        if self.own_forms is not None:
            for i in range(search.count):
                if PyUnicode_Substring(word, form_start(search, search.splits[i].start), len(word)) in self.own_forms:
                    return True
        return self.hides_lemmas

    cdef tuple guess(self, str written):
        """The lemmas of a word that `stem` does not know."""
        return ()

    cdef inline tuple stem(self, str word):
        cdef PyObject* known = NULL
        if self.novelty <= MOSTLY_NEW:
            known = self._recall(self.keys.known_key(word))
        return <tuple>known if known else self._stem_unrecalled(word)

    cdef tuple _stem_unrecalled(self, str word):
        cdef PackedWord packed
        self.keys.read(word, &packed)
        if packed.is_normal:
            return self._stem_likely_new(word, &packed)
        cdef PyObject* known = self._recall(packed.key)
        return <tuple>known if known else self._stem_afresh(word, &packed)

    cdef inline PyObject* _recall(self, uint64_t key) noexcept:
        cdef PyObject* known = self.answers.by_word.get(key) if key else NULL
        self.novelty += (0 if known else ALL_NEW // 8) - self.novelty // 8
        return known

    cdef tuple _stem_likely_new(self, str word, const PackedWord* packed):
        """The search starts before the cache is asked, so that the two wait for memory together."""
        cdef Search search
        self.answers.by_word.expect(packed.key)
        self.forms.aim(packed.code, &search)
        self.forms.approach(&search)
        cdef PyObject* known = self._recall(packed.key)
        return <tuple>known if known else self._stem_sought(word, packed.key, &search)

    cdef tuple _stem_afresh(self, str word, PackedWord* packed):
        if len(word) > MAX_RAW_WORD:
            return ()
        cdef str folded = word if packed.is_normal else self.folding.fold(word)
        if packed.key or folded is word:
            return self._stem_folded(folded, packed.key)
        self.keys.read(folded, packed)
        cdef PyObject* known = self._recall(packed.key)
        cdef tuple lemmas = <tuple>known if known else self._stem_folded(folded, packed.key)
        return tuple(self.read_points(word, lemmas)) if self.reads_points else lemmas

    cdef tuple _stem_folded(self, str word, uint64_t key):
        cdef uint8_t room[WORD_ROOM]
        cdef Search search
        self.forms.start(word, room, &search)
        return self._stem_sought(word, key, &search)

    cdef tuple _stem_sought(self, str word, uint64_t key, const Search* search):
        cdef Found found
        start_found(&found)
        try:
            self.forms.finish(search, &found.hits, self.answers.alone)
            return self._keep(word, key, search, self._lemmas_of(search, &found))
        finally:
            free_found(&found)

    cdef inline tuple _lemmas_of(self, const Search* search, Found* found):
        if not found.hits.count:
            return ()
        cdef AnswerCache answers = self.answers
        if has_one_lemma(&found.hits):
            return answers.of_lemma(found.hits.items[0].lemma)
        answers.expect(&found.hits)
        self.ranker.lemmas(search, found)
        return answers.of_lemmas(&found.lemmas)

    cdef inline tuple _keep(self, str word, uint64_t key, const Search* search, tuple lemmas):
        if self.is_amended(word, search):
            lemmas = tuple(self.amend(word, lemmas))
            self.answers.counted(lemmas)
        if key:
            self.answers.by_word.add(key, lemmas)
        self.trim()
        return lemmas

    cdef int stem_batch(self, list words, Py_ssize_t first, bint guess) except -1:
        """Replace the words from `first` on, at most BATCH strings, by their lemmas.

        All take each step together, and each step starts to fetch from memory what the next will read.
        """
        cdef PackedWord packs[BATCH]
        cdef Search searches[BATCH]
        cdef Py_ssize_t new[BATCH]
        cdef int64_t alone[BATCH]
        cdef Py_ssize_t at, count = 0
        cdef PyObject* known[BATCH]
        cdef Found found
        for at in range(len(words) - first):
            self.keys.read(<str>words[first + at], packs + at)
            self.answers.by_word.expect(packs[at].key)
        answers = self.answers  # which owns what is known
        for at in range(len(words) - first):
            known[at] = self._recall(packs[at].key)
            prefetch(known[at])
        for at in range(len(words) - first):
            if not known[at] and packs[at].is_normal:
                self.forms.aim(packs[at].code, searches + at)
                new[count], count = at, count + 1
            else:
                lemmas = <tuple>known[at] if known[at] else self._stem_afresh(words[first + at], packs + at)
                self._answer(words, first + at, lemmas, guess)
        for at in new[:count]:
            self.forms.approach(searches + at)
        for at in new[:count]:
            start_found(&found)
            try:
                self.forms.finish(searches + at, &found.hits, None)
                alone[at] = found.hits.items[0].lemma if has_one_lemma(&found.hits) else <int64_t>-1
                if alone[at] >= 0:
                    self.answers.alone.expect(alone[at])
                    continue
                lemmas = self._lemmas_of(searches + at, &found)
            finally:
                free_found(&found)
            self._answer(words, first + at, self._keep(words[first + at], packs[at].key, searches + at, lemmas), guess)
        for at in new[:count]:
            if alone[at] >= 0:
                prefetch(self.answers.alone.get(alone[at]))
        for at in new[:count]:
            if alone[at] >= 0:
                answers = self.answers
                lemmas = self._keep(words[first + at], packs[at].key, searches + at, answers.of_lemma(alone[at]))
                self._answer(words, first + at, lemmas, guess)
        return 0

    cdef inline int _answer(self, list words, Py_ssize_t place, tuple lemmas, bint guess) except -1:
        words[place] = self.guess(words[place]) if guess and not lemmas else lemmas
        return 0
