# What is tried after an exact miss, in order: a prefix set off by a sign, variant spellings, and guesses.
# Needs analyses.pxi, prefixes.pxi.

import re

cimport cython
from libc.stdint cimport uint64_t

from lexdb.features import Features

cdef enum:
    LONGEST_MISS = 100
    MOST_GUESSED_LEMMAS = 4

cdef double LEAST_SHARE = 0.01  # a guess with less of the best one's weight is noise
cdef object NO_FEATURES = Features()
# The sign after a prefix, as before a number or a quotation. One letter after a quote is an acronym's last.
set_off = re.compile(r"""[-‒–—−]["']?(?=\w)|["'](?=\w\w|[0-9A-Za-z])|(?=[0-9A-Za-z])""").match


cpdef object itself(str form):
    """The reading of a number, a foreign word or a sign."""
    pos = "NUM" if form[:1].isdigit() else "X" if form[:1].isalnum() else "PUNCT"
    return new_analysis("", form, form, 0, "", pos, NO_FEATURES, 1.0, "guess")


cdef list scaled(list analyses, double best, source):
    """Likeliest first, with `best` as the first weight, and from `source` unless that is None."""
    if not likeliest_first(analyses):
        return analyses
    cdef double first = field(analyses[0], WEIGHT)
    return [changed(each, None, best * <double>field(each, WEIGHT) / first, source) for each in analyses]


@cython.final
cdef class Misses:
    """A language's `respellings` and `guesses`, as `LanguageRules` describes them, behind one table of prefixes.

    `particles` has the text of each prefix, and `guessed_tags` the (part of speech, features, mask) of each guess.
    """

    cdef Prefixes prefixes
    cdef tuple particles, guessed_tags
    cdef object respellings, guesses

    def __cinit__(
        self, Prefixes prefixes not None, tuple particles not None, respellings, guesses, tuple guessed_tags not None
    ):
        self.prefixes, self.particles, self.guessed_tags = prefixes, particles, guessed_tags
        self.respellings, self.guesses = respellings, guesses

    cdef list readings(self, str word, Reader reader):
        """Of a normalised word that the reader does not know, likeliest first, with weights in no unit."""
        if len(word) > LONGEST_MISS:
            return []
        return self._behind_sign(word, reader) or self._respelt_or_guessed(word, reader)

    cdef list _behind_sign(self, str word, Reader reader):
        cdef str prefix, rest
        for row, _, _ in reversed(self.prefixes.splits(word)):
            prefix = self.prefixes.spellings[row]
            sign = set_off(word, len(prefix)) if prefix else None
            if sign is not None and (sign.end() > len(prefix) or not prefix.isascii()):
                rest = word[sign.end() :]
                found = reader.exact(rest) or self._respelt_or_guessed(rest, reader) or [itself(rest)]
                return [
                    changed(each, prefix + field(each, PREFIX), None, None if field(each, SOURCE) == "guess" else "variant")
                    for each in found
                ]
        return []

    cdef list _respelt_or_guessed(self, str word, Reader reader):
        cdef double likelihood
        cdef list variants = []
        for spellings, likelihood in self.respellings(word):
            for spelling in spellings:
                for each in reader.exact(spelling):
                    # A change that makes a new prefix is no variant spelling.
                    if word.startswith(field(each, PREFIX)):
                        variants.append(each)
            if variants:
                variants = scaled(variants, likelihood, "variant")
                return variants + scaled(self._guessed(word), 1 - likelihood, None) if likelihood < 1 else variants
        return self._guessed(word)

    @cython.boundscheck(True)
    cdef list _guessed(self, str word):
        cdef uint64_t accepted, mask
        cdef list found = [], lemmas = []
        cdef str particles
        for row, accepted, form in self.prefixes.splits(word):
            particles = self.particles[row]
            prefix = particles.replace(" ", "")
            for tag, lemma, weight in self.guesses(particles, form):
                pos, features, mask = self.guessed_tags[tag]
                if accepted & mask:
                    found.append(new_analysis(prefix, form, lemma, 0, "", pos, features, weight, "guess"))
        for each in likeliest_first(found):
            if len(lemmas) == MOST_GUESSED_LEMMAS:
                break
            if <double>field(each, WEIGHT) >= LEAST_SHARE * <double>field(found[0], WEIGHT):
                if field(each, LEMMA) not in lemmas:
                    lemmas.append(field(each, LEMMA))
        return [each for each in found if field(each, LEMMA) in lemmas]
