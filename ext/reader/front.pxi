# The front through which a lexicon reaches its current file.
# Needs lookup.pxi.

from cpython.float cimport PyFloat_CheckExact
from cpython.list cimport PyList_GET_ITEM

from lexdb._ext.containers cimport expect_string
from lexdb._ext.strings cimport PyUnicode_Check, as_string
from lexdb.arguments import check_share
from lexdb.errors import UsageError, WrongTypeError


cdef inline void expect_words(words, Py_ssize_t first) noexcept:
    """Start to fetch the next batch of a list from memory."""
    cdef Py_ssize_t at
    if type(words) is list:
        for at in range(first, min(first + BATCH, len(<list>words))):
            expect_string(PyList_GET_ITEM(words, at))


cdef class Front:
    """The base of `Lexicon`, so that a word is looked up with no Python in between."""

    cdef Reader reader

    def _serve(self, Reader reader):
        """Gives the old reader. Calls that have begun keep the one that they began with."""
        if reader is not None:
            reader.check()
        old, self.reader = self.reader, reader
        return old

    def _current(self):
        return self.current()

    cdef inline Reader current(self):
        if self.reader is None:
            raise UsageError("the lexicon is closed")
        return self.reader

    def stem(self, word, guess=False):
        """The distinct lemmas of `word`, likeliest first; () if it is unknown.

        With `guess`, an unknown word is tried as a variant spelling, and then guessed.
        """
        cdef Reader reader = self.current()
        cdef tuple lemmas = reader.stem(as_string(word))
        return reader.guess(as_string(word)) if not lemmas and guess else lemmas

    def stem_many(self, words, guess=False):
        """A list with what `stem` gives for each of `words`, with the same `guess`."""
        cdef Reader reader = self.current()
        cdef bint guesses = guess
        cdef list answers = []
        cdef Py_ssize_t done = 0
        if PyUnicode_Check(words):
            raise WrongTypeError("stem_many takes several words: call stem for one")
        if not hasattr(words, "__iter__") and not hasattr(words, "__getitem__"):
            raise WrongTypeError(f"expected several words, but got {type(words).__name__}")
        for word in words:
            answers.append(as_string(word))
            if len(answers) - done == BATCH:
                expect_words(words, done + BATCH)
                reader.stem_batch(answers, done, guesses)
                done += BATCH
        reader.stem_batch(answers, done, guesses)
        return answers

    def analyze(self, word, guess=False):
        """The readings of `word`, likeliest first, with weights that sum to 1; () if it is unknown.

        With `guess`, an unknown word is tried as a variant spelling, and then guessed.
        """
        return Reader.analyze(self.current(), as_string(word), guess)

    def weigh(self, word, epsilon=0.1, guess=False):
        """The (lemma, weight) pairs of `word`, likeliest first; ((word, 1.0),) if it is unknown.

        The weights sum to 1 before those under `epsilon` are dropped. The best is never dropped. `guess` is as in
        `analyze`. Raises `UsageError` unless `epsilon` is from 0 to 1.
        """
        if not (PyFloat_CheckExact(epsilon) or type(epsilon) is int) or not 0 <= epsilon <= 1:
            check_share(epsilon)
        return self.current().weigh(as_string(word), epsilon, guess) or ((word, 1.0),)
