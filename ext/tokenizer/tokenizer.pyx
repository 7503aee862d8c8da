"""Cutting text into words, numbers and punctuation. What each character is, its caller says."""

cimport cython
from libc.stdint cimport uint8_t, uint32_t
from libc.stdlib cimport calloc, free

from lexdb._ext.named_tuples cimport check_named_tuple, new_named_tuple, set_field
from lexdb._ext.strings cimport CODE_POINTS, Chars, PyUnicode_FromOrdinal, PyUnicode_Substring, as_string, char_at

cdef enum:
    LONGEST_PREFIX = 32  # with its points

# The numbers are those of `lexdb.text.tokens.Kind`.
cdef enum:
    UNSEEN = 0
    NATIVE = 1  # a letter of the script that takes prefixes, and has quotes inside words
    FOREIGN = 2
    DIGIT = 3
    MARK = 4  # a point or an accent
    INVISIBLE = 5
    SPACE = 6
    APOSTROPHE = 7
    QUOTE = 8
    HYPHEN = 9
    IN_NUMBER = 10  # may stand between digits
    OTHER = 11


cdef inline int kind_at(Tokenizer tokenizer, Chars text, Py_ssize_t at) except -1:
    if at >= text.size:
        return SPACE
    cdef uint32_t point = char_at(text, at)
    return tokenizer.kinds[point] if tokenizer.kinds[point] != UNSEEN else tokenizer._learn(point)


cdef inline Py_ssize_t visible_from(Tokenizer tokenizer, Chars text, Py_ssize_t at) except -1:
    while kind_at(tokenizer, text, at) == INVISIBLE:
        at += 1
    return at


@cython.final
cdef class Tokenizer:
    """`kind_of(character)` sorts a character, and `is_prefix(text)` says whether letters are only a prefix."""

    def __cinit__(self, kind_of, is_prefix, type token_type not None):
        check_named_tuple(token_type, "a token")
        self.kind_of, self.is_prefix, self.token_type = kind_of, is_prefix, token_type
        self.kinds = <uint8_t*>calloc(CODE_POINTS, 1)
        if not self.kinds:
            raise MemoryError

    def __dealloc__(self):
        free(self.kinds)

    def words(self, text):
        """The words and numbers of a text, as they are written."""
        cdef str string = as_string(text)
        cdef Scan scan = scan_of(string)
        words = []
        while self.advance(string, &scan):
            if scan.is_word:
                words.append(PyUnicode_Substring(string, scan.start, scan.end))
        return words

    def tokens(self, text, bint punctuation):
        """The (text, start, end) of each word and number, and of each other sign if asked."""
        cdef str string = as_string(text)
        cdef Scan scan = scan_of(string)
        tokens = []
        while self.advance(string, &scan):
            if scan.is_word or punctuation:
                tokens.append(self._token(PyUnicode_Substring(string, scan.start, scan.end), scan.start, scan.end))
        return tokens

    cdef inline object _token(self, object text, object start, object end):
        token = new_named_tuple(self.token_type, 3)
        set_field(token, 0, text)
        set_field(token, 1, start)
        set_field(token, 2, end)
        return token

    cdef int _learn(self, uint32_t point) except -1:
        self.kinds[point] = self.kind_of(PyUnicode_FromOrdinal(point))
        return self.kinds[point]

    cdef int advance(self, str string, Scan* scan) except -1:
        """Move to the next token, and say whether there is one."""
        cdef Chars text = scan.text
        cdef Py_ssize_t at = scan.end
        cdef int kind = kind_at(self, text, at)
        while at < text.size and MARK <= kind <= SPACE:
            scan.in_single_quotes &= char_at(text, at) != 10
            at += 1
            kind = kind_at(self, text, at)
        if at >= text.size:
            return False
        scan.start, scan.is_word = at, kind <= DIGIT
        if scan.is_word:
            scan.end = self._word_end(string, scan, kind)
            return True
        scan.end = at + 1
        while (kind == APOSTROPHE or kind == IN_NUMBER) and scan.end < text.size and char_at(text, scan.end) == char_at(text, at):
            scan.end += 1
        if kind == APOSTROPHE and scan.end == at + 1:
            scan.in_single_quotes = not scan.in_single_quotes and kind_at(self, text, visible_from(self, text, at + 1)) <= DIGIT
        return True

    cdef Py_ssize_t _word_end(self, str string, Scan* scan, int last) except -1:
        """`last` is the kind of the latest letter or digit."""
        cdef Chars text = scan.text
        cdef Py_ssize_t at, after, end = scan.start + 1
        cdef int kind, following
        while True:
            kind = kind_at(self, text, end)
            while kind == last or kind == MARK:
                end += 1
                kind = kind_at(self, text, end)
            at = visible_from(self, text, end)
            kind = kind_at(self, text, at)
            if kind == MARK:
                end = at + 1
                continue
            if kind <= DIGIT:
                if (kind == NATIVE) != (last == NATIVE) and not self._ends_prefix(string, scan, last, end):
                    return end
                last, end = kind, at + 1
                continue
            if kind == SPACE or kind == OTHER:
                return end
            after = visible_from(self, text, at + 1)
            following = kind_at(self, text, after)
            if kind == APOSTROPHE and following == APOSTROPHE:
                kind, after = QUOTE, visible_from(self, text, after + 1)
                following = kind_at(self, text, after)
            elif kind == HYPHEN and (following == QUOTE or following == APOSTROPHE):
                kind, after = following, visible_from(self, text, after + 1)
                following = kind_at(self, text, after)
                if following > DIGIT or not self._ends_prefix(string, scan, last, end):
                    return end
            if not self._joins(string, scan, last, kind, following, end):
                # A sign after the last letter belongs to the word (an abbreviation) unless it closes a quotation.
                return at + 1 if kind == APOSTROPHE and last == NATIVE and not scan.in_single_quotes else end
            last, end = following, after + 1

    cdef int _joins(self, str string, Scan* scan, int last, int sign, int following, Py_ssize_t end) except -1:
        """Whether a sign between two letters or digits is inside a word."""
        if following > DIGIT:
            return False
        if sign == IN_NUMBER:
            return last == DIGIT and following == DIGIT
        if sign == HYPHEN:
            return following != NATIVE and self._ends_prefix(string, scan, last, end)
        if sign == APOSTROPHE and self._ends_prefix(string, scan, last, end):
            scan.in_single_quotes = True
            return True
        if last == following:
            return last == NATIVE or (last == FOREIGN and sign == APOSTROPHE)
        return self._ends_prefix(string, scan, last, end)

    cdef int _ends_prefix(self, str string, Scan* scan, int last, Py_ssize_t end) except -1:
        if last != NATIVE or end - scan.start > LONGEST_PREFIX:
            return False
        return bool(self.is_prefix(PyUnicode_Substring(string, scan.start, end)))
