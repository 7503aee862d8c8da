"""Each format is told by its content, and its tags become those of Universal Dependencies."""

import bz2
import gzip
import lzma
from contextlib import nullcontext

import pytest

import lexdb
from lexdb.loaders import load
from tests.support import run


def conllu(*rows):
    """Rows of ID, FORM, LEMMA, UPOS and FEATS, split by spaces."""
    cells = (row.split(" ") for row in rows)
    return "".join("\t".join([*row[:4], "_", row[4], *"____"]) + "\n" if row[0] else "\n" for row in cells)


SAMPLES = {
    "table": "form\tlemma\tpos\tfeatures\ncafés\tcafé\tNOUN\tNumber=Plur\n",
    "jsonl": '{"form": "cafés", "lemma": "café", "pos": "NOUN", "features": {"Number": "Plur"}}\n',
    "unimorph": "café\tcafés\tN;PL\n",
    "conllu": "# sent_id = 1\n" + conllu("1 cafés café NOUN Number=Plur", ""),
    "dela": "cafés,café.N:p\n",
    "apertium": "cafés:café<n><pl>\n",
}
SAVINGS = {
    "plain": str.encode,
    "gzip": lambda text: gzip.compress(text.encode()),
    "xz": lambda text: lzma.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode()),
    "notepad": lambda text: text.replace("\n", "\r\n").encode("utf-8-sig"),
    "utf-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "utf-16 in xz": lambda text: lzma.compress(text.encode("utf-16")),
    "windows-1252": lambda text: text.encode("cp1252"),
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("name", SAMPLES)
def test_every_format_is_detected_however_it_is_saved(desk, name, saving):
    path = desk.save("source", SAVINGS[saving](SAMPLES[name]))
    with pytest.warns(match="cp1252") if saving == "windows-1252" else nullcontext():
        assert list(load(path)) == [lexdb.Entry("cafés", "café", "NOUN", "Number=Plur")]


@pytest.mark.parametrize("name", ["table", "unimorph"])
def test_a_compressed_source_comes_from_standard_input(desk, name):
    done = run("build", "-o", "piped.lexdb", stdin=gzip.compress(SAMPLES[name].encode()))
    assert (done.returncode, done.stderr) == (0, "")
    with lexdb.open("piped.lexdb") as lexicon:
        assert lexicon.stem("cafés") == ("café",)


@pytest.mark.parametrize("name", SAMPLES)
def test_a_bad_line_is_named_or_counted(desk, name):
    good = SAMPLES[name] + SAMPLES[name].splitlines(keepends=True)[-2 if name == "conllu" else -1] * 3
    line = good.count("\n") + 1
    desk.refuses_file(good + "nonsense\n", f"source:{line}:", "--skip-bad")
    assert len(desk.rows(good + "nonsense\nmore nonsense\n", "--skip-bad")) == 1
    assert f"source:{line}:" in desk.warnings
    assert "skipped 2 bad rows" in desk.warnings


def test_unimorph_keeps_the_tags_that_have_no_equivalent(desk):
    assert desk.rows("gehen\tgegangen\tV.PTCP;PST;LGSPEC1\n\nבית\tביתה\tN;SG;PSS3SF\tבית|ה\n") == {
        ("gegangen", "gehen", "VERB", "Tense=Past|UniMorph=LGSPEC1|VerbForm=Part"),
        ("ביתה", "בית", "NOUN", "Gender[psor]=Fem|Number=Sing|Number[psor]=Sing|Person[psor]=3"),
    }


@pytest.mark.parametrize("line", ['מנכ"ל\tמנכ"לים\tN;PL\n', '"מנכ""ל"\t"מנכ""לים"\t"N;PL"\n'])
def test_unimorph_may_have_been_through_a_spreadsheet(desk, line):
    assert desk.rows(line) == {('מנכ"לים', 'מנכ"ל', "NOUN", "Number=Plur")}


def test_conllu_has_fused_tokens_and_empty_nodes(desk):
    text = conllu(
        *("1-2 dámelo _ _ _", "1 da dar VERB Mood=Imp", "1.1 _ _ _ _", "2 melo él PRON _"),
        *("2.1 ve ir VERB _", "3 Ana _ PROPN _", ""),
        *("1-2 בבית _ _ _", "1 ב ב ADP _", "2 בית בית NOUN _"),
    )
    assert desk.rows(text) == {
        ("da", "dar", "VERB", "Mood=Imp"),
        ("melo", "él", "PRON", ""),
        ("dámelo", "dar", "VERB", "Joined=él|Mood=Imp"),
        ("ve", "ir", "VERB", ""),
        ("Ana", "Ana", "PROPN", ""),
        ("ב", "ב", "ADP", ""),
        ("בית", "בית", "NOUN", ""),
    }
    assert "1 of its words have no lemma" in desk.warnings


def test_an_arabic_treebank_gives_words_as_they_are_written(desk):
    text = conllu("1 الكتاب كِتاب NOUN Definite=Def", "2 الله الله PROPN Definite=Def", "3 عمل عمل NOUN Definite=Def")
    lexicon = desk.load(text[:-2] + "SpaceAfter=No\n" + conllu("4 ها هو PRON _"), "--language", "ar")
    assert lexicon.stem_many(["وبالكتاب", "للكتاب", "لعملها", "له"]) == [("كِتاب",), ("كِتاب",), ("عمل",), ()]


def test_conllu_plus_declares_its_columns(desk):
    text = "# global.columns = FORM XPOS LEMMA MISC\nכתבו\tVB\tכתב\tRoot=כתב\n"
    assert list(desk.load(text).entries()) == [lexdb.Entry("כתבו", "כתב", "", "Xpos=VB", "כתב")]


def test_dela_has_escapes_markers_comments_and_several_codes(desk):
    lines = ["/ a comment", r"3\,5,.NUM", r"U\.S\.,United States.N+PR+Toponym:p/ why", "walked,walk.V:K:I3s", "a=b,.A"]
    assert desk.rows("\n".join(lines), "--language", "en") == {
        ("3,5", "3,5", "NUM", ""),
        ("U.S.", "United States", "PROPN", "Dela=+Toponym|Number=Plur"),
        ("walked", "walk", "VERB", "Tense=Past|VerbForm=Part"),
        ("walked", "walk", "VERB", "Mood=Ind|Number=Sing|Person=3|Tense=Past"),
        ("a-b", "a-b", "ADJ", ""),
        ("a b", "a-b", "ADJ", ""),
    }


def test_dela_codes_depend_on_the_language(desk):
    line = "crnih rupa,crna rupa.N+Comp:fp2q\n"
    [(*_, serbian)], [(*_, unknown)] = desk.rows(line, "--language", "sr"), desk.rows(line)
    assert serbian == "Animacy=Inan|Case=Gen|Dela=+Comp|Gender=Fem|Number=Plur"
    assert unknown == "Dela=+Comp,2,q|Gender=Fem|Number=Plur"


def test_a_dela_of_lemmas_loads_with_a_warning(desk):
    rows = desk.rows("gato,N101\ncrna(crn.A1:aefs1g) rupa(rupa.N6:fs1q),NC_AXN+Comp\n")
    assert {row[:3] for row in rows} == {("gato", "gato", "NOUN"), ("crna rupa", "crna rupa", "NOUN")}
    assert "lemmas without their forms" in desk.warnings


APERTIUM = {
    "kuće:>:kuća<n><f><sg><gen>": ("kuće", "kuća", "NOUN", "Case=Gen|Gender=Fem|Number=Sing"),
    "ide:<:ići<vblex><odd><p3>": ("ide", "ići", "VERB", "Apertium=odd|Person=3"),
    "Anin:Anin<np><ant>+pos<adj><sg>": ("Anin", "Anin", "ADJ", "Apertium=ant,np|Number=Sing|Poss=Yes"),
    "del:de<pr>+el<det><def>": ("del", "de", "ADP", "Joined=el.det.def"),
    "took out:take<vblex><past># out": ("took out", "take out", "VERB", "Tense=Past"),
    r"a\:b:a\:b<abbr>": ("a:b", "a:b", "", "Abbr=Yes"),
}


@pytest.mark.parametrize("line", APERTIUM)
def test_apertium_lines_read_alike_alone_and_among_others(desk, line):
    assert desk.rows(f"{line}\n") == {APERTIUM[line]}
    assert desk.rows(f"{line}\n\n__REGEXP__[0-9]+:__REGEXP__[0-9]+<num>\n") == {APERTIUM[line]}
    assert "regular expressions" in desk.warnings


def test_json_lines_take_what_data_frames_write(desk):
    text = '{"Lemma": "go", "Form": "went", "pos": null, "root": NaN, "homograph": 2.0, "features": ["Tense=Past"]}'
    assert list(desk.load(text).entries()) == [lexdb.Entry("went", "go", "", "Tense=Past", "", 2)]


def test_a_wordnet_gives_its_forms_and_its_licence(desk):
    lexicon = desk.load(
        '<?xml version="1.0"?>\n<LexicalResource><Lexicon license="CC0"><LexicalEntry>'
        '<Lemma writtenForm="ox" partOfSpeech="n"/><Form writtenForm="oxen"/>'
        "</LexicalEntry></Lexicon></LexicalResource>"
    )
    assert [(each.lemma, each.pos) for each in lexicon.analyze("oxen")] == [("ox", "NOUN")]
    assert lexicon.info.sources == (("source", "CC0"),)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "no entries"),
        ("just some words\nof prose\n", "form and lemma"),
        ('[{"form": "a", "lemma": "b"}]', "jq"),
        ('{"form": "a"}', "needs the keys form and lemma"),
        ('{"form": "a", "lemma": {}}', "must be a string"),
        ('<?xml version="1.0"?><tmx/>', "translation memory"),
        ('<?xml version="1.0"?><LexicalResource>', "not XML"),
        (b"%PDF-1.7\n", "PDF"),
        (gzip.compress(SAMPLES["table"].encode() * 9)[:-12], "cut short"),
        (b"form\tlemma\na\0b\tc\n", "source:2: this is not text"),
        (f"form\tlemma\na\tb\n{'a' * 1001}\tb\n", "source:3:"),
    ],
    ids=lambda value: repr(value)[:24],
)
def test_what_is_no_dictionary_is_refused_with_its_cause(desk, content, cause):
    desk.refuses_file(content, cause)
