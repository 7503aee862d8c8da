# What a form has under one lemma: that lemma, and a set of tags.
#
# The file keeps the tag sets in the rows, and codes for the lemmas after them. A decoded value is the groups, end to end.
# Needs rows.pxi.

from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from libc.stdint cimport int64_t, uint8_t, uint32_t, uint64_t
from libc.string cimport memcpy, memset

from lexdb._ext.spans cimport MAX_LEXEMES, RECENT_LEMMAS, Span, malformed, read_number

cdef extern from *:
    """
    static inline int leading_zeros(unsigned long long bits) {
    #if defined(__GNUC__)
        return __builtin_clzll(bits);
    #else
        int zeros = 0;
        while (!(bits << zeros >> 63)) zeros++;
        return zeros;
    #endif
    }
    """
    int leading_zeros(uint64_t bits) nogil

cdef enum:
    # Most groups fit in four bytes. Any other is four with every bit set, and then its two numbers.
    NARROW_GROUP = 4
    WIDE_GROUP = 12
    TAGSET_BITS = 14
    NARROW_LEMMAS = (1 << 32 - TAGSET_BITS) - 1


cdef struct Group:
    uint32_t lemma, tagset


cdef inline uint8_t* write_group(uint8_t* to, uint32_t lemma, uint32_t tagset) noexcept nogil:
    cdef uint32_t words[3]
    if lemma < NARROW_LEMMAS and not tagset >> TAGSET_BITS:
        words[0] = lemma << TAGSET_BITS | tagset
        memcpy(to, words, NARROW_GROUP)
        return to + NARROW_GROUP
    words[0], words[1], words[2] = ~<uint32_t>0, lemma, tagset
    memcpy(to, words, WIDE_GROUP)
    return to + WIDE_GROUP


cdef inline Group take_group(Span* groups) noexcept nogil:
    cdef uint32_t word
    cdef Group group
    memcpy(&word, groups.at, NARROW_GROUP)
    if ~word:
        group.lemma, group.tagset = word >> TAGSET_BITS, word & (1 << TAGSET_BITS) - 1
        groups.at += NARROW_GROUP
    else:
        memcpy(&group, groups.at + NARROW_GROUP, sizeof(Group))
        groups.at += WIDE_GROUP
    return group


cdef inline int64_t count_groups(Span tagsets) except -1:
    cdef int64_t count = count_numbers(tagsets)
    return count if count <= MAX_LEXEMES else malformed("a form has too many readings")


cdef int read_lemmas(Span codes, int64_t skipped, int64_t count, uint32_t* lemmas) except -1:
    """The lemmas of `count` codes, after the first `skipped`."""
    cdef uint32_t recent[RECENT_LEMMAS]
    cdef uint64_t order = 0xFEDCBA9876543210ULL  # of the places in `recent`, from the latest, in four bits each
    cdef uint64_t place, eight, above, run, swaps
    cdef uint32_t code, shift, is_new, latest = 0
    cdef const uint8_t* at = codes.at
    cdef const uint8_t* end = codes.end
    cdef int64_t i = -skipped
    memset(recent, 0, sizeof(recent))
    while i < count:
        if i < -8 and end - at >= 8:
            # Most codes are 0 or 1, which keep the latest lemma or swap it with the one before. A run is one step.
            eight = eight_bytes(at)
            above = eight & 0xFEFEFEFEFEFEFEFEULL
            run = leading_zeros(above) >> 3 if above else 8
            swaps = (eight & FIRST_BYTES[run]) * 0x0101010101010101ULL >> 56 & 1
            order ^= ((order ^ order >> 4) & 15) * 0x11 * swaps
            i, at, latest = i + run, at + run, recent[order & 15]
            if not above:
                continue
        if at < end and at[0] < 0x80:
            code, at = at[0], at + 1
        else:
            codes.at = at
            code = read_number(&codes)
            at = codes.at
        # No branch tells one kind of code from another, since the processor could not predict it.
        is_new = -<uint32_t>(code >= RECENT_LEMMAS)
        shift, code = 4 * ((code | is_new) & 15), code - RECENT_LEMMAS
        place = order >> shift & 15
        latest = (latest + (code >> 1 ^ -(code & 1))) & is_new | recent[place] & ~is_new
        recent[place] = lemmas[max(i, 0)] = latest
        order ^= (order ^ (order << 4 | place)) & (<uint64_t>16 << shift) - 1
        i += 1
    return 0


cdef inline uint8_t* write_groups(uint8_t* to, Span tagsets, const uint32_t* lemmas) except NULL:
    """Pair each tag set of a form with one of `lemmas`. Gives the end."""
    cdef uint32_t tagset
    while tagsets.at < tagsets.end:
        tagset = read_number(&tagsets)
        to, lemmas = write_group(to, lemmas[0], tagset), lemmas + 1
    return to


cdef bytes groups_after(int64_t earlier, Span tagsets, Span codes, Span* groups):
    """Decode the groups of one form, given how many are before them in the block. Gives the owner of `groups`."""
    cdef uint32_t lemmas[MAX_LEXEMES]
    cdef int64_t count = count_groups(tagsets)
    cdef bytes owner = PyBytes_FromStringAndSize(NULL, count * WIDE_GROUP)
    read_lemmas(codes, earlier, count, lemmas)
    groups.at = <uint8_t*>PyBytes_AS_STRING(owner)
    groups.end = write_groups(<uint8_t*>groups.at, tagsets, lemmas)
    return owner
