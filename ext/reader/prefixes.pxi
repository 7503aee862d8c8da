# The prefix table: splitting a word into prefix and form, and joining the two again.

cimport cython
from libc.stdint cimport int64_t, uint8_t, uint32_t, uint64_t
from libc.stdlib cimport free

from lexdb._ext.containers cimport Buffer, IntMap
from lexdb._ext.spans cimport MAX_WORD, Span, allocate, malformed, shared_size, size_of, span_of
from lexdb._ext.spelling cimport Alphabet
from lexdb._ext.strings cimport as_string
from lexdb.errors import UsageError

cdef enum:
    MAX_PREFIX = 24  # characters
    USUAL_FORM = 50  # characters; an expansion of longer forms must have fewer words
    MAX_SPLITS = 2 * (MAX_PREFIX + 1)


cdef struct Split:
    uint32_t prefix
    uint32_t start  # of the form, in bytes of the encoded word


cdef struct Node:
    int64_t row  # of the prefix that ends here, or -1
    uint64_t goes_on  # has the `bit_of` each byte that may follow


cdef inline uint64_t bit_of(uint8_t byte) noexcept nogil:
    return <uint64_t>1 << (byte >> 1 & 63)


cdef inline bint starts_with(Span text, Span start) noexcept nogil:
    return shared_size(text, start) == size_of(start)


@cython.final
cdef class Prefixes:
    """Rows of (spelling, mask). A form's first letter, if it is `doubled`, is written twice behind a prefix."""

    cdef Alphabet alphabet
    cdef readonly tuple spellings
    cdef uint64_t* masks
    cdef uint8_t* doubles
    cdef str doubled
    cdef bytes doubled_code
    cdef Buffer nodes  # of a trie
    cdef IntMap edges  # from a node and a byte to a node
    cdef uint64_t bare_mask

    def __cinit__(self, list rows not None, str doubled not None, Alphabet alphabet not None):
        cdef Py_ssize_t row
        cdef uint64_t node, edge
        cdef uint8_t byte
        self.alphabet, self.doubled, self.doubled_code = alphabet, doubled, alphabet.encode(doubled)
        self.spellings = tuple([as_string(spelling) for spelling, _ in rows])
        self.masks = <uint64_t*>allocate(len(rows), sizeof(uint64_t))
        self.doubles = <uint8_t*>allocate(len(rows), 1)
        self.nodes, self.edges = Buffer(), IntMap(is_roomy=True)
        self._add_node()
        for row, spelling in enumerate(self.spellings):
            if len(spelling) > MAX_PREFIX or len(doubled) > 1:
                malformed("a prefix is too long")
            self.masks[row] = rows[row][1]
            self.doubles[row] = bool(spelling and not spelling.endswith(doubled))
            if not spelling:
                self.bare_mask = self.masks[row]
            node = 0
            for byte in alphabet.encode(spelling):
                edge = node << 8 | byte
                if self.edges.get(edge) < 0:
                    self.edges.put(edge, self._add_node())
                self._node(node).goes_on |= bit_of(byte)
                node = self.edges.get(edge)
            self._node(node).row = row

    def __dealloc__(self):
        free(self.masks)
        free(self.doubles)

    cdef inline Node* _node(self, Py_ssize_t number) noexcept:
        return <Node*>self.nodes.data + number

    cdef Py_ssize_t _add_node(self) except -1:
        (<Node*>self.nodes.room(sizeof(Node)))[0] = Node(-1, 0)
        self.nodes.size += sizeof(Node)
        return self.nodes.size // sizeof(Node) - 1

    cdef inline int split(self, Span word, Split* splits) noexcept:
        """Fill `splits`, shortest prefix first, and give their number. No form is empty."""
        cdef Span letter = span_of(self.doubled_code)
        cdef Py_ssize_t start, step = size_of(letter)
        cdef int64_t row, node = 0
        cdef int count = 0
        for start in range(size_of(word)):
            row = self._node(node).row
            if row < 0:
                pass
            elif not self.doubles[row] or not starts_with(Span(word.at + start, word.end), letter):
                splits[count] = Split(row, start)
                count += 1
            elif starts_with(Span(word.at + start + step, word.end), letter):
                splits[count] = Split(row, start)
                count += 1
                if not starts_with(Span(word.at + start + 2 * step, word.end), letter):
                    splits[count] = Split(row, start + step)
                    count += 1
            if not self._node(node).goes_on & bit_of(word.at[start]):
                break
            node = self.edges.get(node << 8 | word.at[start])
            if node < 0:
                break
        return count

    cdef inline str behind_prefix(self, str form):
        """How a form is written behind a prefix that doubles."""
        if self.doubled and form.startswith(self.doubled) and not form.startswith(self.doubled, 1):
            return self.doubled + form
        return form

    cpdef list splits(self, word):
        """Each (row, mask, form) into which a normalised word splits, whether or not that form exists."""
        cdef Split splits[MAX_SPLITS]
        cdef bytes code = self.alphabet.encode(as_string(word)) if len(word) <= MAX_WORD else b""
        cdef int count = self.split(span_of(code), splits)
        return [
            (split.prefix, self.masks[split.prefix], self.alphabet.decode(code[split.start :]))
            for split in splits[:count]
        ]

    def join(self, dict forms not None, bint prefixed, Py_ssize_t limit):
        """The words of `forms`, a map from form to mask, unprefixed ones first."""
        cdef Py_ssize_t row
        cdef uint64_t mask
        cdef str spelling
        self._refuse_over(limit, forms, prefixed)
        bare = [form for form, bits in forms.items() if <uint64_t>bits & self.bare_mask]
        if not prefixed:
            return tuple(bare)
        cdef dict words = dict.fromkeys(bare)
        for form, mask in forms.items():
            doubled = self.behind_prefix(as_string(form))
            for row, spelling in enumerate(self.spellings):
                if mask & self.masks[row]:
                    words[spelling + (doubled if self.doubles[row] else <str>form)] = None
        return tuple(words)

    cdef int _refuse_over(self, int64_t limit, dict forms, bint prefixed) except -1:
        """Count before any word is made, so that a refusal costs no memory."""
        cdef Py_ssize_t row, rows = len(self.spellings) if prefixed else 0
        cdef int64_t joined, words = 0, characters = 0
        cdef uint64_t mask
        for form, mask in forms.items():
            joined = not prefixed and mask & self.bare_mask != 0
            for row in range(rows):
                joined += mask & self.masks[row] != 0
            words += joined
            characters += joined * len(form)
        if words > limit or characters > USUAL_FORM * limit:
            size = f"{limit:,} words" if words > limit else f"{USUAL_FORM * limit:,} characters"
            raise UsageError(f"the expansion has over {size}, which is the limit: use `where`, or leave out prefixes")
        return 0
