from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lexdb
from lexdb.corpus import Document, build_local, unknown_words
from tests.support import assert_refused, run, run_json

TEXT = "המשטרה באה. המשטרה הלכה, ומִשְׁטֶרֶת העיר נשארה. זרבובלים 1990 זרבובלים קוואנגליה"


@pytest.fixture
def local_of(hebrew, tmp_path):
    def build(*texts, parent=hebrew, name="local.lexdb", **options):
        build_local(parent, [Document(str(at), text) for at, text in enumerate(texts)], tmp_path / name, **options)
        return lexdb.open(tmp_path / name)

    return build


def test_expand_gives_only_the_corpus_words_commonest_first(local_of):
    local = local_of(TEXT)
    assert {word: local.count(word) for word in local.expand("משטרה")} == {"המשטרה": 2, "ומשטרת": 1}
    assert local.expand("משטרה", where="Definite=Cons") == ("ומשטרת",)
    assert local.expand("משטרה", prefixes=False) == local.expand("כלב") == ()
    local.verify()


def test_stem_answers_for_absent_words_of_present_lemmas(local_of):
    local = local_of(TEXT)
    assert local.stem("המשטרה")[0] == local.stem("וכשלמשטרותיהם")[0] == "משטרה"
    assert local.stem("כלבים") == ()


def test_a_lemma_with_thousands_of_words(hebrew, local_of):
    words = hebrew.expand("שמר")
    assert len(words) > 1000
    assert set(local_of(" ".join(words)).expand("שמר")) == set(words)


@settings(max_examples=5)
@given(data=st.data())
def test_local_expansion_is_global_expansion_filtered(hebrew, local_of, data):
    lemmas = ["ספר", "בית", "הלך", "שמן"]
    words = data.draw(st.lists(st.sampled_from([word for each in lemmas for word in hebrew.expand(each)]), min_size=20))
    local = local_of(" ".join(words))
    for lemma in lemmas:
        assert set(local.expand(lemma)) == set(hebrew.expand(lemma)) & set(words)
    assert [(local.stem(word), local.count(word)) for word in words] == [
        (hebrew.stem(word), Counter(words)[word]) for word in words
    ]


def test_an_update_equals_one_run(local_of, tmp_path):
    first = local_of(TEXT)
    local_of("הכלב והמשטרה, המשטרה", parent=first, update=True)
    local_of(TEXT, "הכלב והמשטרה, המשטרה", name="once.lexdb")
    assert (tmp_path / "local.lexdb").read_bytes() == (tmp_path / "once.lexdb").read_bytes()


def test_unknown_words_come_by_frequency(local_of):
    assert [each[:2] for each in unknown_words(local_of(TEXT))] == [("זרבובלים", 2), ("קוואנגליה", 1)]


def test_edited_unknown_words_become_user_words(tmp_path):
    (tmp_path / "a.txt").write_text(TEXT, encoding="utf-8")
    assert "2 unknown" in run("local", "a.txt", "-o", "local", "--unknown", "new.tsv", cwd=tmp_path).stdout
    header, first, _ = (tmp_path / "new.tsv").read_text(encoding="utf-8").splitlines()
    word, _, *rest = first.split("\t")
    (tmp_path / "new.tsv").write_text(f"{header}\n" + "\t".join([word, "זרבובל", *rest]), encoding="utf-8")
    assert "1 unknown" in run("local", "--update", "-o", "local", "--user", "new.tsv", cwd=tmp_path).stdout
    (tmp_path / "new.tsv").unlink()
    answer = run_json("expand", "זרבובל", "--db", tmp_path / "local")
    assert answer == [{"lemma": "זרבובל", "words": ["זרבובלים"], "counts": [2]}]


def test_the_corpus_is_not_written_over(tmp_path):
    (tmp_path / "a.txt").write_text(TEXT, encoding="utf-8")
    assert_refused(run("local", "a.txt", "-o", "a.txt", cwd=tmp_path), "not replaced")
    assert_refused(run("local", "a.txt", "-o", "local", "--unknown", "a.txt", cwd=tmp_path), "a.txt")
    assert_refused(run("local", "-", "-o", "local", "--unknown", "a.txt", cwd=tmp_path), "not replaced")
    assert (tmp_path / "a.txt").read_text(encoding="utf-8") == TEXT


def test_a_whole_lexicon_is_not_written_over_but_a_damaged_local_one_is(local_of, tmp_path):
    lexdb.build([lexdb.Entry("mice", "mouse")], tmp_path / "whole.lexdb")
    with pytest.raises(lexdb.Error, match="not a local lexicon"):
        local_of(TEXT, name="whole.lexdb")
    local_of(TEXT).close()
    (tmp_path / "cut.lexdb").write_bytes((tmp_path / "local.lexdb").read_bytes()[:-100])
    assert local_of("כלב", name="cut.lexdb").count("כלב") == 1


def test_an_empty_corpus_knows_nothing(local_of):
    assert local_of("").stem("משטרה") == ()


def test_the_first_update_makes_the_file(local_of):
    assert local_of("כלב", update=True).count("כלב") == 1


def test_a_path_is_not_taken_for_a_lexicon(tmp_path):
    for use in (unknown_words, lambda lexicon: build_local(lexicon, [], tmp_path / "local")):
        with pytest.raises(lexdb.Error, match="expected a lexicon"):
            use("he.lexdb")
