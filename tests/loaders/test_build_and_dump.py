"""`lexdb build` and `lexdb dump`: merging, licences, weights, failure, and each as the other's inverse."""

import itertools
import os
import pty
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lexdb
from lexdb import Entry
from tests.support import assert_refused, run

CATS, DOGS = "form,lemma\ncats,cat\n", "dog\tdogs\tN;PL\n"
WORDS = st.text("aAßéשו\"'\\u{9}=,.+:/ \t\n\r\u200f\ufeff\0😀", min_size=1, max_size=6)
ENTRIES = st.builds(
    Entry,
    WORDS | st.just("form"),
    WORDS | st.just("lemma"),
    st.sampled_from(["", "NOUN", "noun", "x y"]),
    st.sampled_from(["", "Number=Plur", "number=plur|Odd=a,b"]),
    st.just("") | WORDS,
    st.integers(0, 2),
    st.just(""),
)


def test_sources_merge_each_with_its_licence(desk):
    sources = desk.save("cats.csv", CATS), desk.save("dogs", DOGS)
    own = desk.save("own.csv", "form,lemma,License\noxen,ox,MIT\n")
    lexicon = desk.build(*sources, own, "--licence", "dogs=CC BY-SA 3.0", "--licence", "CC0")
    assert lexicon.stem_many(["cats", "dogs", "oxen"]) == [("cat",), ("dog",), ("ox",)]
    assert lexicon.info.sources == (("cats.csv", "CC0"), ("dogs", "CC BY-SA 3.0"), ("own.csv", "MIT"))
    assert desk.load(desk.dump(lexicon)).info.sources == (("source", "CC0; CC BY-SA 3.0; MIT"),)
    desk.refuses([*sources, "--licence", "birds=MIT"], "birds")
    assert desk.load(CATS, "--licence", "https://example.org/?v=2").info.sources[0].licence.endswith("?v=2")


def test_a_lexicon_is_a_source(desk):
    old = desk.load(CATS, "--language", "en", "--licence", "CC0")
    new = desk.build(old.info.path, desk.save("dogs", DOGS))
    assert (new.stem("cats"), new.stem("dogs"), new.info.language) == (("cat",), ("dog",), "en")
    assert new.info.sources == (("source", "CC0"), ("dogs", ""))
    desk.refuses([old.info.path, desk.save("ru.csv", "form,lemma,language\nа,б,ru\n")], "several languages")


def test_a_build_on_the_built_in_dictionary_keeps_its_ranking(desk, hebrew, monkeypatch):
    words = ["שמן", "בצל", "מספר", "לבן", "הרכבת"]
    lemmas = {lemma for word in words for lemma in hebrew.stem(word)}
    entries = [
        entry
        for lemma in lemmas
        for entry in hebrew._snapshot.lemma_entries(hebrew._snapshot.lemma_index.number(lemma))
    ]
    monkeypatch.setattr("lexdb.languages.he.synthesis.entries", lambda: entries)
    merged = desk.build("builtin", desk.save("mine.csv", "form,lemma\nבלורפים,בלורף\n"))
    assert merged.stem("והבלורפים") == ("בלורף",)
    assert merged.stem_many(words) == hebrew.stem_many(words)
    assert [source.licence for source in merged.info.sources] == ["CC BY-SA 4.0", ""]

    table = desk.dump(merged)
    assert "--weights" in desk.warnings
    assert desk.load(table).stem_many(words) != hebrew.stem_many(words)
    assert desk.load(table, "--weights", merged.info.path).stem_many(words) == hebrew.stem_many(words)
    desk.refuses(["source", "--weights", desk.load(CATS).info.path], "has no weights")


def test_the_dump_of_the_built_in_lexicon_names_its_weights(desk):
    with subprocess.Popen([sys.executable, "-m", "lexdb", "dump"], stdout=subprocess.PIPE) as dump:
        top = b"".join(itertools.islice(dump.stdout, 20))
        dump.stdout.close()
    assert dump.returncode == 0
    assert "weights" in desk.load(top).info.sections


@settings(max_examples=40)
@given(st.lists(ENTRIES, min_size=1, max_size=6), st.sampled_from([None, "he", "de"]))
def test_build_inverts_dump(desk, make, entries, language):
    original = make(entries, language)
    rebuilt = desk.load(desk.dump(original))
    assert list(rebuilt.entries()) == list(original.entries())
    assert rebuilt._snapshot.profile == original._snapshot.profile


@pytest.mark.parametrize("name", ["unimorph", "delaf"])
@settings(max_examples=25)
@given(st.lists(ENTRIES, max_size=6))
def test_other_dumps_keep_every_word_or_say_so(desk, make, name, entries):
    original = make([Entry("a", "b", "NOUN"), *entries])
    text = desk.dump(original, "--format", name)
    is_whole = "stray spaces" not in desk.warnings
    before, after = {entry[:2] for entry in original.entries()}, {row[:2] for row in desk.rows(text, "--format", name)}
    assert after == before if is_whole else after < before


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("unimorph", "go\tgone\tV.PTCP;PST\ngo\twent\tV;IND;PST;3;SG;LGSPEC1\nox\toxen\tN;PL\n"),
        ("delaf", "U\\.S\\.,.N+PR+Toponym:p\ngoes,go.V:P3s\noxen,ox.N+Anl:mp\n"),
    ],
)
def test_a_format_comes_back_as_it_was(desk, name, text):
    assert sorted(desk.dump(desk.load(text), "--format", name).splitlines()) == text.splitlines()


def test_a_dump_says_what_its_format_cannot_hold(desk, make):
    desk.dump(make([Entry("כתבו", "כתב", "VERB", root="כתב")]), "--format", "unimorph")
    assert "no place for roots" in desk.warnings


def test_a_dump_has_no_formula_for_a_spreadsheet_to_run(desk, make):
    rows = desk.dump(make([Entry("=1+1", "@sum", root="-ing")], "en")).splitlines()
    assert not any(cell.startswith(("=", "@", "-", "+")) for cell in rows[1].split("\t"))


@pytest.mark.parametrize("options", [[], ["--weights", "builtin"]])
def test_a_failed_build_leaves_the_old_file_and_nothing_else(desk, options):
    old = Path(desk.load(CATS).info.path)
    before = old.read_bytes()
    desk.save("source", "form,lemma\n" + "dogs,dog\n" * 20_000 + "oxen\n")
    assert_refused(desk.run("build", "source", "-o", old, *options), "source:20002:")
    assert old.read_bytes() == before
    assert sorted(path.name for path in Path().iterdir()) == [old.name, "source"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["missing.tsv"], "missing.tsv: there is no such file"),
        (["."], "folder"),
        (["cats.csv", "--format", "docx"], "choose from apertium"),
        (["cats.csv", "--language", "Klingon language"], "language code"),
        (["cats.csv", "--delimiter", "ab"], "one character"),
        (["cats.csv", "--format", "dela", "--skip-bad"], "every row is bad"),
        (["cats.csv", "--weights", "builtin"], "weights are for language he"),
        (["cats.csv", "-o", "cats.csv"], "both a source and the output"),
        (["cats.csv", "-o", "nowhere/x.lexdb"], "does not exist"),
    ],
)
def test_bad_arguments_are_refused(desk, arguments, cause):
    desk.save("cats.csv", CATS)
    desk.refuses(arguments, cause)
    assert Path("cats.csv").read_text() == CATS


def test_progress_shows_on_a_terminal_only(desk):
    desk.save("cats.csv", CATS)
    assert run("build", "cats.csv", "-o", "cats.lexdb").stderr == ""
    ours, theirs = pty.openpty()
    subprocess.run([sys.executable, "-m", "lexdb", "build", "cats.csv", "-o", "cats.lexdb"], stderr=theirs, check=True)
    drawn = os.read(ours, 1 << 16).decode()
    os.close(ours)
    os.close(theirs)
    assert "reading cats.csv [####" in drawn
    assert drawn.endswith(" \r")
    assert lexdb.open("cats.lexdb").stem("cats") == ("cat",)
