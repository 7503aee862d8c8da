"""Search finds what people type. `test_engines.py` puts the same cases to every engine."""

import json
import random
import re
import warnings

import pytest
from hypothesis import given
from hypothesis import strategies as st

import lexdb
from lexdb.corpus import Document
from lexdb.languages.he import dictionary
from lexdb.morphemes import Decomposer
from lexdb.search import Analyzer, Index, Widener, build_index, fts5, opensearch
from lexdb.search.query import matching
from tests.search import spelt
from tests.support import run


@pytest.fixture
def index_of(hebrew, tmp_path):
    def index_of(*texts, lexicon=hebrew):
        build_index([Document(text, text) for text in texts], tmp_path / "index", lexicon)
        return Index(tmp_path / "index", lexicon)

    return index_of


def ids(hits):
    return [hit.id for hit in hits]


@pytest.mark.parametrize(("query", "found", "missed"), spelt.CASES)
def test_a_case_is_found_marked_and_ranked_by_any_engine(index_of, analyzer, query, found, missed):
    other = "משהו אחר לגמרי"
    index = index_of(found, other, *filter(None, [missed]))
    [hit] = index.search(query)
    assert hit.id == found
    assert hit.snippet.highlights
    assert ids(index.search(Widener().for_index(query))) == [found]
    best = analyzer.rerank(query, [other, found])[0]
    assert (best.position, best.snippet) == (1, hit.snippet)


@pytest.mark.parametrize(
    ("query", "typed", "other"),
    [
        ("תא", "חדר התא", 'חדר בת"א'),
        ("גידול", "נמצא גידול", "נמצא גדול"),
        ("printers", "קנו printers", "קנו printer"),
        ("wifi", "יש wifi כאן", "יש Wi-Fi"),
        ('"בית ספר"', "בית ספר", 'ליד ביה"ס'),
    ],
)
def test_what_was_typed_comes_first_although_it_is_commoner(index_of, analyzer, query, typed, other):
    index = index_of(other, *(f"{typed} {number}" for number in range(9)), *map(str, range(100, 120)))
    assert ids(index.search(query))[9:] == [other]
    assert analyzer.rerank(query, [other, typed])[0].position == 1


def test_an_exact_word_has_no_other_spelling(index_of):
    index = index_of("דמי בטוח", 'חברה בע"מ', "Wi-Fi", "café")
    assert [index.search(query) for query in ("=ביטוח", '"בעמ"', "=wifi", "=cafe", '="דמי ביטוח"')] == [[]] * 5


def test_the_acronyms_and_their_bare_spellings_find_each_other(index_of):
    lemmas = {line.lemma for line in dictionary.read(dictionary.FOLDER / "acronyms.tsv")}
    bare = {lemma: re.sub("[\"']", "", lemma) for lemma in lemmas}
    index = index_of(*lemmas, *set(bare.values()) - lemmas)

    def finds(query, text):
        return text in ids(index.search(query, 500, ngrams=False, snippets=False))

    assert [lemma for lemma in lemmas if not finds(bare[lemma], lemma)] == []
    assert sum(finds(lemma, bare[lemma]) for lemma in lemmas) >= 0.95 * len(lemmas)


def test_a_plain_lemma_finds_its_pointed_spelling(index_of):
    lines = random.Random(1).sample([line for line in dictionary.lines() if line.pointed], 600)
    index = index_of(*{line.pointed for line in lines})
    missed = [line.lemma for line in lines if line.pointed not in ids(index.search(line.lemma, 100, snippets=False))]
    assert len(missed) <= 3, missed


def test_visual_order_is_told_from_the_neighbours(index_of):
    """שמח backward is חמש."""
    index = index_of("ןגהמ חמש דליה", "חמש שנים עברו")
    assert ids(index.search("שמח")) == ["ןגהמ חמש דליה"]


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("תפוח -אגס", {"תפוח"}),
        ("-אגס תפוח", {"תפוח"}),
        ('תפוח -"תפוח אגס"', {"תפוח"}),
        ("תפוח -(אגס OR שזיף)", {"תפוח"}),
        ("תפוח AND -אגס", {"תפוח"}),
        ("תפוח -אג*", {"תפוח"}),
        ("+אגס תפוח", {"תפוח אגס", "אגס"}),
        ("+אגס +תפוח", {"תפוח אגס"}),
        ("שזיף OR תפוח -אגס", {"תפוח", "שזיף"}),
        *(
            (prose, {"תפוח", "תפוח אגס", "אגס"})
            for prose in ("תפוח - אגס", "תפוח- אגס", "תפוח -אגס- ועוד", "תפוח ו -אגס")
        ),
        ("משה -אגס תפוח", {"תפוח"}),
        ("-אגס", {"תפוח אגס", "אגס"}),
        ("שזיף -5", {"שזיף", "5"}),
        ("*תפו* שזיף", {"שזיף"}),
        ("ת*", set()),
        ("תפו* NEAR/0 אגס", {"תפוח אגס"}),
    ],
)
def test_signs_are_operators_only_where_prose_has_none(index_of, query, found):
    assert set(ids(index_of("תפוח", "תפוח אגס", "אגס", "שזיף", "5").search(query))) == found


def test_a_star_follows_readings_and_final_letters(index_of):
    index = index_of("וכשהחשבונות", "החשבון", "המשפט", "ושפטו", "ב-Google")
    assert set(ids(index.search("חשבון*"))) == set(ids(index.search("חשבונ*"))) == {"וכשהחשבונות", "החשבון"}
    assert ids(index.search("שפט*")) == ["ושפטו"]
    assert ids(index.search("goo*")) == ["ב-Google"]


def test_a_star_says_when_it_meets_its_cap(index_of, monkeypatch):
    monkeypatch.setattr(matching, "MOST_STARTING", 2)
    index = index_of("abcdef", "abc", "abcd")
    with pytest.warns(UserWarning, match="2 shortest"):
        assert set(ids(index.search("ab*"))) == {"abc", "abcd"}
    with warnings.catch_warnings(action="error"):
        assert len(index.search("abcd*")) == 2


@pytest.mark.parametrize(
    ("typed", "corrected"),
    [
        ("עקבניות", "עגבניות"),
        ("מלפפןו", "מלפפון"),
        ("תלוויזיה ישנה", "טלוויזיה ישנה"),
        ('"סלת עגבניות" -בצל', '"סלט עגבניות" -בצל'),
        ("חטולים AND סלט", "חתולים AND סלט"),
        ("printre", "printer"),
        ("kimchi", None),
        ("j,ukho", "חתולים"),
        ("xky gdcbhu,?", "סלט עגבניות?"),
        ("פרןמאקר", "printer"),
        ("סלט -עקבניות", None),
        ("2025", None),
        ("סלט NOT j,ukho", None),
        ("pritner", "printer"),
        ("priter", "printer"),
        ('ng"n', 'מע"מ'),
    ],
)
def test_a_word_that_finds_nothing_is_corrected(index_of, typed, corrected):
    index = index_of("סלט עגבניות ומלפפון", "החתול ישן", "טלוויזיה", "printer 2024", 'מע"מ')
    hits = index.search(typed, correct=True)
    assert hits.corrected == corrected
    assert hits == index.search(corrected or typed)
    assert index.search(typed).corrected is None


def test_the_rest_of_the_query_chooses_among_near_words(index_of):
    index = index_of("הגמל חצה את המדבר", "הספינה עגנה בנמל", "הנמל נסגר", *map(str, range(30)))
    assert index.search("הקמל במדבר", correct=True).corrected == "הגמל במדבר"
    assert index.search("הקמל ספינות", correct=True).corrected == "הנמל ספינות"


def test_a_tree_and_another_language_are_corrected(index_of):
    hits = index_of("החתול ישן").search(Widener().for_index("חטול"), correct=True)
    assert (ids(hits), hits.corrected) == (["החתול ישן"], "חתול")
    assert ids(index_of("Einfuhr und -export", lexicon=Decomposer("de")).search("Einfuhr und -export"))
    assert ids(index_of("das Krankenhaus", lexicon=Decomposer("de")).search("Krankenhuas", correct=True))


def test_the_command_suggests_or_corrects(index_of, tmp_path):
    index_of("החתול ישן")
    plain, corrected = (run("search", tmp_path / "index", "חטול", *more) for more in ((), ("--correct",)))
    assert (plain.stdout, plain.stderr) == ("", "did you mean: חתול  (--correct searches for that)\n")
    assert ("[החתול]" in corrected.stdout, corrected.stderr) == (True, "searched for: חתול\n")
    assert json.loads(run("search", tmp_path / "index", "חטול", "--correct", "--json").stdout)["corrected"] == "חתול"
    assert run("search", tmp_path / "index", "חתול").stderr == ""


def test_a_bag_of_terms_has_other_spellings_with_less_weight(analyzer):
    assert [(term.text, term.end, term.weight) for term in analyzer.terms("Wi-Fi")][2] == ("wifi", 5, 0.3)
    assert set(analyzer("טפול")) & set(analyzer("טיפול"))
    assert set(analyzer('עו"ד')).isdisjoint(analyzer("עוד"))


def test_a_medial_last_letter_means_an_acronym(hebrew):
    assert (hebrew.stem("מעמ", guess=True), hebrew.stem("שלומ", guess=True)[0]) == (('מע"מ',), "שלום")


def test_a_lexicon_with_no_weights_is_tolerant_too(index_of, make):
    lexicon = make([lexdb.Entry(word, word, "NOUN") for word in ("סיפור", "ספור", "ילדה", "קטנה")], "he")
    index = index_of("ספור", "ילדהקטנה", lexicon=lexicon)
    assert [ids(index.search(word)) for word in ("סיפור", "קטנה")] == [["ספור"], ["ילדהקטנה"]]


@pytest.fixture(scope="module")
def odd_index(hebrew, tmp_path_factory):
    build_index(
        [Document(text, text) for text in spelt.TEXTS], path := tmp_path_factory.mktemp("odd") / "index", hebrew
    )
    return Index(path, hebrew)


PIECES = [*"אבהומםת\"'-+*#/\\.()[] \n=1aCé\u05b8\u200b\u00ad²", "מנהל", "2024", "AND", "NEAR", "15.3."]


@given(st.lists(st.sampled_from(PIECES), max_size=12).map("".join))
def test_no_signs_make_a_query_or_a_text_fail(odd_index, analyzer, text):
    try:
        hits = odd_index.search(text, correct=True)
    except lexdb.UsageError as error:
        assert "NEAR joins" in str(error)
        return
    assert all(hit.id in spelt.TEXTS for hit in hits)
    for each in analyzer, Analyzer(exact=False, function_words=False):
        assert fts5.match(each, text)
        json.dumps([opensearch.query(each, "text", text), opensearch.fields(each, "text", text)])
    assert len(analyzer.rerank(text, [text])) == 1
