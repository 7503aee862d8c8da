import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lexdb
from lexdb.corpus import Document, parts
from lexdb.search import Index, build_index
from lexdb.search.query.tree import Phrase, Word
from tests.search.samples import EXPECTED, HOSTILE, POLICE, TEXTS


def found(index, query, **options):
    return {hit.id for hit in index.search(query, **options)}


@pytest.fixture
def ranked(hebrew, tmp_path):
    def search(query, *texts, **options):
        corpus = [each if isinstance(each, Document) else Document(str(at), each) for at, each in enumerate(texts)]
        build_index(corpus, tmp_path / "index", hebrew)
        with Index(tmp_path / "index", hebrew) as index:
            return [hit.id for hit in index.search(query, **options)]

    return search


@pytest.mark.parametrize("query", EXPECTED)
def test_query_finds(index, query):
    assert found(index, query) == EXPECTED[query]
    assert found(index, query, ngrams=False) == EXPECTED[query]


def test_epsilon_is_chosen_at_query_time(index):
    assert found(index, "משטרה", epsilon=0) == POLICE | {"regime", "stern"}
    assert found(index, "משטרה", epsilon=0.5) == POLICE


def test_features_and_roots(index):
    assert found(index, "כתבנו", where="Tense=Past") == {"wrote"}
    assert found(index, "כתבנו", where="Tense=Fut") == set()
    assert found(index, "מכתב") == {"wrote"}
    assert found(index, "מכתב", root=True) == {"wrote", "writes"}


def test_one_quoted_word_is_exact(index):
    assert found(index, '"המשטרה"') == {"arrest"}
    assert found(index, "=משטרת") == {"pointed"}


def test_alternatives_match_in_a_words_place(index):
    school = Phrase((Word("בית"), Word("ספר")))
    assert found(index, Word("קרנף", alternatives=(Word("שיר"), school))) == {"writes", "pointed"}


@pytest.mark.parametrize(
    ("query", "name", "marked"),
    [
        ("ישראל", "pointed", ["יִשְׂרָאֵל"]),
        ('"בית ספר"', "pointed", ["בְּבֵית־הַסֵּפֶר"]),
        ('ב"בית ספר"', "pointed", ["בְּבֵית־הַסֵּפֶר"]),
        ('"חשוד חקירה" משטרה', "arrest", ["המשטרה", "חשוד, והחקירה"]),
        ('צה"ל', "silence", ["צה״ל"]),
    ],
)
def test_highlights_cover_the_right_letters(index, query, name, marked):
    snippet = next(hit.snippet for hit in index.search(query) if hit.id == name)
    assert [TEXTS[name][snippet.start + start : snippet.start + end] for start, end in snippet.highlights] == marked


def test_a_long_file_is_one_hit_with_offsets_into_the_whole(hebrew, tmp_path, monkeypatch):
    monkeypatch.setattr(parts, "PART", 500)
    text = "😀 שורה ראשונה של שיר\n" * 4000 + "והמשטרה באה\n"
    (tmp_path / "long.txt").write_text(text, encoding="utf-8")
    build_index(tmp_path / "long.txt", tmp_path / "index", hebrew)
    with Index(tmp_path / "index", hebrew) as index:
        assert len(index) == len(index.search("שיר")) == 1
        (hit,) = index.search("משטרה")
    ((start, end),) = hit.snippet.highlights
    assert text[hit.snippet.start + start : hit.snippet.start + end] == "והמשטרה"


def test_a_snippet_reaches_the_end_of_a_long_text(hebrew, tmp_path):
    build_index(Document("1", "\n".join(TEXTS.values()) + "!"), tmp_path / "index", hebrew)
    with Index(tmp_path / "index", hebrew) as index:
        assert index.search("pepper")[0].snippet.marked().endswith("Salt AND [pepper]!")


def test_a_snippet_keeps_the_signs_at_its_edges_but_not_the_spaces(hebrew, tmp_path):
    build_index(Document("1", " (גשם) "), tmp_path / "index", hebrew)
    with Index(tmp_path / "index", hebrew) as index:
        assert index.search("גשם")[0].snippet == ("(גשם)", 1, ((1, 4),))


def test_a_number_matches_with_or_without_its_commas(ranked):
    assert sorted(ranked("12000", "כ-12,000", "12000", "1,2000")) == ["0", "1"]


def test_an_unknown_name_is_found_behind_a_prefix(ranked):
    assert ranked("זרבובלסקי", "ולזרבובלסקי") == ["0"]


def test_a_foreign_name_matches_however_its_accents_are_encoded(ranked):
    assert ranked("zoë", "Zoe\u0308") == ["0"]


def test_question_words_count_for_little(ranked):
    assert ranked("מדוע גשר", "מדוע לא", "גשר ארוך", "גשר קצר", ngrams=False)[-1] == "0"


def test_close_words_rank_first(ranked):
    filler = " עץ" * 30
    assert ranked("כלב חתול", f"כלב{filler} חתול", f"כלב חתול{filler}", ngrams=False) == ["1", "0"]


def test_a_title_outweighs_the_text(ranked):
    assert ranked("כלב", Document("text", "כלב", "עץ"), Document("title", "עץ", "כלב")) == ["title", "text"]


def test_likeness_reorders_but_makes_no_hit(ranked):
    texts = "העיר גדלה", "העיר נוסדה", "נוסדה"
    assert ranked("עיר ייסוד", *texts, ngrams=False) == ["0", "1"]
    assert ranked("עיר ייסוד", *texts) == ["1", "0"]


def test_a_hit_on_the_subject_of_the_best_one_rises(ranked):
    texts = "כלב חתול עכבר וטרינר חיסון", "עכבר מקלדת מסך", "עכבר וטרינר חיסון", "וטרינר חיסון"
    assert ranked("כלב חתול עכבר", *texts, ngrams=False) == ["0", "1", "2"]
    assert ranked("כלב חתול עכבר", *texts) == ["0", "2", "1"]
    assert ranked("כלב עכבר", *texts) == ["0", "1", "2"]


def test_ten_hits_unless_more_are_asked_for(ranked):
    assert len(ranked("כלב", *["כלבים"] * 70)) == 10
    assert len(ranked("כלב", *["כלבים"] * 70, limit=10**12)) == 70


PIECES = [*HOSTILE, *EXPECTED, "OR", "NOT", "NEAR", "NEAR/2", "(", ")", "=", "-", ",", "'", "\ud800"]


@settings(max_examples=200)
@given(st.lists(st.sampled_from(PIECES), max_size=6), st.sampled_from([" ", ""]))
def test_nothing_typed_is_a_syntax_error(index, pieces, space):
    try:
        assert found(index, space.join(pieces)) <= TEXTS.keys()
    except lexdb.Error as error:
        assert "NEAR joins" in str(error)


@pytest.mark.parametrize(
    "options", [{"limit": 0}, {"epsilon": 2}, {"epsilon": float("nan")}, {"where": "=="}, {"where": "Tense=past"}]
)
def test_bad_options_are_refused(index, options):
    with pytest.raises(lexdb.Error):
        index.search("שיר", **options)
