# From a word to its hits: split off each prefix, find the form, and check the masks.
#
# A search has steps, so that the waits for memory of all a word's splits, and of neighbouring words, overlap.
# Needs answer_tables.pxi, buckets.pxi, groups.pxi, hits.pxi, prefixes.pxi, table.pxi, tagsets.pxi.

cimport cython
from libc.stdint cimport uint8_t, uint32_t

from lexdb._ext.containers cimport prefetch
from lexdb._ext.spans cimport MAX_KEY, MAX_LEXEMES, MAX_WORD, Span, malformed
from lexdb._ext.spelling cimport Alphabet
from lexdb._ext.strings cimport Chars, chars_of
from lexdb.errors import UsageError

cdef enum:
    WORD_ROOM = MAX_KEY + SLACK


cdef struct Search:
    const uint8_t* word  # encoded
    int count
    Split splits[MAX_SPLITS]
    Probe probes[MAX_SPLITS]


cdef inline Py_ssize_t form_start(const Search* search, uint32_t start) noexcept nogil:
    """A split's start in characters of the word."""
    cdef uint32_t at = 0, count = 0
    while at < start:
        at += 4 if search.word[at] & 1 else 1
        count += 1
    return count


@cython.final
cdef class FormIndex:
    cdef Table table
    cdef Alphabet alphabet
    cdef Prefixes prefixes
    cdef Tagsets tagsets

    def __cinit__(self, Table table not None, Prefixes prefixes not None, Tagsets tagsets not None):
        if not table.has_lemmas:
            raise UsageError("the form index needs a table with lemmas")
        self.table, self.alphabet, self.prefixes, self.tagsets = table, prefixes.alphabet, prefixes, tagsets

    cdef inline void start(self, str word, uint8_t* room, Search* search) noexcept:
        """`aim` and `approach` for a normalised word. `room` has WORD_ROOM bytes."""
        cdef Chars chars = chars_of(word)
        if chars.size > MAX_WORD:
            chars.size = 0
        self.aim(self.alphabet.encode_into(chars, room), search)
        self.approach(search)

    cdef inline void aim(self, Span code, Search* search) noexcept:
        """SLACK must follow the encoded word."""
        cdef int i
        search.word, search.count = code.at, self.prefixes.split(code, search.splits)
        for i in range(search.count):
            search.probes[i].key = key_of(Span(code.at + search.splits[i].start, code.end))
            self.table.aim(search.probes + i)

    cdef inline void approach(self, const Search* search) noexcept:
        cdef int i
        for i in range(search.count):
            self.table.approach(search.probes + i)

    cdef int finish(self, const Search* search, Hits* hits, ByLemma wanted) except -1:
        """Add a hit for each split and lemma, shortest prefix first. What `wanted` has for them is fetched meanwhile."""
        cdef Span groups
        cdef Group group
        cdef Split split
        cdef uint32_t readings
        cdef int i
        for i in range(search.count):
            owner = self.table.find(search.probes + i, &groups)
            split, readings = search.splits[i], 0
            while owner is not None and groups.at < groups.end:
                group = take_group(&groups)
                if wanted is not None:
                    prefetch(wanted.get(group.lemma))
                if group.tagset >= self.tagsets.count:
                    malformed("a form has an unknown tag set")
                # The builder's limit, since a few bytes can name millions of readings.
                readings += self.tagsets.sets[group.tagset].size
                if readings > MAX_LEXEMES:
                    malformed("a form has too many readings")
                if self.tagsets.sets[group.tagset].mask & self.prefixes.masks[split.prefix]:
                    new_hit(hits)[0] = Hit(group.lemma, group.tagset, i, split.prefix, split.start, 0, 0, 0, 1)
        return 0

    cdef inline bint accepts(self, const Hit* hit, const Member* member) noexcept:
        return self.tagsets.tag_masks[member.tag] & self.prefixes.masks[hit.prefix] != 0

    cdef inline Member* members(self, const Hit* hit, Member** end) noexcept:
        cdef Member* first = self.tagsets.members + self.tagsets.sets[hit.tagset].start
        end[0] = first + self.tagsets.sets[hit.tagset].size
        return first
