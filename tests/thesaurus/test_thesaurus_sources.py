import json
import random
from pathlib import Path

import pytest

import lexdb
from lexdb.thesaurus import Thesaurus, build_thesaurus, layout
from lexdb.thesaurus.formats.princeton import _identifier
from tests.support import assert_refused, require, run
from tests.thesaurus.samples import CONCEPTS, NAMES, write

OMW = """\
# A wordnet\theb\thttp://example.org/\tCC BY 4.0
00000100-n\theb:lemma\tשֻׁלְחָן
00000100-n\theb:lemma\t!מִכְתָּבָה
00000100-n\theb:def\t0\tרהיט
00000100-n\theb:exe\t0\tעל השולחן
00000200-n\theb:lemma\tGAP!
00000300-v\theb:lemma\tדִּבֵּר
00000400-n\theb:lemma\tדֶּבֶר
00000500-n\theb:lemma\tחֲדַר-אֹכֶל
"""
PRINCETON = """\
  1 The licence
00000100 06 n 02 table 0 dining_table 0 001 @ 00000200 n 0000 | a flat top; "an example"
00000200 06 n 01 furniture 0 001 ~ 00000100 n 0000 | movable things
00000600 14 n 01 table 0 000 | rows and columns
00000700 15 n 01 Paris 0 001 @i 00000200 n 0000 | a city
"""
LMF = """\
<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE LexicalResource SYSTEM "WN-LMF-1.4.dtd">
<LexicalResource>
<Lexicon id="omw-en" label="English" language="en" license="CC0">
<LexicalEntry id="a"><Lemma writtenForm="desk" partOfSpeech="n"/>
  <Sense id="a1" synset="omw-en-00000100-n"><SenseRelation relType="antonym" target="b1"/></Sense></LexicalEntry>
<LexicalEntry id="b"><Lemma writtenForm="drawer" partOfSpeech="n"/><Sense id="b1" synset="x"/></LexicalEntry>
<Synset id="omw-en-00000100-n" ili="i1"><Definition>for
  writing</Definition><SynsetRelation relType="mero_part" target="x"/></Synset>
<Synset id="x" ili="in"/>
</Lexicon>
<Lexicon id="sv" label="Svenska" language="sv" license="CC0">
<LexicalEntry id="c"><Lemma writtenForm="skrivbord" partOfSpeech="n"/><Sense id="c1" synset="sv-7"/></LexicalEntry>
<Synset id="sv-7" ili="i1"/>
</Lexicon>
</LexicalResource>
"""


@pytest.fixture
def build(tmp_path):
    def build_and_open(files, **options):
        paths = [write(tmp_path / name, text) for name, text in files.items()]
        build_thesaurus(paths, tmp_path / "out.lexdb", **options)
        return Thesaurus(tmp_path / "out.lexdb")

    return build_and_open


def reached(thesaurus, word, relation, language):
    (concept,) = thesaurus.concepts(word, language)
    return [each.words(language)[0] for each in thesaurus.related(concept, relation)]


def test_pointed_entries_meet_unpointed_lemmas(build):
    thesaurus = build({"heb.tab": OMW})
    (table,) = thesaurus.concepts("שולחן", "he")
    assert (table.words("he"), table.pos, table.gloss("he")) == (("שולחן", "מכתבה"), "NOUN", "רהיט")
    assert [each.id for word in ("דיבר", "דבר", "חדר אוכל") for each in thesaurus.concepts(word, "heb")] == [
        *("00000300-v", "00000400-n", "00000500-n")
    ]
    assert thesaurus.concept("00000200-n") is None
    assert thesaurus.info.sources == (("A wordnet", "CC BY 4.0"),)


def test_wordnets_of_three_formats_join(build, tmp_path):
    write(tmp_path / "index.noun", "table n 2 1 @ 2 0 00000600 00000100\n")
    thesaurus = build({"heb.tab": OMW, "data.noun": PRINCETON, "lmf.xml": LMF})
    (table,) = thesaurus.concepts("skrivbord", "sv")
    assert table.words("en") == ("table", "dining table", "desk")
    assert [member.source for member in table.members] == [
        *["A wordnet"] * 2,
        *["Princeton WordNet"] * 2,
        "English",
        "Svenska",
    ]
    assert table.glosses == {"he": "רהיט", "en": "a flat top"}
    assert [each.id for each in thesaurus.concepts("TABLE", "en")] == ["00000600-n", "00000100-n"]
    assert thesaurus.concepts("paris", "en")[0].pos == "PROPN"
    assert reached(thesaurus, "furniture", "hyponyms", "en") == ["table", "Paris"]
    assert reached(thesaurus, "drawer", "wholes", "en") == reached(thesaurus, "drawer", "antonyms", "en") == ["table"]


def test_debians_wordnet_gets_princetons_numbers(tmp_path):
    """The numbers on the right are those that the Open Multilingual Wordnet uses."""
    folder = Path("/usr/share/wordnet")
    require(folder.is_dir(), "wordnet-base")
    verbs = (folder / "data.verb").read_text().split("\n")
    for name in ("data.verb", "data.adj"):
        (tmp_path / name).symlink_to(folder / name)
    some = [line for line in verbs if line.startswith(("00613036", "02423183"))]
    build_thesaurus(write(tmp_path / "some", "\n".join(some)), tmp_path / "out.lexdb")
    thesaurus = Thesaurus(tmp_path / "out.lexdb")
    assert [thesaurus.concepts(word, "en")[0].id for word in ("forget", "allow")] == ["00613018-v", "02423183-v"]
    assert _identifier(folder)("01686440", "a") == "01686439-a"
    assert _identifier(tmp_path / "elsewhere")("01686440", "s") == "01686440-a"


def test_lists_of_synonyms(build):
    thesaurus = build(
        {"list.txt": "# a comment, too\ncar, auto;motor car\n\ntv, telly => television\n1\\,000, grand\n"},
        language="en",
    )
    assert thesaurus.concepts("Motor-Car", "en")[0].words("en") == ("car", "auto", "motor car")
    assert thesaurus.concepts("telly", "en")[0].words("en") == ("television",)
    assert thesaurus.concepts("grand", "en")[0].words("en") == ("1,000", "grand")
    assert thesaurus.concepts("too", "en") == ()
    assert build({"he.txt": 'צה"ל, צבא\n'}).concepts("צה״ל", "he")[0].words("he") == ('צה"ל', "צבא")


def test_names_join_cldr(build, tmp_path):
    def cldr(locale, country, zones):
        data = {"localeDisplayNames": {"territories": country}, "dates": {"timeZoneNames": {"zone": zones}}}
        return json.dumps({"main": {locale: data}})

    require(Path("/usr/share/zoneinfo/zone.tab").exists(), "tzdata")
    cities = {
        "America": {"Mexico_City": {"exemplarCity": "Мексико Сити"}},
        "Asia": {"Calcutta": {"exemplarCity": "Калкута"}},
    }
    files = {
        "names.tsv": NAMES,
        "sr.json": cldr("sr", {"MX": "Мексико", "IN": "Индија", "ZZ": "Непознат регион"}, cities),
        "en.json": cldr(
            "en", {"IN": "India", "IN-alt-variant": "Bharat"}, {"Asia": {"Calcutta": {"exemplarCity": "Kolkata"}}}
        ),
    }
    thesaurus = build(files)
    assert reached(thesaurus, "Мексико", "derived", "sr") == ["Meksikanac", "Meksikanka", "meksički"]
    assert sorted(reached(thesaurus, "Meksiko", "parts", "sr")) == ["Puebla", "Мексико Сити"]
    assert reached(thesaurus, "Bharat", "parts", "en") == ["Kolkata"]
    assert thesaurus.concepts("Meksiko Siti", "sr")[0].words("en") == ("Mexico City",)
    assert thesaurus.concept("ZZ") is None


def test_rows_join_by_id_in_any_case_and_never_by_word(build):
    thesaurus = build({"t.csv": "id,language,words\nA,en,car\na,de,Auto\n,en,bank; shore\n,en,bank; lender\n"})
    assert thesaurus.concepts("auto", "de")[0].words("en") == ("car",)
    assert [each.words("en")[1] for each in thesaurus.concepts("bank", "en")] == ["shore", "lender"]


def test_one_language_is_read_as_another(build):
    thesaurus = build({"hrv.tab": "00000100-n\thrv:lemma\tstol\n00000100-n\thbs:lemma\tсто\n"}, read_as={"hr": "sr"})
    assert thesaurus.concepts("sto", "sr")[0].words("sr") == ("stol", "сто")


def test_a_table_as_a_spreadsheet_saves_it(build, tmp_path):
    clean = build({"concepts.tsv": CONCEPTS}).concept("gp")
    rows = (
        ",".join(f'"{cell}"' for cell in line.split("\t")) for line in CONCEPTS.replace("words", "WORDS").splitlines()
    )
    path = write(tmp_path / "other" / "concepts.tsv", "My thesaurus\r\n\r\n" + "\r\n".join(rows), "utf-16")
    build_thesaurus(path, tmp_path / "saved.lexdb")
    assert Thesaurus(tmp_path / "saved.lexdb").concept("gp") == clean


def test_the_built_in_thesaurus():
    thesaurus = Thesaurus()
    car = thesaurus.concepts("מכונית", "he")[0]
    assert {"אוטו", "רכב"} <= set(car.words("he"))
    assert "car" in car.words("en")
    assert "צבא הגנה לישראל" in thesaurus.concepts('צה"ל', "he")[0].words("he")
    assert reached(thesaurus, "ירושלים", "wholes", "he") == ["ישראל"]


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("", "it is empty"),
        ("just some\nlines of prose\n", "no line has two synonyms"),
        ("car, auto\n", "source:1: the language"),
        ("א, ב\nא => ב => ג\n", "source:2: a line has one =>"),
        (OMW + "oops\n", "source:10: expected a synset"),
        (PRINCETON + "00000800 15 n 09 x 0\n", "source:6: this is not a synset"),
        (LMF.replace(' synset="x"', ""), "source:7: an element lacks"),
        (LMF[:-30], "not a wordnet in WN-LMF"),
        ("<tmx/>", "the root <tmx>"),
        (CONCEPTS.replace("NOUN", "thing"), "source:2: the part of speech"),
        (CONCEPTS.replace("\ten\t", "\tEnglish\t"), "source:3: 'English' is not a language code"),
        ('{"main": 3}', "not CLDR's"),
        ("א, " + "ב" * 300, "longer than 200"),
    ],
)
def test_a_bad_source_is_named_and_the_old_file_stays(tmp_path, text, fault):
    target = write(tmp_path / "out.lexdb", "old")
    with pytest.raises(lexdb.SourceError) as raised:
        build_thesaurus(write(tmp_path / "source", text), target)
    assert fault in str(raised.value)
    assert target.read_text() == "old"


def test_files_of_the_wrong_kind(serbian, tmp_path):
    assert_refused(run("stem", "--db", serbian / "thesaurus.lexdb", "x"), "is a thesaurus")
    for name, fault in [("sr.lexdb", "is a lexicon"), ("names.tsv", "not a thesaurus"), ("none", "no thesaurus")]:
        with pytest.raises(lexdb.FormatError, match=fault):
            Thesaurus(serbian / name)
    with pytest.raises(lexdb.UsageError, match="both a source and the output"):
        build_thesaurus(serbian / "names.tsv", serbian / "names.tsv")


def test_a_newer_format_is_refused(serbian, monkeypatch):
    monkeypatch.setattr(layout, "VERSION", 0)
    with pytest.raises(lexdb.FormatError, match="newer format"):
        Thesaurus(serbian / "thesaurus.lexdb")


def test_damage_is_noticed(serbian, tmp_path):
    whole, chance = (serbian / "thesaurus.lexdb").read_bytes(), random.Random(1)
    for number in range(20):
        data = bytearray(whole)
        data[chance.randrange(len(data))] ^= 1 << chance.randrange(8)
        (tmp_path / str(number)).write_bytes(data)
        with pytest.raises(lexdb.CorruptError):
            Thesaurus(tmp_path / str(number))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("id\tlanguage\tterms\nc\the\tבית\n", "no header row names the columns words"),
        ("words\thypernims\tid\nבית\tמבנה\tc\n", "no column 'hypernims': call it hypernyms"),
        ("בית\theb:lemma\t00000100-n\n", "holds no words"),
    ],
)
def test_a_table_that_is_slightly_wrong_is_not_misread(tmp_path, text, cause):
    with pytest.raises(lexdb.SourceError, match=cause):
        build_thesaurus(write(tmp_path / "words.tsv", text), tmp_path / "words.lexdb")
