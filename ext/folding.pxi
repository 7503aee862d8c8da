# Normalising: the spelling under which a form is stored and a word is looked up.

from unicodedata import category, normalize

cdef enum:
    UNSEEN = 0
    KEPT = 1
    DROPPED = 2
    CHANGED = 3

cdef enum:
    MAX_MARKS = 128  # in a row, composed together


@cython.final
cdef class Folding:
    """Composes (NFC) and folds case if asked to, replaces characters by a table, then replaces sequences."""

    cdef dict characters
    cdef tuple sequences
    cdef bint compose, ignore_case
    cdef uint8_t* fates  # of the characters of the first plane, learnt as they are met

    def __cinit__(self, dict characters, dict sequences, bint compose, bint ignore_case):
        self.characters = {ord(old): as_string(new) for old, new in characters.items()}
        self.sequences = tuple([(as_string(old), as_string(new)) for old, new in sequences.items()])
        self.compose, self.ignore_case = compose, ignore_case
        self.fates = <uint8_t*>allocate(PLANE, 1)

    def __dealloc__(self):
        free(self.fates)

    def __call__(self, text):
        return self.fold(as_string(text))

    cdef str fold(self, str text):
        """Gives `text` itself when it is already normal."""
        cdef Chars chars = chars_of(text)
        cdef Py_ssize_t i, size = 0
        cdef uint32_t kept[MAX_WORD]
        cdef int fate
        if self.keeps(chars):
            return text
        if not self.compose and chars.size <= MAX_WORD:
            for i in range(chars.size):
                fate = self._fate(char_at(chars, i))
                if fate == CHANGED:
                    break
                if fate == KEPT:
                    kept[size] = char_at(chars, i)
                    size += 1
            else:
                return string_of(array_chars(kept, size))
        folded = self._fold_in_steps(text)
        return text if folded == text else folded

    cdef inline int keeps(self, Chars chars) except -1:
        """True only if folding surely changes nothing."""
        cdef Py_ssize_t i
        for i in range(chars.size):
            if self._fate(char_at(chars, i)) != KEPT:
                return False
        return True

    cdef inline int _fate(self, uint32_t point) except -1:
        if point >= PLANE:
            return CHANGED
        if self.fates[point] == UNSEEN:
            self.fates[point] = self._learn(PyUnicode_FromOrdinal(point))
        return self.fates[point]

    cdef int _learn(self, str character) except -1:
        if self.combines(character):
            return CHANGED
        for old, _ in self.sequences:
            if (<str>old).startswith(character):
                return CHANGED
        folded = self._fold_in_steps(character)
        return KEPT if folded == character else CHANGED if folded else DROPPED

    cdef int combines(self, str character) except -1:
        """Whether composing may join it to the character before: a mark, or a Hangul vowel or final."""
        return self.compose and (category(character)[0] == "M" or 0x1160 <= ord(character) < 0x1200)

    cdef str _fold_in_steps(self, str text):
        if self.compose:
            text = self._composed(text)
        if self.ignore_case:
            text = text.casefold()
        text = text.translate(self.characters)
        for old, new in self.sequences:
            text = text.replace(old, new)
        return self._composed(text) if self.compose else text

    cdef str _composed(self, str text):
        """Python sorts a run of marks in quadratic time, so a run that no language has is composed in pieces."""
        cdef Py_ssize_t at, start = 0, marks = 0
        if len(text) <= MAX_MARKS:
            return normalize("NFC", text)
        pieces = []
        for at in range(len(text)):
            marks = marks + 1 if self.combines(text[at]) else 0
            if marks > MAX_MARKS:
                pieces.append(normalize("NFC", text[start:at]))
                start, marks = at, 1
        return "".join(pieces) + normalize("NFC", text[start:])
