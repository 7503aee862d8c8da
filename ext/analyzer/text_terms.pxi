# The terms of a text, in the shapes that engines take.
# Needs words.pxi.

cimport cython

from lexdb._ext.named_tuples cimport check_named_tuple, new_named_tuple, new_tuple, set_field


cdef inline bint has_any(str text, str signs) except -1:
    cdef Py_UCS4 letter, sign
    for sign in signs:
        for letter in text:
            if letter == sign:
                return True
    return False


@cython.final
cdef class TextTerms(KnownTerms):
    def flat(self, text):
        """The terms alone. Those that depend on the sentence come last."""
        cdef Words words = Words(self, text, None)
        cdef list terms = []
        cdef Py_ssize_t number
        while words.advance():
            for number in range(words.count):
                term = words.unmarked(number)
                if term is not None:
                    terms.append(term)
        for more in self.in_context(text).values():
            terms += [term for term, _ in more]
        return terms

    def named(self, text, type kind not None):
        """A named tuple of (term, position, start, end, weight) for each term."""
        check_named_tuple(kind, "a term")
        cdef Words words = Words(self, text, self.in_context(text))
        cdef list terms = []
        cdef object position, start, end
        cdef Py_ssize_t number
        while words.advance():
            position, start, end = words.position, words.start, words.end
            for number in range(words.count):
                unmarked = words.unmarked(number)
                if unmarked is None:
                    continue
                term = new_named_tuple(kind, 5)
                set_field(term, 0, unmarked)
                set_field(term, 1, position)
                set_field(term, 2, start)
                set_field(term, 3, end if number < words.stored_count else words.end_of(number))
                set_field(term, 4, words.weight(number))
                terms.append(term)
        return terms

    def made_by(self, text, make):
        """What `make(term, position, start, end)` gives for each term."""
        cdef Words words = Words(self, text, self.in_context(text))
        cdef list made = []
        cdef object position, start, end
        cdef Py_ssize_t number
        while words.advance():
            position, start, end = words.position, words.start, words.end
            for number in range(words.count):
                made.append(make(words.term(number), position, start, end))
        return made

    def by_word(self, text, str signs not None, respell):
        """A (start, end, term, term, ...) for each word. A term that has one of `signs` goes through `respell`."""
        cdef Words words = Words(self, text, self.in_context(text))
        cdef list rows = []
        cdef Py_ssize_t number
        while words.advance():
            row = new_tuple(2 + words.count)
            set_field(row, 0, words.start)
            set_field(row, 1, words.end)
            for number in range(words.count):
                term = words.term(number)
                set_field(row, 2 + number, respell(term) if has_any(<str>term, signs) else term)
            rows.append(row)
        return rows

    def colocated(self, text, str signs not None, respell, set shared=None):
        """One string, in which `a|b c` is two terms of a word, and then one of the next. The rest is as in `by_word`.

        Each such `a|b` is added to `shared`.
        """
        cdef Words words = Words(self, text, self.in_context(text))
        cdef list own, written = []
        cdef Py_ssize_t number
        while words.advance():
            if words.count == 1 and not signs:
                written.append(words.term(0))
                continue
            own = [words.term(number) for number in range(words.count)]
            written.append("|".join([respell(term) if has_any(<str>term, signs) else term for term in own]))
            if shared is not None:
                shared.add(written[len(written) - 1])
        return " ".join(written)

    def by_term(self, text, Py_ssize_t last, Py_ssize_t most):
        """Each term's first `most` positions, as text split by commas. They count from 1, and stop rising at `last`."""
        cdef Words words = Words(self, text, self.in_context(text))
        cdef dict places = {}
        cdef Py_ssize_t number
        while words.advance():
            position = f"{min(words.position + 1, last)}"
            for number in range(words.count):
                own = <list>places.setdefault(words.term(number), [])
                if len(own) < most:
                    own.append(position)
        return [(term, ",".join(own)) for term, own in places.items()]
