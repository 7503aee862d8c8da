# NEAR: the matches of some parts that stand together.
# Needs places.pxi.

from libc.stdint cimport uint32_t, uint64_t
from libc.stdlib cimport free
from libc.string cimport memcpy

from lexdb._ext.spans cimport allocate


cdef struct Way:
    # One way to match a part.
    const uint64_t* items
    uint64_t* kept
    Py_ssize_t size, kept_size
    Py_ssize_t passed, looked  # how many start no later than the last start; how many have been kept or left
    uint64_t reach  # how far before the last start it may start
    bint ends_part


def near(Documents documents not None, list parts not None, uint32_t distance):
    """`parts` has a (places, words) for each way of each part. Gives each way's places that stand in a group.

    A group has a match of every part, and at most `distance` words from its first end to its last start.
    """
    cdef list given = [(<Places?>each, words, at == len(part)) for part in parts for at, (each, words) in enumerate(part, 1)]
    cdef list found = [Places(documents, len(each[0])) for each in given]
    cdef Places own, starts = Places(documents, sum([len(each[0]) for each in given]))
    cdef Py_ssize_t at, count = len(given)
    cdef Way* ways = <Way*>allocate(count, sizeof(Way))
    try:
        for at in range(count):
            own, words, ends_part = given[at]
            if own.documents is not documents:
                raise ValueError("these are of two states of an index")
            ways[at] = Way(own.items, (<Places>found[at]).items, own.size, 0, 0, 0, distance + <uint32_t>words, ends_part)
            memcpy(starts.items + starts.size, own.items, own.size * sizeof(uint64_t))
            starts.size += own.size
        starts.in_order()
        with nogil:
            for at in range(starts.size):
                if is_last_start(ways, count, starts.items[at]):
                    keep_group(ways, count, starts.items[at])
        for at in range(count):
            (<Places>found[at]).size = ways[at].kept_size
    finally:
        free(ways)
    return found


cdef inline bint is_last_start(Way* ways, Py_ssize_t count, uint64_t start) noexcept nogil:
    cdef bint has_part = False
    cdef Way* way
    cdef Py_ssize_t at
    for at in range(count):
        way = ways + at
        while way.passed < way.size and way.items[way.passed] <= start:
            way.passed += 1
        has_part |= way.passed > 0 and start - way.items[way.passed - 1] <= way.reach
        if way.ends_part:
            if not has_part:
                return False
            has_part = False
    return True


cdef inline void keep_group(Way* ways, Py_ssize_t count, uint64_t start) noexcept nogil:
    cdef Way* way
    cdef Py_ssize_t at
    for at in range(count):
        way = ways + at
        while way.looked < way.passed:
            way.kept[way.kept_size] = way.items[way.looked]
            way.kept_size += start - way.items[way.looked] <= way.reach
            way.looked += 1
