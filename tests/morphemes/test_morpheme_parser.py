"""The parser, on a language that is only data."""

import pickle

import pytest

import lexdb
from lexdb.morphemes import Decomposer, build_morphemes, storage
from lexdb.store.file_writer import write_file
from lexdb.store.packing import pack_json


def append(path, text):
    path.write_text(path.read_text(encoding="utf-8") + text, encoding="utf-8")


@pytest.mark.parametrize(
    ("word", "morphemes", "roots"),
    [
        ("hundoj", "hund oj", "hund"),
        ("MALKURISTOJ", "mal kur ist oj", "kur"),
        ("hundodomoj", "hund o dom oj", "hund dom"),
        ("flies", "fly es", "fly"),
        ("bändoj", "band oj", "band"),
        ("kores", "kur es", "kur"),
        ("rapides", "rapid es", "kur"),
        ("malzebroj", "mal zebr oj", "zebr"),
        ("hund-domoj", "hund dom oj", "hund dom"),
        ("mal-hundoj", "mal hund oj", "hund"),
        ("«Hundoj»,", "hund oj", "hund"),
        ("?", "?", "?"),
        ("x9", "x9", "x9"),
        ("", "", ""),
    ],
)
def test_readings(toy, word, morphemes, roots):
    reading = Decomposer(toy).decompose(word)
    assert (reading.morphemes, reading.roots) == (tuple(morphemes.split()), tuple(roots.split()))


def test_a_reading_has_classes_and_the_letters_as_written(toy):
    reading = Decomposer(toy).decompose("Malflies")
    assert reading.classes == ("prefix", "free", "inflection")
    assert reading.morphs == ("mal", "fli", "es")


@pytest.mark.parametrize(
    ("word", "barred"), [("hundes", ("hund", "es")), ("kurodom", ("kur", "o", "dom")), ("hundo", ("hund", "o"))]
)
def test_conditions_bar_a_reading(toy, word, barred):
    readings = Decomposer(toy).readings(word, 50)
    assert barred not in [each.morphemes for each in readings if "unknown" not in each.classes]


def test_a_rule_holds_only_in_its_context(toy):
    assert all("fly" not in each.morphemes for each in Decomposer(toy).readings("fliist", 50))


def test_classes_rank_first_then_the_number_of_morphemes_and_uses(toy):
    append(toy / "morphemes.tsv", "ist\tfree\tNOUN\n")
    assert [each.classes for each in Decomposer(toy).readings("kurist", 1)] == [("free", "suffix")]
    (toy / "grammar.txt").write_text("step start free start cost=0\nstop start\n")
    (toy / "morphemes.tsv").write_text("a\nb\nab\n")
    assert [each.morphemes for each in Decomposer(toy).readings("ab")] == [("ab",), ("a", "b")]
    for uses, wanted in (((9, 1), ("ab", "c")), ((1, 9), ("a", "bc"))):
        (toy / "morphemes.tsv").write_text("morpheme\tuses\na\t1\nc\t1\nab\t{}\nbc\t{}\n".format(*uses))
        assert Decomposer(toy).decompose("abc").morphemes == wanted


def test_learnt_costs_overrule_the_grammar(toy):
    (toy / "costs.tsv").write_text("first\tsecond\tcost\nclass:free,NOUN\tinflection:oj\t0\nunknown\tlength:6\t-30\n")
    assert Decomposer(toy).decompose("hundoj").classes == ("unknown",)


def test_a_compiled_file_answers_as_its_folder_does_and_is_a_lexicon(toy, tmp_path):
    build_morphemes(toy, path := tmp_path / "toy.lexdb")
    assert Decomposer(path).readings("malhundodomoj") == Decomposer(toy).readings("malhundodomoj")
    with lexdb.open(path) as lexicon:
        lexicon.verify()
        assert (lexicon.stem("kor"), lexicon.family("kur")) == (("kur",), ("kur", "rapid"))


def test_a_pickle_notices_changed_morphemes(toy):
    pickled = pickle.dumps(Decomposer(toy))
    assert pickle.loads(pickled).decompose("hundoj").roots == ("hund",)
    append(toy / "morphemes.tsv", "kat\n")
    with pytest.raises(lexdb.FormatError, match="changed"):
        pickle.loads(pickled)


@pytest.mark.parametrize(
    ("name", "line", "reason"),
    [
        ("grammar.txt", "go stem", "must start with"),
        ("grammar.txt", "step stem ending ended", "no class 'ending'"),
        ("grammar.txt", "step stem suffix stem after=ADJ", "no tag 'ADJ'"),
        ("grammar.txt", "step stem suffix stem cost=nan", "must be a number"),
        ("grammar.txt", "rule y", "WRITTEN>LISTED"),
        ("grammar.txt", "stop stem colour=red", "no option 'colour'"),
        ("morphemes.tsv", "kat\tinfix", "no class 'infix'"),
        ("morphemes.tsv", "kat\tfree\tADJ", "no tag 'ADJ'"),
        ("morphemes.tsv", "two words", "not one morpheme"),
        ("morphemes.tsv", "k" * 61, "at most 60"),
    ],
)
def test_a_bad_line_is_named(toy, name, line, reason):
    append(toy / name, line + "\n")
    with pytest.raises(lexdb.SourceError, match=reason) as caught:
        Decomposer(toy)
    assert (caught.value.path, caught.value.line) == (str(toy / name), len((toy / name).read_text().splitlines()))


def test_a_misspelt_state_is_named(toy):
    append(toy / "grammar.txt", "step stme suffix stem\n")
    with pytest.raises(lexdb.SourceError, match="no step leads to 'stme'"):
        Decomposer(toy)


@pytest.mark.parametrize(
    ("change", "error"),
    [
        (lambda listing: listing.update(version=2), lexdb.FormatError),
        (lambda listing: listing.pop("grammar"), lexdb.CorruptError),
        (lambda listing: listing["inventory"]["sort_numbers"].__setitem__(0, 999), lexdb.CorruptError),
        (lambda listing: listing["inventory"]["morphemes"].pop(), lexdb.CorruptError),
        (lambda listing: listing["inventory"]["spellings"].__setitem__(0, None), lexdb.CorruptError),
    ],
)
def test_a_newer_or_malformed_file_is_refused(toy, tmp_path, change, error):
    build_morphemes(toy, path := tmp_path / "toy.lexdb")
    with lexdb.open(path) as lexicon:
        sections = lexicon._snapshot.sections
        packed, listing = {name: sections.packed(name) for name in sections.file.sizes}, sections.json(storage.LIST)
    change(listing)
    write_file(path, packed | {storage.LIST: pack_json(listing)})
    with pytest.raises(error):
        Decomposer(path)
