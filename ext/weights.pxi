# How likely each reading of a word is. A reading's score is a sum of small integers, and its weight is exponential.

from libc.math cimport exp2
from libc.stdint cimport int8_t

cdef enum:
    STEPS_PER_BIT = 4  # this many points of score double a weight


cdef inline int64_t read_signed(Span* span) except? -0x7FFFFFFFFF:
    cdef int64_t number = read_number(span)
    return number >> 1 ^ -(number & 1)


cdef inline uint64_t pair(uint64_t high, uint32_t low) noexcept nogil:
    return (high + 1) << 32 | low


@cython.final
cdef class Weights:
    """Scores of lemmas, of their lexemes, of tags, of a prefix before a class of tags, and of lemmas in one word."""

    cdef bytes packed
    cdef Span lemmas, tags, classes, prefixes
    cdef Py_ssize_t class_count
    cdef IntMap lexemes, patterns
    cdef Table words

    def __cinit__(self, bytes packed not None, Table words not None):
        cdef Span rest = span_of(packed)
        self.packed, self.words = packed, words
        self.class_count = read_number(&rest)
        read_field(&rest, &self.lemmas)
        read_field(&rest, &self.tags)
        read_field(&rest, &self.classes)
        read_field(&rest, &self.prefixes)
        self.lexemes = read_sparse(&rest)
        self.patterns = read_sparse(&rest)

    cdef double of_reading(self, Hit* hit, Member* member) noexcept:
        cdef int64_t score = dense(self.lemmas, hit.lemma) + dense(self.tags, member.tag)
        score += dense(self.prefixes, hit.prefix * self.class_count + <uint8_t>dense(self.classes, member.tag))
        score += sparse(self.lexemes, pair(hit.lemma, member.lexeme))
        score += sparse(self.patterns, pair(hit.prefix, member.tag))
        return exp2(score / <double>STEPS_PER_BIT)

    cdef int weigh_word(self, str word, Alphabet alphabet, Hits* hits) except -1:
        """Scale the hits by what is known of this very word."""
        cdef uint8_t room[MAX_KEY]
        cdef Span scores
        cdef int64_t row, lemma, score
        cdef Py_ssize_t i
        owner = self.words.seek(alphabet.encode_into(chars_of(word), room), &scores, &row)
        while scores.at and scores.at < scores.end:
            lemma = read_number(&scores)
            score = max(-128, min(127, read_signed(&scores)))
            for i in range(hits.count):
                if hits.items[i].lemma == lemma:
                    hits.items[i].weight = exp2(score / <double>STEPS_PER_BIT)
        return 0


cdef inline int dense(Span scores, uint64_t index) noexcept nogil:
    return <int8_t>scores.at[index] if index < <uint64_t>size_of(scores) else 0


cdef inline int sparse(IntMap scores, uint64_t key) noexcept:
    cdef int64_t score = scores.get(key) if scores.count else -1
    return <int8_t>score if score >= 0 else 0


cdef IntMap read_sparse(Span* span):
    cdef IntMap scores = IntMap()
    cdef uint32_t high = 0, low
    cdef int64_t _
    for _ in range(read_number(span)):
        high += read_number(span)
        low = read_number(span)
        scores.put(pair(high % 0xFFFFFFFFU, low), <uint8_t>read_signed(span))
    return scores
