# Variant spellings, by changes of the kind "this, between that and that, becomes the other".
#
# Each class of letters becomes a number with a bit for each place in the word, so a change is matched at all places at once.
# Needs finals.pxi.

cimport cython
from libc.stdint cimport uint32_t, uint64_t
from libc.stdlib cimport free

from lexdb._ext.spans cimport allocate
from lexdb._ext.strings cimport Chars, array_chars, char_at, chars_of, string_of
from lexdb.errors import UsageError

cdef enum:
    MAX_CLASSES = 64
    MAX_PATTERN = 16  # classes in a change, and letters that it writes
    MAX_RESPELT = 30  # so that a word that was changed once, and both its edges, fit in 64 bits
    START = 0
    END = 1


@cython.final
cdef class Change:
    """`before`, `old` and `after` are lists of classes, in which 0 is the start of the word and 1 is its end."""

    cdef int classes[MAX_PATTERN]
    cdef int size, before, old
    cdef str new

    def __cinit__(self, list before, list old, list after, str new not None):
        pattern = before + old + after
        if max(len(pattern), len(new)) > MAX_PATTERN or not all([0 <= each < MAX_CLASSES for each in pattern]):
            raise UsageError(f"a change has at most {MAX_PATTERN} places, and all have at most {MAX_CLASSES} classes")
        self.size, self.before, self.old, self.new = len(pattern), len(before), len(old), new
        for place, each in enumerate(pattern):
            self.classes[place] = each

    cdef inline uint64_t matches(self, const uint64_t* places) noexcept:
        """Bit i is set if the old letters may start at letter i."""
        cdef uint64_t starts = ~<uint64_t>0
        cdef int i
        for i in range(self.size):
            starts &= places[self.classes[i]] >> i
        return starts << self.before >> 1


@cython.final
cdef class Respeller:
    """`steps` has (likelihood, whether it changes twice, changes). A step that is not certain skips words under `shortest`.

    The changes in `unmended` are made first, to the word as it is written.

    `classes` has, for each of some letters, a bit for each class that it is in; `others` is for all other letters.
    """

    cdef list steps
    cdef tuple unmended
    cdef Finals finals
    cdef Py_ssize_t shortest, longest
    cdef uint64_t* classes
    cdef uint64_t others
    cdef uint32_t first_letter, letters
    cdef int class_count

    def __cinit__(
        self, list unmended, list steps, dict classes, uint64_t others, dict final_of, Py_ssize_t shortest,
        Py_ssize_t longest,
    ):
        self.unmended = tuple(unmended)
        self.steps = [(float(likelihood), bool(twice), tuple(changes)) for likelihood, twice, changes in steps]
        self.finals, self.others = Finals(final_of), others
        self.shortest, self.longest = shortest, min(longest, MAX_RESPELT)
        self.first_letter = ord(min(classes))
        self.letters = ord(max(classes)) - self.first_letter + 1
        self.classes = <uint64_t*>allocate(self.letters, sizeof(uint64_t))
        for i in range(self.letters):
            self.classes[i] = classes.get(chr(self.first_letter + i), others)
        self.class_count = max(END + 1, max(others, max(classes.values())).bit_length())

    def __dealloc__(self):
        free(self.classes)

    def respellings(self, str word not None):
        """Each group of spellings, with its likelihood. One before the steps mends the shapes of final letters."""
        if len(word) > self.longest:
            return
        cdef str mended = self._reshaped(word, True), medial = self._reshaped(word, False)
        cdef double likelihood
        cdef list spellings = [mended] if mended == medial else [mended, medial]
        if word != mended:
            yield self._changed(word, self.unmended, False, []), 1.0
        yield [spelling for spelling in spellings if spelling != word], 1.0
        for likelihood, twice, changes in self.steps:
            if likelihood == 1 or len(word) >= self.shortest:
                spellings = self._changed(mended, changes, not twice, [])
                if twice:
                    once, spellings = spellings, []
                    for spelling in once:
                        self._changed(spelling, changes, True, spellings)
                yield list(dict.fromkeys(spellings)) if len(spellings) > 1 else spellings, likelihood

    cdef str _reshaped(self, str word, bint ends_in_final):
        cdef uint32_t letters[MAX_RESPELT]
        cdef Chars chars = chars_of(word)
        cdef Py_ssize_t i
        for i in range(chars.size):
            letters[i] = self.finals.medial(char_at(chars, i))
        return self._string(letters, chars.size, ends_in_final)

    cdef inline str _string(self, uint32_t* letters, Py_ssize_t size, bint ends_in_final):
        if ends_in_final and size:
            letters[size - 1] = self.finals.final(letters[size - 1])
        return string_of(array_chars(letters, size))

    cdef list _changed(self, str word, tuple changes, bint ends_in_final, list spellings):
        cdef uint64_t places[MAX_CLASSES]
        self._find_places(chars_of(word), places)
        return self._changed_at(word, places, changes, ends_in_final, spellings)

    cdef list _changed_at(self, str word, const uint64_t* places, tuple changes, bint ends_in_final, list spellings):
        """Add the word with each change at each of its places."""
        cdef uint32_t letters[MAX_RESPELT + 2 * MAX_PATTERN]
        cdef uint64_t starts
        cdef Chars chars = chars_of(word)
        cdef Py_ssize_t at, size
        cdef Change change
        for each in changes:
            change = <Change?>each
            starts, at = change.matches(places), 0
            while starts and at + change.old <= chars.size:
                if starts & 1:
                    size = append(letters, 0, chars, 0, at)
                    size = append(letters, size, chars_of(change.new), 0, len(change.new))
                    size = append(letters, size, chars, at + change.old, chars.size)
                    spellings.append(self._string(letters, size, ends_in_final))
                starts, at = starts >> 1, at + 1
        return spellings

    cdef void _find_places(self, Chars word, uint64_t* places) noexcept:
        """For each class, set bit i + 1 if letter i is in it."""
        cdef Py_ssize_t at
        cdef uint32_t letter
        cdef uint64_t classes
        cdef int each
        for each in range(MAX_CLASSES):
            places[each] = 0
        for at in range(word.size):
            letter = char_at(word, at) - self.first_letter
            classes = self.classes[letter] if letter < self.letters else self.others
            for each in range(self.class_count):
                places[each] |= (classes >> each & 1) << (at + 1)
        places[START], places[END] = 1, <uint64_t>2 << word.size


cdef inline Py_ssize_t append(uint32_t* letters, Py_ssize_t size, Chars more, Py_ssize_t start, Py_ssize_t stop) noexcept:
    cdef Py_ssize_t i
    for i in range(start, stop):
        letters[size + i - start] = char_at(more, i)
    return size + stop - start
