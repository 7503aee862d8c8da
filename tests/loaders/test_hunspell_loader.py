"""Hunspell's features, each on a small dictionary. The `hunspell` program confirms what every case expects."""

import gzip
import os
import shutil
import subprocess

import pytest

from lexdb.loaders import load
from tests.support import require

PLURAL = "SFX S Y 1; SFX S 0 s ."
UN = "PFX U Y 1; PFX U 0 un ."
# The lines of the .aff and of the .dic; words that are right, with a colon before a stem to check; and wrong words.
CASES = {
    "conditions": (
        "SFX S Y 3; SFX S y ies [^aeiou]y; SFX S 0 s [aeiou]y; SFX S 0 es .x; PFX I Y 1; PFX I 0 im [mp]",
        "fly/S; boy/S; box/S; x/S; pure/I; kind/I",
        "flies:fly boys:boy boxes:box impure:pure",
        "flys boies xes imkind",
    ),
    "cross products": (
        f"{UN}; {PLURAL}; SFX D N 1; SFX D 0 ed .",
        "lock/USD",
        "unlock locks unlocks:lock locked",
        "unlocked",
    ),
    "two suffixes": (
        f"{UN}; {PLURAL}; SFX A Y 1; SFX A 0 able/SU .",
        "drink/A",
        "drinkable drinkables:drink undrinkable undrinkables",
        "drinks undrink",
    ),
    "a prefix that the second suffix allows": (
        f"{UN}; SFX I N 1; SFX I 0 ize/A .; SFX A Y 1; SFX A e able/U e",
        "real/I",
        "realize unrealizable:real",
        "unreal unrealize",
    ),
    "two prefixes": (
        "COMPLEXPREFIXES; PFX A Y 1; PFX A 0 re/U .; " + UN,
        "do/A",
        "redo unredo",
        "undo reundo",
    ),
    "long flags": ("FLAG long; SFX Ab Y 1; SFX Ab 0 s .", "cat/XxAb; dog/xAbx", "cats:cat dog", "dogs"),
    "numbers as flags": ("FLAG num; SFX 12 Y 1; SFX 12 0 s .", "cat/7,12; dog/1,2", "cats:cat", "dogs"),
    "letters as flags": ("FLAG UTF-8; SFX ü Y 1; SFX ü 0 s .", "cat/ü; dog/ö", "cats:cat", "dogs"),
    "aliases": (
        f"AF 2; AF S; AF SU; AM 1; AM st:mouse; {PLURAL}; {UN}",
        "cat/1; tie/2; mice\t1",
        "cats unties mice:mouse",
        "uncat",
    ),
    "circumfixes": (
        "CIRCUMFIX X; PFX G Y 1; PFX G 0 ge/X .; SFX T Y 2; SFX T en t/GX en; SFX T en e en",
        "sagen/T",
        "gesagt:sagen sage",
        "sagt gesage gesagen",
    ),
    "NEEDAFFIX": (
        f"NEEDAFFIX N; {PLURAL}; SFX E Y 1; SFX E 0 er/NS .",
        "scissor/NS; pli/E",
        "scissors pliers",
        "scissor plier",
    ),
    "FORBIDDENWORD": (f"FORBIDDENWORD F; {PLURAL}", "sheep/S; sheeps/F; foo/FS", "sheep", "sheeps foo foos"),
    "ONLYINCOMPOUND": (f"ONLYINCOMPOUND O; {PLURAL}", "cran/OS; cat/S", "cats", "cran crans"),
    "FULLSTRIP": ("FULLSTRIP; SFX P Y 1; SFX P go went go", "go/P; forgo/P", "went:go forwent", "gowent"),
    "no FULLSTRIP": ("SFX P Y 1; SFX P go went go", "go/P; forgo/P", "forwent", "went"),
    "ICONV": (f"ICONV 2; ICONV ş ș; ICONV qq ț; {PLURAL}", "șaț/S", "şaqqs:șaț șaț", "sat"),
    "IGNORE": (f"IGNORE ḥ; {PLURAL}", "caḥt/S", "cats:cat ḥcaḥts", "cas"),
    "stems": (f"{PLURAL}", "feet st:foot is:plural; go/S po:verb", "feet:foot gos:go", "foot"),
}


def save(desk, rules, words, encoding="UTF-8", name="test"):
    words = words.split("; ")
    desk.save(f"{name}.aff", "\n".join([f"SET {encoding}", *rules.split("; "), ""]).encode(encoding))
    return desk.save(f"{name}.dic", "\n".join([str(len(words)), *words, ""]).encode(encoding))


@pytest.mark.parametrize("tabled", [False, True], ids=["spelt out", "prefix table"])
@pytest.mark.parametrize("name", CASES)
def test_right_words_are_found_and_wrong_ones_are_not(desk, monkeypatch, name, tabled):
    rules, words, good, wrong = CASES[name]
    monkeypatch.setattr("lexdb.loaders.hunspell._would_blow_up", lambda *_: tabled)
    lexicon = desk.build(save(desk, rules, words))
    for word, _, stem in (item.partition(":") for item in good.split()):
        assert lexicon.stem(word) == (stem,) if stem else lexicon.stem(word), word
    assert [word for word in wrong.split() if lexicon.stem(word)] == []
    assert desk.warnings == ""


@pytest.mark.parametrize("name", CASES)
def test_hunspell_itself_agrees_with_the_case(desk, name):
    require(shutil.which("hunspell"), "hunspell")
    rules, words, good, wrong = CASES[name]
    save(desk, f"WORDCHARS ḥşșț; {rules}", words)
    asked = [item.partition(":")[0] for item in good.split()] + wrong.split()
    command, environment = ["hunspell", "-i", "utf-8", "-d", "./test", "-l"], os.environ | {"LC_ALL": "C.UTF-8"}
    refused = subprocess.check_output(command, input="\n".join(asked), encoding="utf-8", env=environment)
    assert refused.split() == wrong.split()


def test_fields_become_features(desk):
    lexicon = desk.build(save(desk, "SFX S Y 1; SFX S 0 s . is:plural", r"cat/S po:noun xy:pet; a\/b; New York"))
    assert [(each.pos, str(each.features)) for each in lexicon.analyze("cats")] == [
        ("NOUN", "Hunspell=xy:pet|Number=Plur")
    ]
    assert lexicon.stem_many(["a/b", "new york"]) == [("a/b",), ("New York",)]


@pytest.mark.parametrize(("encoding", "word"), [("KOI8-R", "кот"), ("ISO8859-2", "żółw"), ("ISO8859-8", "ספר")])
def test_legacy_encodings(desk, encoding, word):
    lexicon = desk.build(save(desk, f"SFX S Y 1; SFX S 0 {word[0]} .", f"{word}/S", encoding))
    assert lexicon.stem(word + word[0]) == (word,)


def test_hebrew_prefixes_stay_in_the_prefix_table(desk, make):
    rules = "PFX a N 3; PFX a 0 ה .; PFX a 0 וכשה .; PFX a 0 ו .; PFX b N 1; PFX b 0 ו ."
    lexicon = desk.build(save(desk, rules, "ספר/a; הלך/b", name="he_IL"))
    assert lexicon.info.entries == 2
    assert [(each.prefix, each.lemma) for each in lexicon.analyze("וכשהספר")] == [("וכשה", "ספר")]
    assert lexicon.stem_many(["והלך", "ההלך"]) == [("הלך",), ()]
    assert desk.load(desk.dump(lexicon)).expand("ספר") == lexicon.expand("ספר")
    assert make(load("he_IL.dic"), "und").stem("וכשהספר") == ("ספר",)


def test_what_a_list_cannot_hold_gets_one_warning(desk):
    lexicon = desk.build(save(desk, "COMPOUNDFLAG C; KEEPCASE K", "foot/C; ball/C"))
    assert lexicon.stem_many(["foot", "football"]) == [("foot",), ()]
    [warning] = desk.warnings.splitlines()
    assert "compounding (COMPOUNDFLAG)" in warning
    assert "KEEPCASE" in warning


@pytest.mark.parametrize("names", ["test", "test.aff", "test.dic.gz", "test.aff test.dic.gz"])
def test_either_file_names_the_dictionary(desk, tmp_path, names):
    words = tmp_path / save(desk, PLURAL, "cat/S")
    desk.save("test.dic.gz", gzip.compress(words.read_bytes()))
    words.unlink()
    lexicon = desk.build(*names.split())
    assert (lexicon.stem("cats"), len(lexicon.info.sources)) == (("cat",), 1)


def test_half_a_dictionary_asks_for_the_other(desk, tmp_path):
    save(desk, PLURAL, "cat/S")
    (tmp_path / "test.aff").rename("rules")
    desk.refuses(["test.dic"], "--affixes")
    assert desk.build("test.dic", "--affixes", "rules").stem("cats") == ("cat",)


@pytest.mark.parametrize(
    ("rules", "words", "cause"),
    [
        ("SFX S Y 2; SFX S 0 s .", "cat/S", "test.aff:2: this SFX table lacks 1"),
        (f"{PLURAL}; SFX S 0 es .", "cat/S", "test.aff:4: expected a header"),
        (f"AF 1; AF S; {PLURAL}", "cat/1; dog/2", "test.dic:3: '2' is not the number"),
    ],
)
def test_a_bad_line_is_named(desk, rules, words, cause):
    desk.refuses([save(desk, rules, words)], cause)
