# Guessing the lemma of a new word by its ending, and by how much it looks like the words of its kind.
# Needs finals.pxi.

cimport cython
from libc.stdint cimport int64_t, uint32_t, uint64_t

from lexdb._ext.containers cimport IntMap
from lexdb._ext.strings cimport CODE_POINTS, Chars, PyUnicode_FromOrdinal, as_string, char_at, chars_of

cdef enum:
    BEFORE = CODE_POINTS + 1  # stands twice before a word
    AFTER = CODE_POINTS + 2
    LEANING = 12  # a shorter run counts as so many sightings of a longer one


cdef inline uint64_t run_of(uint64_t run, uint32_t letter) noexcept nogil:
    """A run with one more letter, in 21 bits each."""
    return run << 21 | letter + 1


@cython.final
cdef class LetterModel:
    """The odds of each letter after the two before it, among some words. Unseen, each of `letters` is as likely."""

    cdef IntMap counts  # of runs of up to three letters
    cdef Finals finals
    cdef double letters

    def __cinit__(self, words, Finals finals not None, double letters):
        cdef uint64_t one = 0, two = 0
        cdef Chars chars
        cdef Py_ssize_t i
        cdef uint32_t letter
        self.counts, self.finals, self.letters = IntMap(is_roomy=True), finals, letters
        for word in map(as_string, words):
            chars = chars_of(word)
            for i in range(-2, chars.size + 1):
                letter = self._letter(chars, i)
                if two > one:
                    self._count(run_of(two, letter))
                two, one = run_of(one, letter), run_of(0, letter)
                if two > one:
                    self._count(two)
                self._count(one)

    cdef inline uint32_t _letter(self, Chars word, Py_ssize_t at) noexcept:
        return BEFORE if at < 0 else AFTER if at == word.size else self.finals.medial(char_at(word, at))

    cdef inline int _count(self, uint64_t run) except -1:
        return self.counts.put(run, self._seen(run) + 1)

    cdef inline int64_t _seen(self, uint64_t run) noexcept:
        return max(0, self.counts.get(run))

    cdef double odds(self, Chars word) noexcept:
        cdef uint64_t one = run_of(0, BEFORE), two = run_of(one, BEFORE)
        cdef double shorter, odds = 1
        cdef uint32_t letter
        cdef Py_ssize_t i
        for i in range(word.size + 1):
            letter = self._letter(word, i)
            shorter = (self._seen(run_of(one, letter)) + LEANING * (1 / self.letters)) / (self._seen(one) + LEANING)
            odds *= (self._seen(run_of(two, letter)) + LEANING * shorter) / (self._seen(two) + LEANING)
            two, one = run_of(one, letter), run_of(0, letter)
        return odds


@cython.final
cdef class Guesser:
    """`particles` has odds by particle, and `endings` has (of the form, of the lemma, odds).

    A form must pass `is_form`, and takes no ending if it passes `is_whole`. `examples()` gives lemmas of the kind that
    is guessed; it is called for the first guess.
    """

    cdef dict particles
    cdef list endings
    cdef object is_form, is_whole, examples
    cdef Finals finals
    cdef Py_ssize_t shortest_stem
    cdef double other_particle, letters
    cdef LetterModel model

    def __cinit__(
        self, *, dict particles not None, double other_particle, list endings not None, is_form, is_whole,
        Py_ssize_t shortest_stem, dict final_of, examples, double letters,
    ):
        self.particles, self.other_particle, self.shortest_stem = particles, other_particle, shortest_stem
        self.endings = [(as_string(of_form), as_string(of_lemma), float(odds)) for of_form, of_lemma, odds in endings]
        self.is_form, self.is_whole, self.examples = is_form, is_whole, examples
        self.finals, self.letters = Finals(final_of), letters

    def guesses(self, str particles not None, str form not None):
        """The (place of the ending, lemma, weight) of each guess. `particles` are split by spaces."""
        cdef double ending_odds, look, own_look, odds = 1
        cdef str of_form, of_lemma, lemma
        cdef Py_ssize_t place = -1, stem
        cdef list found = []
        if (particles and len(form) < 2) or not self.is_form(form):
            return found
        if self.model is None:
            self.model = LetterModel(self.examples(), self.finals, self.letters)
        for particle in particles.split():
            odds *= <double>self.particles.get(particle, self.other_particle)
        own_look = self.model.odds(chars_of(form))
        for of_form, of_lemma, ending_odds in self.endings:
            place, stem = place + 1, len(form) - len(of_form)
            if of_form and (stem < self.shortest_stem or not form.endswith(of_form) or self.is_whole(form)):
                continue
            lemma = form if of_form == of_lemma else self._with_final(form[:stem] + of_lemma)
            look = own_look if lemma is form else self.model.odds(chars_of(lemma))
            found.append((place, lemma, odds * ending_odds * look))
        return found

    cdef str _with_final(self, str word):
        if not word:
            return word
        cdef uint32_t last = char_at(chars_of(word), len(word) - 1), final = self.finals.final(last)
        return word if final == last else word[: len(word) - 1] + PyUnicode_FromOrdinal(final)
