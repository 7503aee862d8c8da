# From a word's hits to its lemmas and its readings, likeliest first.
# Needs form_index.pxi, hits.pxi, tagsets.pxi, weights.pxi.

cimport cython

from lexdb._ext.containers cimport prefetch

cdef double ORDINARY = 256  # the commonness of a middling word, and of every word where there are no weights


cdef inline bint has_one_lemma(const Hits* hits) noexcept nogil:
    cdef Py_ssize_t i
    for i in range(1, hits.count):
        if hits.items[i].lemma != hits.items[0].lemma:
            return False
    return hits.count > 0


@cython.final
cdef class Ranker:
    """Without weights, the shortest prefix comes first, and everything weighs 1."""

    cdef FormIndex forms
    cdef Weights weights

    def __cinit__(self, FormIndex forms not None, Weights weights):
        self.forms, self.weights = forms, weights

    cdef int lemmas(self, const Search* search, Found* found) except -1:
        """Sort the hits by lemma, and merge those of each lemma into one, with a weight in no unit."""
        cdef Hits* hits = &found.hits
        cdef Py_ssize_t i
        cdef Hit* last = NULL
        cdef Member* end
        cdef bint is_weighed = self.weights is not None and hits.count > 1
        if is_weighed:
            for i in range(hits.count):
                prefetch(self.forms.members(hits.items + i, &end))
            self.weights.weigh_forms(search, hits)
            for i in range(hits.count):
                hits.items[i].weight *= self._sum_readings(hits.items + i)
        sort_hits(hits, by_lemma)
        for i in range(hits.count):
            if not last or hits.items[i].lemma != last.lemma:
                last = new_hit(&found.lemmas)
                last[0] = hits.items[i]
                last.place = i
            elif is_weighed:
                last.weight += hits.items[i].weight
        sort_hits(&found.lemmas, by_rank)
        return 0

    cdef int readings(self, Found* found) except -1:
        """Add the readings of the ranked lemmas. Each lemma's best has that lemma's weight."""
        cdef Hits* hits = &found.hits
        cdef Hits* readings = &found.readings
        cdef Py_ssize_t rank, i, first
        cdef double best
        cdef Hit* lemma
        for rank in range(found.lemmas.count):
            lemma, first, best = found.lemmas.items + rank, readings.count, 0
            for i in range(lemma.place, hits.count):
                if hits.items[i].lemma != lemma.lemma:
                    break
                best = max(best, self.add_readings(hits.items + i, readings))
            for i in range(first, readings.count):
                readings.items[i].weight = lemma.weight * (readings.items[i].weight / best)
        sort_hits(readings, by_weight)
        return 0

    cdef double add_readings(self, const Hit* hit, Hits* readings) except -1:
        """Their weights compare the readings of one lemma. Gives the greatest."""
        cdef Member* end
        cdef Member* member = self.forms.members(hit, &end)
        cdef Hit* reading
        cdef double best = 0
        while member < end:
            if self.forms.accepts(hit, member):
                reading = new_hit(readings)
                reading[0] = hit[0]
                reading.place, reading.lexeme, reading.tag = readings.count, member.lexeme, member.tag
                reading.weight = self.weights.of_reading(hit, member) if self.weights is not None else 1
                best = max(best, reading.weight)
            member += 1
        return best

    cdef double commonness(self, const Search* search, Hits* hits) except -1:
        """The weight of all the hits. Unlike that of a lemma, it may be compared with another word's."""
        cdef Py_ssize_t i
        cdef double total = 0
        if self.weights is None:
            return ORDINARY if hits.count else 0
        for i in range(hits.count):
            total += self._sum_readings(hits.items + i)
        return total

    cdef inline double _sum_readings(self, const Hit* hit) noexcept:
        """Hemed's simple filter: the readings of one lexeme count as their best."""
        cdef Member* end
        cdef Member* member = self.forms.members(hit, &end)
        cdef double total = 0, best = 0
        while member < end:
            if self.forms.accepts(hit, member):
                best = max(best, self.weights.of_reading(hit, member))
            member += 1
            if member == end or member.lexeme != (member - 1).lexeme:
                total, best = total + best, 0
        return total
