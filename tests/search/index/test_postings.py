"""The compiled sets of places, against plain Python."""

from contextlib import suppress
from itertools import product

from hypothesis import given
from hypothesis import strategies as st

from lexdb._ext.postings import Documents, Marks, Places, Scores, matches_in, near

NUMBERS = [2, 3, 7, 8, 20]
DOCUMENTS = Documents(",".join(f"{number}:028100" for number in NUMBERS).encode(), [])
places = st.lists(st.tuples(st.integers(0, 4), st.booleans(), st.integers(0, 9)), max_size=30)


def listed(own):
    return Places.listed(DOCUMENTS, ",".join(str(NUMBERS[a] << 32 | b << 31 | c) for a, b, c in own).encode())


def shown(own):
    found = [matches_in([(own, 1, 0, 1.0)], document, 100) for document in range(5)]
    return [
        (at, bool(in_text), each[0]) for at, both in enumerate(found) for in_text in (0, 1) for each in both[in_text]
    ]


@given(places, places, st.integers(0, 3))
def test_phrases(first, second, words):
    assert shown(listed(first)) == sorted(set(first))
    wanted = sorted({(a, b, c) for a, b, c in first if (a, b, c + words) in second})
    assert shown(listed(first).before(listed(second), words)) == wanted
    assert shown(listed(second).back(words).before(listed(first), 0)) == wanted


@given(st.lists(st.tuples(places, st.integers(1, 2)), min_size=2, max_size=3), st.integers(0, 3))
def test_near(parts, distance):
    groups = [
        group
        for group in product(*(set(own) for own, _ in parts))
        if len({each[:2] for each in group}) == 1
        and max(each[2] for each in group) - min(each[2] + words for each, (_, words) in zip(group, parts, strict=True))
        <= distance
    ]
    found = near(DOCUMENTS, [[(listed(own), words)] for own, words in parts], distance)
    assert list(map(shown, found)) == [sorted({group[at] for group in groups}) for at in range(len(parts))]


@given(places, st.integers(0, 6))
def test_the_best_come_first_and_ties_by_their_order(own, count):
    listed(own).mark(marks := Marks(DOCUMENTS))
    counts = {at: sum(2 - in_text for document, in_text, _ in set(own) if document == at) for at, _, _ in own}
    scores = Scores(marks, [(listed(own), 1)], 2, 1.2, 0.75)
    assert scores.total == len(counts)
    assert [at for at, _ in scores.best(count)] == sorted(counts, key=lambda at: (-counts[at], at))[:count]
    assert DOCUMENTS.lengths(0) == (2, 128)


@given(*[st.text("0123789AF:,-x", max_size=30).map(str.encode)] * 2)
def test_what_is_malformed_is_refused_or_stays_in_bounds(sizes, numbers):
    with suppress(ValueError):
        documents = Documents(sizes, [])
        own = Places.listed(documents, numbers).within(marks := Marks(documents, numbers))
        assert all(0 <= at < documents.size for at, _ in Scores(marks, [(own, 1)], 2, 1.2, 0.75).best(9))
