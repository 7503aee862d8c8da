"""The shipped profiles, and those that users write."""

import unicodedata

import pytest

from lexdb import Entry

ARABIC = [
    Entry("كِتَاب", "كتاب", "NOUN"),
    Entry("كتابه", "كتاب", "NOUN", "Person[psor]=3"),
    Entry("يكتب", "كتب", "VERB", "Aspect=Imp"),
    Entry("ذهب", "ذهب", "VERB", "Aspect=Perf"),
    Entry("أحمد", "أحمد", "PROPN"),
]
ITALIAN = """
language = "it"
[folding]
drop = ["\\u0300-\\u0301"]
[folding.characters]
"’" = "'"
[prefixes.table]
"e? l'|dell'" = "article"
[masks]
"VERB" = "bare"
"""


@pytest.mark.parametrize("word", ["وبالكتاب", "للكتاب", "فكتاب", "الْكِتَابُ", "الكتـــاب", "ﺍﻟﻜﺘﺎﺏ", "وبكتابه"])
def test_arabic_takes_off_proclitics_and_marks(make, word):
    assert make(ARABIC, "ar").stem(word) == ("كتاب",)


def test_arabic_masks_follow_the_grammar(make):
    lexicon = make(ARABIC, "ar")
    assert lexicon.stem_many(["وسيكتب", "وذهب", "لاحمد"]) == [("كتب",), ("ذهب",), ("أحمد",)]
    assert not any(lexicon.stem_many(["اليكتب", "الذهب", "بيكتب", "سذهب", "سكتاب", "الكتابه", "لالكتاب"]))


@pytest.mark.parametrize(
    ("language", "form", "lemma", "words"),
    [
        ("ru", "ёлками", "ёлка", "елками ЁЛКАМИ ёлка́ми"),
        ("ru", "еще", "еще", "ещё"),
        ("sr", "ljubavi", "ljubav", "љубави Љубави LJUBAVI Ljubavi ǉubavi"),
        ("sr-Cyrl", "Ђорђа", "Ђорђе", "Đorđa ĐORĐA ђорђа"),
        ("de", "Straßen", "Straße", "STRASSEN strassen STRAẞEN"),
        ("deu", "Häuser", "Haus", "häuser HÄUSER"),
        ("es", "niños", "niño", "Niños NIÑOS"),
        ("en_US", "café's", "café", "cafe's Café’s"),
        ("tr", "İzmir'de", "İzmir", "izmir'de İZMİR'DE"),
        (None, "Αθήνας", "Αθήνα", "αθήνας ΑΘΉΝΑΣ"),
    ],
)
def test_case_and_normal_form_never_cause_a_miss(desk, language, form, lemma, words):
    options = ["--language", language] if language else []
    for stored in (form, unicodedata.normalize("NFD", form)):
        lexicon = desk.load(f"form,lemma\n{stored},{lemma}\n", *options)
        for word in [form, *words.split()]:
            assert lexicon.stem(word) == lexicon.stem(unicodedata.normalize("NFD", word)) == (lemma,)


@pytest.mark.parametrize(
    ("language", "form", "other"),
    [("es", "año", "ano"), ("de", "schön", "schon"), ("ru", "мой", "мои"), ("und", "a", "A")],
)
def test_letters_that_tell_words_apart_stay_apart(make, language, form, other):
    assert make([Entry(form, form)], language).stem(other) == ()


def test_a_user_writes_a_profile_and_the_lexicon_keeps_it(desk):
    table = "form,lemma,pos\nacqua,acqua,NOUN\nama,amare,VERB\n"
    lexicon = desk.load(table, "--language", desk.save("it.toml", ITALIAN))
    shown = desk.save("shown.toml", desk.dump(lexicon, "--format", "profile"))
    for each in (lexicon, desk.load(desk.dump(lexicon)), desk.load(table, "--language", shown)):
        assert each.stem_many(["Dell’acqua", "el'acqua", "l'ama", "ama"]) == [("acqua",), ("acqua",), (), ("amare",)]
        assert each.info.language == "it"


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('language = "it"', "", "needs a line such as"),
        ("[masks]", "[mask]", "unknown key 'mask'"),
        ("[masks]", "[masks", "line 9"),
        ('"VERB" = "bare"', '"VERB" = "verbal"', "no attribute 'verbal'"),
        ('"VERB" = "bare"', '"verb" = "bare"', "restriction"),
        ('= "article"', "= 1", "must be a string"),
        ("e? l'", "a|b|c " * 10, "over 20,000 prefixes"),
    ],
)
def test_a_bad_profile_is_refused_with_its_cause(desk, old, new, cause):
    profile = desk.save("it.toml", ITALIAN.replace(old, new))
    desk.refuses([desk.save("words.csv", "form,lemma\na,b\n"), "--language", profile], "it.toml", cause)
