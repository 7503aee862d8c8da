import pytest

import lexdb
from lexdb.corpus import Document, concordance, count_by, count_words, parts
from tests.support import run_json

CORPUS = [
    Document("a", "הילדים כתבו מכתב, וכתבו שיר.", "מכתבים"),
    Document("b", "היא כּוֹתֶבֶת יפה"),
]


def test_occurrences_are_grouped_by_form(hebrew):
    wrote, writes = concordance(hebrew, "כתב", CORPUS, width=1, where="VERB")
    assert (wrote.form, writes.form) == ("כתבו", "כותבת")
    assert wrote.occurrences == [
        ("a", "text", 1, 7, 11, "הילדים ", "כתבו", " מכתב"),
        ("a", "text", 3, 18, 23, "מכתב, ", "וכתבו", " שיר"),
    ]
    assert writes.occurrences[0].word == "כּוֹתֶבֶת"


def test_a_root_gathers_its_lemmas_in_titles_too(hebrew):
    forms = concordance(hebrew, "כתב", CORPUS, root=True)
    assert {form.form: form.occurrences[0].field for form in forms if form.lemma == "מכתב"} == {
        "מכתבים": "title",
        "מכתב": "text",
    }


def test_places_count_from_the_start_of_a_long_file(hebrew, tmp_path, monkeypatch):
    monkeypatch.setattr(parts, "PART", 100)
    text = "שורה של שיר\n" * 10_000 + "הכלב\n"
    (tmp_path / "long.txt").write_text(text, encoding="utf-8")
    ((_, _, (found,)),) = concordance(hebrew, "כלבים", tmp_path / "long.txt")
    assert (found.position, text[found.start : found.end]) == (30_000, "הכלב")


def test_counts(hebrew):
    words = count_words(hebrew, [Document("a", "מכתב המכתבים כתבנו ויכתבו בירושלים")])
    assert count_by(hebrew, words, "lemma") == {"מכתב": 2, "כתב": 2, "ירושלים": 1}
    assert count_by(hebrew, words, "root")["כתב"] == 4
    assert count_by(hebrew, words, "pos") == {"NOUN": 2, "VERB": 2, "PROPN": 1}
    with pytest.raises(lexdb.Error, match="lemma, root"):
        count_by(hebrew, words, "colour")


def test_words_without_a_root_are_listed_last():
    rows = run_json("count", "-", "--by", "root", stdin="1 2 3 מכתב")
    assert rows == [{"root": "כתב", "count": 1}, {"root": "", "count": 3}]


@pytest.mark.parametrize(("lemma", "where"), [("", None), ("כלב גדול", None), ("כתב", "Tense=past")])
def test_what_can_never_occur_is_refused(hebrew, lemma, where):
    with pytest.raises(lexdb.Error, match=r"one word|no word"):
        concordance(hebrew, lemma, CORPUS, where=where)


def test_the_command_gives_one_object_for_each_form():
    (form,) = run_json("concordance", "מכתב", "-", stdin="המכתבים ומכתבים")
    assert (form["form"], form["count"], [each["start"] for each in form["occurrences"]]) == ("מכתבים", 2, [0, 8])
