"""The lexicon of the installed Hspell, beside what `hspell` itself says."""

import gzip
import shutil
import subprocess

import pytest

import lexdb
from tests.support import require, run

FORMS = "בית בתי ביתו שמר שמור ישמור שומרים לשמור ועדה וועדה ירושלים אבל גדולות מחשבכם"
PREFIXES = " ו ה ב ל מ ש וכש מה שב לכש ומ הב"


@pytest.fixture(scope="module")
def lexicon(tmp_path_factory):
    require(shutil.which("hspell"), "hspell")
    path = tmp_path_factory.mktemp("hspell") / "hspell.lexdb"
    done = run("build", "--format", "hspell", "-o", path)
    assert (done.returncode, done.stderr) == (0, "")
    with lexdb.open(path) as opened:
        yield opened


def test_the_whole_lexicon_is_small_and_names_its_licence(lexicon):
    assert lexicon.info.forms > 400_000
    assert lexicon.info.bytes < 1_200_000
    assert lexicon.info.sources == (("Hspell", "AGPL-3.0"),)


def test_it_accepts_the_words_that_hspell_accepts(lexicon):
    words = {prefix + form for prefix in PREFIXES.split(" ") for form in FORMS.split()}
    refused = subprocess.check_output(["hspell"], input="\n".join(words), encoding="iso8859-8").split()
    # lexdb lets ו go before any prefix, and Hspell lacks this one.
    assert {word for word in words if not lexicon.stem(word)} == words & set(refused) - {"ומלשמור"}


def test_a_prefix_chooses_among_readings(lexicon):
    readings = {(each.prefix, each.lemma, each.features.get("Tense")) for each in lexicon.analyze("וכשמחשבכם")}
    assert readings == {("וכש", "מחשב", None), ("וכשמ", "חשב", None)}
    assert "Past" in {each.features.get("Tense") for each in lexicon.analyze("וכשחשבכם")}


def test_tags_lemmas_and_infinitives(lexicon):
    assert ("בית", "NOUN", "Definite=Cons|Gender=Masc|Number=Plur") in {
        (each.lemma, each.pos, str(each.features)) for each in lexicon.analyze("בתי")
    }
    assert lexicon.stem("אולי")[0] == "אולי"
    assert "ועדה" in lexicon.stem("בוועדה")
    assert "לשמור" in lexicon.expand("שמר", "VerbForm=Inf", prefixes=False)


def test_a_missing_hspell_says_how_to_install_it(desk, monkeypatch):
    monkeypatch.setenv("PATH", "")
    desk.refuses(["--format", "hspell"], "apt-get install hspell")


def test_files_that_do_not_belong_together_are_refused(desk):
    for suffix, content in {"": "אב", ".desc": "AA\nAA\n", ".stems": "!!!\n", ".prefixes": "?"}.items():
        desk.save(f"hebrew.wgz{suffix}", gzip.compress(content.encode("iso8859-8")))
    desk.refuses(["hebrew.wgz"], "do not belong together")
    desk.refuses(["hebrew.wgz.desc", "--format", "hspell"], "not Hspell's hebrew.wgz")
