"""Each limit that docs/servers.md states. Input far past one is tried under a cap on memory and processor time."""

import platform
import textwrap

import pytest

import lexdb
from bench.damage import SAMPLE
from lexdb import Entry
from lexdb.context import tag, tokenize
from tests.safety.helpers import run_python

CAPS = """
import resource
resource.setrlimit(resource.RLIMIT_AS, (600 << 20, 600 << 20))
resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
from lexdb import Entry
from lexdb.cli import main
from lexdb.context import tag
try:
{}
except lexdb.Error as error:
    print(type(error).__name__, error)
"""


def capped(code, folder):
    return run_python(CAPS.format(textwrap.indent(textwrap.dedent(code), "    ")), cwd=folder)


def test_the_longest_form_works_behind_the_longest_prefix(make):
    form = "א" * 1000
    lexicon = make([Entry(form, form[1:] + "ב", root="ג" * 1000)], "he")
    longest = max(lexicon.expand(form[1:] + "ב"), key=len)
    assert len(longest) > 1004
    assert lexicon.analyze(longest)[0].root == "ג" * 1000


@pytest.mark.parametrize("field", ["form", "lemma", "root", "pos", "features"])
def test_a_longer_field_is_refused(tmp_path, field):
    with pytest.raises(lexdb.SourceError, match=f"the {field} ha.* 1,001 characters, and the limit is 1,000"):
        lexdb.build([Entry("a", "a")._replace(**{field: "a" * 1001})], tmp_path / "long.lexdb")


def test_a_form_has_up_to_4096_readings(make):
    lexicon = make(Entry("form", f"lemma{number}") for number in range(4096))
    assert len(lexicon.stem("form")) == len(lexicon.analyze("form")) == len(lexicon.weigh("form", 0)) == 4096
    assert tag(lexicon, "form form")[0].lemma.startswith("lemma")
    assert len(make(Entry("form", "lemma", features=f"N={number}") for number in range(4096)).analyze("form")) == 4096


@pytest.mark.parametrize(
    ("entry", "refusal"),
    [
        ('Entry("form", f"lemma{n}")', "the form 'form' has over 4,096 readings"),
        ('Entry(f"form{n}", "lemma", homograph=n)', "the lemma 'lemma' has over 4,096 homographs"),
        ('Entry(f"{n:0100}", "lemma")', "8 MB"),
    ],
    ids=["readings", "homographs", "paradigm"],
)
def test_a_build_past_a_limit_is_refused(tmp_path, entry, refusal):
    said = capped(f"lexdb.build(({entry} for n in range(100_000)), 'large.lexdb')", tmp_path)
    assert said.startswith("SourceError")
    assert refusal in said
    assert not list(tmp_path.iterdir())


def test_a_source_line_without_end_is_refused(tmp_path):
    code = """
        with open("source.tsv", "w") as file:
            file.write("form\\tlemma\\n")
            file.writelines(["a" * (1 << 20)] * 2)
            file.truncate(2 << 30)
        sys.stderr = sys.stdout
        assert main(["build", "source.tsv", "-q", "-o", "out.lexdb"]) == 2
    """
    assert capped(code, tmp_path) == "lexdb: source.tsv:2: the line is longer than 1,048,576 characters"


@pytest.mark.parametrize(
    ("count", "tail", "refusal"), [(20_000, 0, "2,000,000 words"), (4_000, 900, "100,000,000 characters")]
)
def test_an_expansion_past_the_limit_is_refused_before_it_is_made(tmp_path, count, tail, refusal):
    code = f"""
        lemma = "א" * ({tail} + 1)
        lexdb.build((Entry(lemma + str(n), lemma) for n in range({count})), "large.lexdb", "he")
        lexicon = lexdb.open("large.lexdb")
        assert len(lexicon.expand(lemma, prefixes=False)) == {count}
        lexicon.expand(lemma)
    """
    assert capped(code, tmp_path).startswith(f"UsageError the expansion has over {refusal}")


def test_a_long_restriction_is_refused(hebrew):
    with pytest.raises(lexdb.UsageError, match="limit is 10,000"):
        hebrew.expand("ספר", where="NOUN|" * 2000 + "NOUN")


@pytest.mark.parametrize("language", ["he", "de"])
def test_huge_words_and_texts_take_little_time(tmp_path, language):
    code = f"""
        lexdb.build([Entry("ספר", "ספר"), Entry("Bücher", "Buch")], "small.lexdb", "{language}")
        lexicon = lexdb.open("small.lexdb")
        for piece in ("ו", "ו'", 'ה"', "ב-", "\\u200f", "\\u05b8\\u05bc", "\\u0301\\u0316", "\\u0f73\\u0f72", "1."):
            for word in ("ו" + piece * 100_000 + "ס", "ו" + piece * 4000 + "ס"):
                lexicon.stem(word, guess=True), lexicon.analyze(word, guess=True), lexicon.weigh(word)
                assert not lexicon.expand(word) + lexicon.paradigm(word) + lexicon.family(word)
                assert lexicon.normalize(word) and tag(lexicon, word[:30_000])
        print("done")
    """
    assert capped(code, tmp_path) == "done"


def test_a_long_text_is_composed_like_a_short_one(make):
    lexicon = make([Entry("Bücher", "Buch")], "de")
    assert lexicon.normalize("bu\u0308cher " * 1000) == "bücher " * 1000


def test_many_user_words_under_one_lemma_take_little_time(tmp_path):
    code = """
        with open("user.tsv", "w") as file:
            file.write("word\\tlemma\\n" + "".join(f"word{n}\\tone\\n" for n in range(20_000)))
        print(*lexdb.open(user="user.tsv").stem("word19999"))
    """
    assert capped(code, tmp_path) == "one"


@pytest.mark.parametrize("odd", ["\0", "\ud800", "\udfff\ud800", "\uffff", "\U0010ffff"], ids=ascii)
def test_lone_surrogates_and_nul_are_misses(hebrew, odd):
    for word in (odd, odd + "ספר", "ספר" + odd, "ה" + odd + "ספר"):
        assert hebrew.stem(word) == hebrew.analyze(word) == hebrew.expand(word) == ()
        assert hebrew.paradigm(word) == hebrew.family(word) == hebrew.expand("ספר", where="Number=" + odd) == ()
        assert hebrew.weigh(word) == ((word, 1.0),)
        assert all(isinstance(lemma, str) for lemma in hebrew.stem(word, guess=True))
        assert all(word[token.start : token.end] == token.text for token in tokenize(hebrew, word) + tag(hebrew, word))


def test_a_build_keeps_nul_and_refuses_a_lone_surrogate(make):
    lexicon = make([Entry("a\0b", "\0"), Entry("a", "a")])
    assert (lexicon.stem("a\0b"), lexicon.stem("a\0"), lexicon.expand("\0")) == (("\0",), (), ("a\0b",))
    with pytest.raises(lexdb.SourceError, match="lone surrogate"):
        make([Entry("a\ud800", "a")])


@pytest.mark.parametrize("wrong", [None, 1, b"word", ["word"]], ids=repr)
def test_arguments_of_the_wrong_type_get_lexdb_errors(hebrew, tmp_path, wrong):
    names = "stem analyze weigh expand expand_root paradigm family normalize"
    calls = [getattr(hebrew, name) for name in names.split()]
    calls += lambda text: tag(hebrew, text), lambda words: hebrew.stem_many([words] if words == ["word"] else words)
    calls += lambda entries: lexdb.build(entries, tmp_path / "a"), lambda size: lexdb.open(cache_mb=[size])
    calls += (lambda source: lexdb.build([], tmp_path / "a", sources=[source] if source != ["word"] else 1),)
    for call in calls:
        with pytest.raises(lexdb.Error):
            call(wrong)


@pytest.mark.parametrize("path", ["a\0b", "\ud800", "a" * 5000], ids=["NUL", "surrogate", "long"])
def test_impossible_paths_get_lexdb_errors(path):
    for call in (lexdb.open, lambda path: lexdb.open(user=path), lambda path: lexdb.build([], path)):
        with pytest.raises(lexdb.Error):
            call(path)


@pytest.mark.skipif(platform.libc_ver()[0] != "glibc", reason="asks glibc what is in use")
def test_look_ups_and_reloads_leak_nothing():
    code = """
        from bench.leaks import growth
        print(*growth(sys.argv[1], look_ups=200_000))
    """
    objects, heap, _, descriptors = map(int, run_python(code, SAMPLE).split())
    # The least leak in each look-up would be megabytes.
    assert (objects < 500, heap < 100_000, descriptors) == (True, True, 0)
