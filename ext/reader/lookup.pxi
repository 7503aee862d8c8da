# The other look-ups of one open file: weights, readings and forms.
# Needs analyses.pxi, answer_cache.pxi, form_index.pxi, hits.pxi, misses.pxi, ranking.pxi, stemming.pxi.

from libc.stdint cimport int64_t, uint8_t

from lexdb._ext.named_tuples cimport new_tuple, one_of, pair_of, set_field
from lexdb._ext.spans cimport MAX_WORD, malformed
from lexdb._ext.strings cimport PyUnicode_Substring, as_string


cdef class Reader(Stemming):
    """A subclass also supplies `tag_rows` and `misses`, and `amended_exact` and `amended_analyses`.

    Those two are called for the words for which `amend` and `read_points` are.
    """

    cdef tuple known_tags
    cdef Misses known_misses

    cdef inline AnswerCache _answers_with_room(self):
        self.trim()
        return self.answers

    cdef tuple guess(self, str written):
        known = self.answers.guessed.get(written)
        if known is not None:
            return <tuple>known
        lemmas = tuple(lemma_weights(self.analyses(written, True)))
        return self._answers_with_room().keep_guess(written, lemmas) if len(written) <= MAX_WORD else lemmas

    cdef tuple weigh(self, str written, double epsilon, bint guess):
        """Gives () for a word that is unknown."""
        cdef uint8_t room[WORD_ROOM]
        cdef Search search
        cdef tuple lemmas = self.stem(written)
        if not lemmas:
            return lemma_shares(lemma_weights(self.analyses(written, True)), epsilon) if guess else ()
        if len(lemmas) == 1:
            return one_of(pair_of(lemmas[0], 1.0))
        if self._plain_word(written, room, &search) is None:
            return lemma_shares(lemma_weights(self.analyses(written, guess)), epsilon)
        return self._stored_shares(&search, epsilon)

    cdef tuple _stored_shares(self, const Search* search, double epsilon):
        cdef Found found
        start_found(&found)
        try:
            self.forms.finish(search, &found.hits, self.answers.spellings)
            self.ranker.lemmas(search, &found)
            return self._answers_with_room().shares(&found.lemmas, epsilon)
        finally:
            free_found(&found)

    cdef inline str _plain_word(self, str written, uint8_t* room, Search* search):
        """Start a search, and give the normalised word. None if the file alone cannot answer."""
        cdef str word = self.folding.fold(written)
        self.forms.start(word, room, search)
        return None if (self.reads_points and word is not written) or self.is_amended(word, search) else word

    cpdef tuple analyze(self, str written, bint guess):
        """As `analyses`, with weights that sum to 1."""
        cdef uint8_t room[WORD_ROOM]
        cdef Search search
        self.check()
        cdef str word = self._plain_word(written, room, &search) if len(written) <= MAX_RAW_WORD else None
        if word is None:
            return as_shares(self.analyses(written, guess))
        cdef tuple found = self._stored(word, &search, True)
        return as_shares(self.after_miss(word)) if guess and not found else found

    cpdef list analyses(self, str written, bint guess):
        """The readings of a word as it is written, weighed as in `exact`."""
        cdef uint8_t room[WORD_ROOM]
        cdef Search search
        self.check()
        if len(written) > MAX_RAW_WORD:
            return []
        cdef str word = self._plain_word(written, room, &search)
        if word is None:
            return self.amended_analyses(written, guess)
        cdef tuple found = self._stored(word, &search, False)
        return self.after_miss(word) if guess and not found else list(found)

    cpdef list exact(self, str word):
        """The user's and the file's readings of a normalised word, likeliest first.

        Each lemma's best has that lemma's weight, in no unit.
        """
        cdef uint8_t room[WORD_ROOM]
        cdef Search search
        self.check()
        self.forms.start(as_string(word), room, &search)
        cdef list stored = list(self._stored(word, &search, False))
        return self.amended_exact(word, stored) if self.is_amended(word, &search) else stored

    def commonness(self, str word not None):
        """Roughly how much the file expects a normalised word, in no unit. It is 0 for one that the file lacks."""
        cdef uint8_t room[WORD_ROOM]
        cdef Search search
        cdef Found found
        self.check()
        self.forms.start(as_string(word), room, &search)
        start_found(&found)
        try:
            self.forms.finish(&search, &found.hits, None)
            return self.ranker.commonness(&search, &found.hits)
        finally:
            free_found(&found)

    cpdef list after_miss(self, str word):
        """The variants and guesses of a normalised word that `exact` does not know."""
        if self.known_misses is None:
            self.known_misses = <Misses?>self.misses
        return self.known_misses.readings(as_string(word), self)

    cdef tuple _stored(self, str word, const Search* search, bint sums_to_one):
        cdef Found found
        start_found(&found)
        try:
            self.forms.finish(search, &found.hits, self.answers.known_lexemes)
            if not found.hits.count:
                return ()
            self.ranker.lemmas(search, &found)
            self.ranker.readings(&found)
            return self._in_words(word, search, &found.readings, sums_to_one)
        finally:
            free_found(&found)

    cdef tuple _in_words(self, str word, const Search* search, const Hits* readings, bint sums_to_one):
        cdef tuple lexemes, tag, tags = self._tags(), analyses = new_tuple(readings.count)
        cdef AnswerCache answers = self._answers_with_room()
        cdef double total = not sums_to_one
        cdef const Hit* reading
        cdef Py_ssize_t i
        for i in range(readings.count if sums_to_one else 0):
            total += readings.items[i].weight
        form = None
        for i in range(readings.count):
            reading = readings.items + i
            if not i or reading.lemma != (reading - 1).lemma:
                lexemes = answers.lexemes(reading.lemma)
            if not i or reading.start != (reading - 1).start:
                form = PyUnicode_Substring(word, form_start(search, reading.start), len(word))
            if reading.lexeme >= len(lexemes) // 2:
                malformed("a form has an unknown lexeme")
            homograph, root, tag = lexemes[1 + 2 * reading.lexeme], lexemes[2 + 2 * reading.lexeme], <tuple>tags[reading.tag]
            prefix, weight = self.forms.prefixes.spellings[reading.prefix], reading.weight / total
            analysis = new_analysis(prefix, form, lexemes[0], homograph, root, tag[0], tag[1], weight, "lexicon")
            set_field(analyses, i, analysis)
        return analyses

    cdef inline tuple _tags(self):
        """The (part of speech, features, those as text) of each tag."""
        if self.known_tags is None:
            tags = tuple([(pos, features, text) for pos, features, text in self.tag_rows()])
            if len(tags) != self.forms.tagsets.tags:
                malformed("its tags and their masks differ in number")
            self.known_tags = tags
        return self.known_tags

    def readings(self, str word not None):
        """Each (prefix, start of the form, lemma, lexeme, tag) of a normalised word, in numbers."""
        cdef uint8_t room[WORD_ROOM]
        cdef Search search
        cdef Found found
        cdef Hit each
        self.check()
        self.forms.start(word, room, &search)
        start_found(&found)
        try:
            self.forms.finish(&search, &found.hits, None)
            for each in found.hits.items[: found.hits.count]:
                self.ranker.add_readings(&each, &found.readings)
            return [
                (each.prefix, form_start(&search, each.start), each.lemma, each.lexeme, each.tag)
                for each in found.readings.items[: found.readings.count]
            ]
        finally:
            free_found(&found)

    def stored_paradigm(self, int64_t lemma):
        """The distinct forms of a lemma with their tags, as their source spelt them."""
        self.check()
        return self.lemmas.paradigm(lemma, self._tags())

    def form_masks(self, int64_t lemma, bytes wanted_tags):
        """Map the normalised forms of a lemma to their masks. `wanted_tags` has a flag for each tag, or is None."""
        self.check()
        return self.lemmas.form_masks(lemma, self.forms.tagsets, wanted_tags, self.folding)
