# How likely each reading of a word is. A reading's score is a sum of small integers, and its weight is exponential.
# Needs form_index.pxi, hits.pxi, table.pxi, tagsets.pxi.

cimport cython
from libc.math cimport exp2
from libc.stdint cimport int64_t, int8_t, uint8_t, uint32_t, uint64_t

from lexdb._ext.containers cimport IntMap, prefetch
from lexdb._ext.spans cimport Span, read_field, read_number, size_of, span_of

cdef enum:
    STEPS_PER_BIT = 4  # this many points of score double a weight
    MAX_SCORE = 384  # three bytes together


cdef double WEIGHT_OF[2 * MAX_SCORE + 1]
WEIGHT_OF = [exp2(score / <double>STEPS_PER_BIT) for score in range(-MAX_SCORE, MAX_SCORE + 1)]


cdef inline uint64_t lexeme_key(uint32_t lemma, uint32_t lexeme) noexcept nogil:
    return (<uint64_t>lemma << 16 | lexeme & 0xFFFF) + 1


cdef inline int score_at(Span scores, uint64_t index) noexcept nogil:
    return <int8_t>scores.at[index] if index < <uint64_t>size_of(scores) else 0


@cython.final
cdef class Weights:
    """Scores of lexemes, of prefixes, of a tag behind a particle, and of a lemma in one form."""

    cdef bytes packed
    cdef Span first_lexemes, prefixes, particles, patterns
    cdef uint64_t tags
    cdef IntMap later_lexemes
    cdef Table forms

    def __cinit__(self, bytes packed not None, Table forms not None):
        cdef Span rest = span_of(packed)
        cdef uint32_t lemma = 0, lexeme
        self.packed, self.forms, self.later_lexemes = packed, forms, IntMap()
        self.tags = read_number(&rest)
        read_field(&rest, &self.first_lexemes)
        read_field(&rest, &self.prefixes)
        read_field(&rest, &self.particles)
        read_field(&rest, &self.patterns)
        while rest.at < rest.end:
            lemma += read_number(&rest)
            lexeme = read_number(&rest)
            self.later_lexemes.put(lexeme_key(lemma, lexeme), read_number(&rest) & 0xFF)

    cdef inline double of_reading(self, const Hit* hit, const Member* member) noexcept:
        cdef int64_t later = self.later_lexemes.get(lexeme_key(hit.lemma, member.lexeme)) if member.lexeme else -1
        cdef int score = <int8_t>later if later >= 0 else score_at(self.first_lexemes, hit.lemma)
        score += score_at(self.prefixes, hit.prefix)
        score += score_at(self.patterns, <uint8_t>score_at(self.particles, hit.prefix) * self.tags + member.tag)
        return WEIGHT_OF[MAX_SCORE + score]

    cdef int weigh_forms(self, const Search* search, Hits* hits) except -1:
        """Set each hit's weight by what is known of its lemma in its very form. The hits are in the order found."""
        cdef Span scores, rest
        cdef Probe probes[MAX_SPLITS]
        cdef Hit* hit
        cdef int64_t lemma, prefix, score, total
        cdef Py_ssize_t i
        for i in range(hits.count):
            hit = hits.items + i
            prefetch(self.first_lexemes.at + hit.lemma)
            if not i or hit.split != (hit - 1).split:
                probes[hit.split].key = search.probes[hit.split].key
                self.forms.aim(probes + hit.split)
                self.forms.approach(probes + hit.split)
        owner = None
        for i in range(hits.count):
            hit = hits.items + i
            if not i or hit.split != (hit - 1).split:
                owner = self.forms.find(probes + hit.split, &scores)
            if owner is None:
                continue
            rest, total = scores, 0
            while rest.at < rest.end:
                lemma = read_number(&rest)
                prefix = read_number(&rest)
                score = read_number(&rest)
                if lemma == hit.lemma and (not prefix or prefix - 1 == hit.prefix):
                    total += <int8_t>score
            hit.weight = WEIGHT_OF[MAX_SCORE + max(-255, min(255, total))]
        return 0
