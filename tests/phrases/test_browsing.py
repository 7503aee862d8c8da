import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lexdb
from lexdb import Entry
from lexdb.phrases import compound, lemmas


def names(lexicon, condition):
    return [each.lemma for each in lemmas(lexicon, condition)]


@pytest.mark.parametrize(
    ("condition", "expected"),
    [
        ("meksi*", "Meksikanac Meksikanka Meksiko meksički"),
        ("МЕКСИК*", "Meksikanac Meksikanka Meksiko"),
        ("*anje", "održavanje sagorevanje"),
        ("m*a and NOUN", "medicina mehanizacija"),
        ("+Zool and not (j* or *j)", "lopataš medved"),
        ("marker=Col or lemma=sneg", "beo crn sneg"),
        ("PROPN Gender=Fem not Number=Plur", "Ana Puebla Srbija"),
        ("like=motor", "aparat motor proizvod"),
        ("zz*", ""),
    ],
)
def test_conditions(serbian, condition, expected):
    assert names(serbian, condition) == expected.split()


def test_no_condition_lists_every_lemma(serbian):
    assert len(set(names(serbian, ""))) == serbian.info.lemmas


def test_classes(make, serbian, hebrew):
    phrases = make(
        [e for each in ("beli medved", "Novi Sad", "lekar iz sela") for e in compound(serbian, each).entries]
    )
    assert names(phrases, "class=NC_AXN") == ["beli medved"]
    assert names(phrases, "class=NC_AXN*") == ["Novi Sad", "beli medved"]
    assert names(phrases, '"lekar iz*"') == ["lekar iz sela"]
    found = names(hebrew, "מחש* class=noun-im root=חשב")
    assert "מחשב" in found
    assert "מחשבה" not in found


def test_the_users_words_are_listed(serbian_path, write):
    with lexdb.open(serbian_path, user=write("word\tpos\nmedenjak\tNOUN\n", "words.tsv")) as lexicon:
        assert names(lexicon, "med* NOUN") == ["medicina", "medved", "medenjak"]


@settings(max_examples=50)
@given(st.text("mMbeдаsš", min_size=1, max_size=2))
def test_a_range_gives_what_a_scan_gives(serbian, beginning):
    assert names(serbian, f"{beginning}*") == names(serbian, f"not not {beginning}*")


def test_a_search_by_beginning_does_not_scan(make):
    lexicon = make(Entry(word, word, "NOUN") for word in (f"w{number * 7919:09}" for number in range(20_000)))
    index, read = lexicon._snapshot.lemma_index, []

    class Counting:
        def lexemes(self, number):
            read.append(number)
            return index.lexemes(number)

        cells = staticmethod(index.cells)

    lexicon._snapshot.lemma_index = Counting()
    assert len(names(lexicon, "(w1000* or w0500*) and NOUN")) == len(read) == 26


@pytest.mark.parametrize(
    ("condition", "reason"),
    [("(NOUN", "not closed"), ("NOUN or", "missing"), ("Gendr=Fem", "no feature 'Gendr'"), ("like=zz", "no lemma")],
)
def test_a_bad_condition_is_refused_at_once(serbian, condition, reason):
    with pytest.raises(lexdb.Error, match=reason):
        lemmas(serbian, condition)
