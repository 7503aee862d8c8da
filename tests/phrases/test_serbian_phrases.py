import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lexdb
from lexdb.phrases import compound, inflect, to_delac, transliterate
from lexdb.phrases.rule_files import built_in_path


def spellings(found, **wanted):
    return [text for text, features in found.paradigm if all(features.get(k) == v for k, v in wanted.items())]


@pytest.mark.parametrize(
    ("phrase", "class_name", "form"),
    [
        ("beli medved", "NC_AXN", "belim medvedom"),
        ("lekar opšte prakse", "NC_N4X", "lekarima opšte prakse"),
        ("motor sa unutrašnjim sagorevanjem", "NC_N6X", "motorom sa unutrašnjim sagorevanjem"),
        ("prosečna plata u Srbiji", "NC_AXN4X", "prosečnoj plati u Srbiji"),
        (
            "tehnolog održavanja poljoprivredne mehanizacije",
            "NC_N6X",
            "tehnolozi održavanja poljoprivredne mehanizacije",
        ),
        ("princ na belom konju", "NC_N6X", "prinčevima na belom konju"),
        ("udeo izvoza u domaćem proizvodu", "NC_N8X", "udelu izvoza u domaćem proizvodu"),
        ("novi motor sa novim unutrašnjim sagorevanjem", "NC_AXN8X", "novog motora sa novim unutrašnjim sagorevanjem"),
        ("stari seoski lekar", "NC_AXAXN", "starom seoskom lekaru"),
        ("jelen lopataš", "NC_NXN", "jelenima lopatašima"),
        ("Republika Srbija", "NC_NXN1", "Republici Srbiji"),
        ("Novi Sad", "NC_AXN3", "Novom Sadu"),
        ("Marko Petrović", "NC_NXN1", "Marku Petroviću"),
        ("Ana Petrović", "NC_N2X2", "Ani Petrović"),
        ("izvoz i uvoz", "NC_N3XN1", "izvozom i uvozom"),
        ("crno-beli medved", "NC_2XAXN", "crno-belog medveda"),
        ("radio-aparat", "NC_2XN", "radio aparatima"),
        ("stari sudija", "NC_AXN", "stare sudije"),
        ("noviji motor", "NC_AXN", "novijega motora"),
        ("најстаријим лекарима", "NC_AXN", "најстарији лекар"),
        ("belji konj", "NC_AXN", "beljih konja"),
        ("treća kuća", "NC_AXN", "trećoj kući"),
        ("peto selo", "NC_AXN", "petog sela"),
        ("dva bela medveda", "FIXED", "dva bela medveda"),
        ("beo kao medved", "AC_A3XN", "beli kao medvedi"),
        ("beo kao sneg", "AC_A4X", "bela kao sneg"),
    ],
)
def test_class_and_forms(serbian, phrase, class_name, form):
    found = inflect(serbian, phrase)
    assert found.class_name == class_name
    assert {phrase, form} <= set(found.forms)


def test_the_whole_paradigm(serbian):
    assert set(inflect(serbian, "beli medved").forms) == {
        *("beli medved", "belog medveda", "beloga medveda", "belom medvedu", "belome medvedu", "belomu medvedu"),
        *("beli medvede", "belim medvedom", "bela medveda"),
        *("beli medvedi", "belih medveda", "belim medvedima", "belima medvedima", "bele medvede"),
    }


def test_the_accusative_follows_animacy(serbian):
    wanted = {"Case": "Acc", "Number": "Sing"}
    assert spellings(inflect(serbian, "beli medved"), **wanted) == ["belog medveda", "beloga medveda"]
    assert spellings(inflect(serbian, "beli motor"), **wanted) == ["beli motor"]


def test_variant_endings_belong_to_their_cells(serbian):
    assert spellings(inflect(serbian, "kursna lista"), Case="Ins") == [
        "kursnom listom",
        "kursnim listama",
        "kursnima listama",
    ]
    assert spellings(inflect(serbian, "domaći proizvod"), Case="Dat", Number="Sing") == [
        "domaćem proizvodu",
        "domaćemu proizvodu",
    ]


def test_a_comparative_keeps_its_degree_and_needs_a_known_positive(serbian):
    found = inflect(serbian, "noviji motor")
    assert (found.unknown, found.structures[0].words[0].analysis.lemma) == ((), "nov")
    assert spellings(found, Case="Acc", Number="Sing") == ["noviji motor"]
    assert "novi motor" not in found.forms
    assert inflect(serbian, "moderniji motor").unknown == ("moderniji",)


def test_a_comparative_has_one_case_in_a_delac(serbian):
    assert to_delac(serbian, compound(serbian, "novijeg motora")).startswith("noviji(nov.A:bdms1) motor(")


def test_rules_may_be_in_the_code_page_of_the_language(serbian, write):
    rules = write(built_in_path("sr").read_text(encoding="utf-8"), encoding="cp1250")
    assert inflect(serbian, "kućno održavanje", rules=rules).class_name == "NC_AXN3"


def test_a_process_has_no_plural(serbian):
    assert inflect(serbian, "kućno održavanje").class_name == "NC_AXN3"
    assert inflect(serbian, "održavanje motora").class_name == "NC_N2X2"


def test_an_adjective_as_a_noun_keeps_its_gender(serbian):
    forms = inflect(serbian, "stari srpski").forms
    assert "starog srpskog" in forms
    assert "stara srpska" not in forms


def test_endings_that_the_lexicon_lacks(tmp_path):
    rows = [("moj", "DET", "mojeg", "Masc", "Gen"), ("grad", "NOUN", "grada", "Masc", "Gen")]
    rows += [("kazna", "NOUN", "kazna", "Fem", "Nom"), ("ljubav", "NOUN", "ljubavi", "Fem", "Ins")]
    entries = [
        lexdb.Entry(form, lemma, pos, f"Case={case}|Gender={gender}|Number=Sing")
        for lemma, pos, form, gender, case in rows
    ]
    lexdb.build(entries, tmp_path / "few.lexdb", "sr")
    with lexdb.open(tmp_path / "few.lexdb") as few:
        assert {"mog grada", "moga grada"} <= set(inflect(few, "mojeg grada").forms)
        assert inflect(few, "prvih kazni").lemma == "prva kazna"
        assert "prvom ljubavlju" in inflect(few, "prvom ljubavi").forms


def test_a_short_adjective_comes_only_when_it_is_given_or_judges(serbian):
    assert "crn konj" not in inflect(serbian, "crnog konja").forms
    assert {"crn konj", "crni konj"} <= set(inflect(serbian, "crn konj").forms)
    assert "nov motor" in inflect(serbian, "novog motora").forms


@pytest.mark.parametrize("phrase", ["beli medved", "lekar opšte prakse", "prosečna plata u Srbiji", "Republika Srbija"])
def test_every_form_gives_the_same_paradigm(serbian, phrase):
    found = inflect(serbian, phrase)
    for form in found.forms:
        again = inflect(serbian, form)
        assert (again.lemma, again.paradigm) == (phrase, found.paradigm), form


def test_joined_nouns_share_their_case(serbian):
    assert inflect(serbian, "izvoz i uvoz").forms == (
        "izvoz i uvoz",
        "izvoza i uvoza",
        "izvozu i uvozu",
        "izvoze i uvoze",
        "izvozom i uvozom",
    )


def test_forms_keep_the_alphabet_and_the_capitals(serbian):
    latin, cyrillic = inflect(serbian, "Kasna jesen"), inflect(serbian, "Касна јесен")
    assert "Касном јесењу" in cyrillic.forms
    assert cyrillic.forms == tuple(map(transliterate, latin.forms))
    assert "BELIM MEDVEDOM" in inflect(serbian, "BELI MEDVED").forms


def test_an_unknown_word_stays_fixed(serbian):
    found = inflect(serbian, "novi Linux motor")
    assert (found.unknown, found.class_name) == (("Linux",), "NC_A3XN")
    assert "novog Linux motora" in found.forms
    assert [word.analysis is not None for word in found.structures[0].words] == [True, False, True]
    assert inflect(serbian, "beli qwerty").forms == ("beli qwerty",)


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("izvoz, uvoz, Beograd, Srbija, 2002", "list of keywords"),
        ("beli, medved", "list of keywords"),
        ("izvoz uvoz Beograd Srbija 2002", "no rule fits"),
        ("Beograd Srbija", "no rule fits"),
        ("beli kuća", "no rule fits"),
        ("medved", "this has 1"),
        ("", "this has 0"),
        ("beli " * 6 + "medved", "this has 7"),
        ("a " * 1000, "at most 1,000 characters"),
    ],
)
def test_what_is_not_a_phrase(serbian, text, note):
    found = inflect(serbian, text)
    assert (found.class_name, found.forms) == (None, ())
    assert note in found.note


def test_every_class_that_fits_is_offered_best_first(serbian):
    assert [each.class_name for each in inflect(serbian, "država bolnica").structures] == ["NC_NXN", "NC_N2X", "NC_2XN"]


def test_a_class_can_be_set(serbian):
    assert not spellings(inflect(serbian, "beli medved", class_name="NC_AXN3"), Number="Plur")
    assert inflect(serbian, "beli medved", class_name="NC_AXN3").forms[:2] == ("beli medved", "belog medveda")
    assert "do not fit" in inflect(serbian, "beli medved", class_name="NC_N4X").note
    with pytest.raises(lexdb.Error, match="no class 'NC_Q'"):
        inflect(serbian, "beli medved", class_name="NC_Q")


def test_a_small_cache_changes_no_answer(serbian, serbian_path):
    phrases = [f"{first} {entry.form}" for entry in list(serbian.entries())[::9] for first in ("novi", "lekar")]
    with lexdb.open(serbian_path, cache_mb=0) as small:
        assert [inflect(small, each) for each in phrases] == [inflect(serbian, each) for each in phrases]


WORDS = ["beli", "belog", "bela", "medved", "medveda", "plata", "u", "sa", "i", "Srbiji", "Србија", "xq", "7", "-", ","]


@settings(max_examples=200)
@given(st.lists(st.sampled_from(WORDS), min_size=2, max_size=6))
def test_a_phrase_is_among_its_own_forms(serbian, words):
    phrase = " ".join(words)
    for structure in inflect(serbian, phrase).structures:
        assert phrase in structure.forms


@settings(max_examples=100)
@given(st.text(max_size=30))
def test_any_text_gets_a_class_or_a_reason(serbian, hebrew, text):
    for found in inflect(serbian, f"beli {text}"), inflect(hebrew, f"{text} בית"):
        assert found.forms or found.note


@pytest.mark.parametrize(
    ("latin", "cyrillic"),
    [("Ljubičasta džamija", "Љубичаста џамија"), ("NJIVA", "ЊИВА"), ("injekcija i Windows", "инјекција и Windows")],
)
def test_alphabets(latin, cyrillic):
    assert transliterate(latin) == cyrillic
    assert transliterate(cyrillic) == latin
