"""Reranking another engine's hits."""

import random
from decimal import Decimal

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lexdb
from lexdb.morphemes import Decomposer
from lexdb.search import Analyzer, with_senses
from tests.search.samples import EXPECTED, TEXTS


def order(analyzer, typed, texts, scores=None):
    return [hit.position for hit in analyzer.rerank(typed, texts, scores)]


@pytest.mark.parametrize("typed", [typed for typed, found in EXPECTED.items() if found and "NEAR" not in typed])
def test_it_marks_what_the_index_marks(analyzer, index, typed):
    hits = index.search(typed)
    reranked = analyzer.rerank(typed, [TEXTS[hit.id] for hit in hits])
    assert {hits[each.position].id: each.snippet for each in reranked} == {hit.id: hit.snippet for hit in hits}


@pytest.mark.parametrize("options", [{}, {"exact": False, "function_words": False, "epsilon": 0.5}])
def test_more_words_closer_words_and_relatives_come_first(hebrew, options):
    far = "אבל " * 25
    texts = [f"{far} שיר", f"{far} החקירה", f"המשטרה {far} החקירות", f"{far} חקירת המשטרה"]
    assert order(Analyzer(hebrew, **options), "משטרה חקירה", texts) == [3, 2, 1, 0]
    assert order(Analyzer(hebrew, **options), "מכתב", ["שיר ישן", "היא כותבת"]) == [1, 0]


@pytest.mark.parametrize("kind", [list, iter, numpy.array, lambda scores: map(Decimal, scores)])
def test_the_engines_scores_part_equals(analyzer, kind):
    assert order(analyzer, "שיר", ["שיר"] * 3, kind([-3, -1, -2])) == [1, 2, 0]


def test_nothing_is_dropped_and_ties_keep_their_order(analyzer):
    assert analyzer.rerank("שיר", [], []) == []
    for typed in "", "?!", "קרנף":
        assert order(analyzer, typed, ["שיר", "", "..."]) == [0, 1, 2]


def test_a_long_text_shows_its_best_passage(analyzer):
    text = "שיר ישן " * 3000 + "המשטרה עצרה חשוד " + "שיר ישן " * 3000
    best, _ = analyzer.rerank("משטרה חשודים", ["שיר", text])
    assert (best.position, best.snippet.marked().count("[")) == (1, 2)
    assert text[best.snippet.start :].startswith(best.snippet.text)


def test_other_sources_of_terms():
    assert order(Analyzer(with_senses()), "ציר#hinge", ["הציר נאם בכנסת", "ציר הדלת חרק"]) == [1, 0]
    (hit,) = Analyzer(Decomposer("de")).rerank("Haus", ["Alte Häuser"])
    assert hit.snippet.marked() == "Alte [Häuser]"


def test_a_small_cache_changes_nothing(hebrew, analyzer):
    chance, words = random.Random(1), hebrew.expand_root("ספר")
    texts = [" ".join(chance.choices(words, k=60)) for _ in range(50)]
    typed = "ספרים סיפור מספר"
    assert Analyzer(lexdb.open(cache_mb=0)).rerank(typed, texts) == analyzer.rerank(typed, texts)


_TEXT = st.text("אבהשמ\u05b8\"'־- .1aZ😀\u200f\n()=", max_size=30)


@given(_TEXT, st.lists(_TEXT, max_size=5))
def test_any_text_gives_each_hit_once_with_a_piece_of_it(analyzer, typed, texts):
    hits = analyzer.rerank(typed, texts)
    assert sorted(hit.position for hit in hits) == list(range(len(texts)))
    assert [hit.score for hit in hits] == sorted((hit.score for hit in hits), reverse=True)
    for position, _, snippet in hits:
        assert texts[position][snippet.start :].startswith(snippet.text)
        assert all(0 <= start < end <= len(snippet.text) for start, end in snippet.highlights)


@pytest.mark.parametrize(
    ("texts", "scores", "cause"),
    [
        ("שיר", None, "one str"),
        ([None], None, "NoneType"),
        (["שיר"], [1, 2], "2 scores"),
        (["שיר"], [float("nan")], "finite"),
        (["שיר"], ["1"], "numbers"),
    ],
)
def test_bad_input_names_its_cause(analyzer, texts, scores, cause):
    with pytest.raises(lexdb.UsageError, match=cause):
        analyzer.rerank("שיר", texts, scores)
