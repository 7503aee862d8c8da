import pytest

import lexdb
from lexdb.cli import main
from lexdb.loaders import load
from lexdb.phrases import compound, find, inflect, read_compounds, to_delac, to_delacf
from tests.support import ROOT

PHRASES = ["beli medved", "lekar opšte prakse", "Novi Sad", "crno-beli medved", "radio-aparat", "lekar (opšte prakse)"]


def stored(make, lexicon, phrases):
    return make([entry for each in phrases for entry in compound(lexicon, each).entries], lexicon.info.language)


def found_in(lexicon, text):
    found = find(lexicon, text)
    assert all(text[each.start : each.end] == each.text for each in found)
    return [(each.text, each.lemma) for each in found]


def test_the_entry_and_its_forms(serbian):
    entry = compound(serbian, "belog medveda")
    assert to_delac(serbian, entry) == "beli(beo.A:adms1g) medved(medved.N:ms1v),NC_AXN+Comp+Zool"
    assert "beloga medveda,beli medved.N+NC_AXN+Comp+Zool:ms4v" in to_delacf(serbian, entry)


def test_words_get_their_classes_from_a_delas(tmp_path, write):
    sources = [ROOT / "lexdb/languages/sr/sample.txt", write("beo,A38\nmedved,N2+Zool\n")]
    main(["build", *map(str, sources), "--language", "sr", "-o", str(tmp_path / "sr.lexdb")])
    with lexdb.open(tmp_path / "sr.lexdb") as lexicon:
        line = to_delac(lexicon, compound(lexicon, "beli medved"))
    assert line == "beli(beo.A38:adms1g) medved(medved.N2:ms1v),NC_AXN+Comp+Zool"


def test_a_plural_headword_stays_plural(serbian):
    assert compound(serbian, "domaći proizvodi")[:2] == ("domaći proizvodi", "NC_AXN3")


def test_a_written_delac_reads_back(serbian, hebrew, write):
    for lexicon, phrases in (serbian, PHRASES), (hebrew, ["בית ספר", "ועדה מקומית", "תל אביב"]):
        made = [compound(lexicon, each) for each in phrases]
        again = read_compounds(lexicon, write("\n".join(to_delac(lexicon, each) for each in made)))
        assert [each[:-1] for each in again] == [each[:-1] for each in made]


def test_a_written_delacf_loads(serbian, write, tmp_path):
    path = write("\n".join(line for each in PHRASES for line in to_delacf(serbian, compound(serbian, each))))
    assert {(entry.form, entry.lemma) for entry in load(path)} == {
        (form, each) for each in PHRASES for form in inflect(serbian, each).forms
    }


def test_a_delac_in_belgrade_spelling_sets_class_and_markers(serbian, write):
    text = "/ a comment\r\nkucxni(kucxni.A2:adms1g) lekar(lekar.N2:ms1v),NC_AXN3+N+Comp+Med   //GP\r\n"
    (entry,) = read_compounds(serbian, write(text, encoding="utf-16"))
    assert entry[:3] == ("kućni lekar", "NC_AXN3", ("N", "Comp", "Med"))
    assert {form.features["Number"] for form in entry.paradigm} == {"Sing"}


def test_a_delac_chooses_among_lemmas(make, write):
    entries = [
        lexdb.Entry(form, lemma, "NOUN", f"Case={case}|Number=Sing")
        for lemma, other in (("sto", "stola"), ("stot", "stota"))
        for form, case in (("sto", "Nom"), (other, "Gen"))
    ]
    lexicon = make(entries, "sr")
    for lemma, form in ("sto", "TV stola"), ("stot", "TV stota"):
        (entry,) = read_compounds(lexicon, write(f"TV sto({lemma}.N:ms1q),NC_2XN"))
        assert entry.paradigm[1].text == form


@pytest.mark.parametrize(
    ("line", "reason"),
    [
        ("medved", "this has 1"),
        ("izvoz, uvoz", "list of keywords"),
        ("beli medved,NC_AXNr", "no class NC_AXNr; the nearest is NC_AXN"),
        ("beli medved,NC_N4X", "do not fit"),
        ("beli(beo.A:adms1g) medved(medved.N:ms1v)", "expected a class"),
    ],
)
def test_a_bad_line_stops_or_is_skipped(serbian, write, line, reason):
    path = write(f"Novi Sad\n{line}\nbeli medved\nbelog medveda\n")
    with pytest.raises(lexdb.SourceError, match=f":2: .*{reason}"):
        list(read_compounds(serbian, path))
    warnings = []
    kept = read_compounds(serbian, path, skip_bad=True, warn=warnings.append)
    assert [each.lemma for each in kept] == ["Novi Sad", "beli medved"]
    assert len(warnings) == 1


def test_a_phrase_without_a_class_is_kept_with_a_warning(serbian, write):
    with pytest.warns(UserWarning, match="only this form"):
        (entry,) = read_compounds(serbian, write("od i sa"))
    assert to_delac(serbian, entry) == "od i sa,FIXED+Comp"


def test_stored_phrases_have_exactly_the_inflected_forms(make, serbian, hebrew):
    for lexicon, phrase in (serbian, "lekar opšte prakse"), (hebrew, "בית ספר"), (hebrew, "ועדה מקומית"):
        phrases, forms = stored(make, lexicon, [phrase]), inflect(lexicon, phrase).forms
        assert set(phrases.expand(phrase)) == set(forms)
        assert set(phrases.stem_many(forms)) == {(phrase,)}


def test_the_longest_phrase_wins(make, serbian):
    phrases = stored(make, serbian, ["prosečna plata", "prosečna plata u Srbiji", "plata lekara", "beli medved"])
    assert found_in(phrases, "O PROSEČNOJ plati u Srbiji, просечне плате у селу i prosečna plata lekara.") == [
        ("PROSEČNOJ plati u Srbiji", "prosečna plata u Srbiji"),
        ("просечне плате", "prosečna plata"),
        ("prosečna plata", "prosečna plata"),
    ]
    assert found_in(phrases, "belog\r\n  medveda") == [("belog\r\n  medveda", "beli medved")]
    assert found_in(phrases, "beli, medved; beli. Medved; beli\n\nmedved; beli medvedić; debeli medved") == []


def test_hebrew_phrases_are_found_behind_prefixes(make, hebrew):
    phrases = stored(make, hebrew, ["בית ספר", "בית לבן"])
    assert found_in(phrases, "ובבתי־הספר, בבַּיִת הַלָּבָן, בהבית הלבן והבית ספר") == [
        ("ובבתי־הספר", "בית ספר"),
        ("בבַּיִת הַלָּבָן", "בית לבן"),
    ]


def test_the_users_own_phrases_are_found(write):
    with lexdb.open(user=write("word\tlemma\nניו יורק סיטי\tניו יורק\n", "words.tsv")) as lexicon:
        assert found_in(lexicon, "גרתי בניו יורק סיטי") == [("בניו יורק סיטי", "ניו יורק")]
