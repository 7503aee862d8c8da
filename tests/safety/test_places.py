import os

import pytest

import lexdb
from tests.safety.helpers import build_edition, run_python

PLAIN_C = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0", "HOME": "/nonexistent"}
NAMES = ["with some spaces", "מילון עברי", "50% 'of' $HOME-lock", os.fsdecode("מילון".encode("cp1255"))]


@pytest.mark.parametrize("name", NAMES, ids=["spaces", "Hebrew", "signs", "not UTF-8"])
def test_any_name_works_in_the_c_locale_without_a_home(tmp_path, name):
    (folder := tmp_path / name).mkdir()
    (folder / f"{name}.tsv").write_text("word\tlemma\nמילתי\tמילה\n", encoding="utf-8")
    code = """
        import pickle
        from lexdb.cli import main
        from lexdb.context import tag
        assert sys.getfilesystemencoding() == "ascii" or sys.platform != "linux"
        path, user = sys.argv[1] + ".lexdb", sys.argv[1] + ".tsv"
        lexdb.build([lexdb.Entry("ספרים", "ספר")], path, "he")
        lexicon = pickle.loads(pickle.dumps(lexdb.open(path, user=user)))
        lexicon.reload()
        lexicon.verify()
        assert [token.lemma for token in tag(lexicon, "הספרים ומילתי פייסבוקים")][:2] == ["ספר", "מילה"]
        sys.exit(main(["stem", "--db", path, sys.argv[2]]))
    """
    assert run_python(code, folder / name, "בספרים", env=PLAIN_C).split() == ["בספרים", "ספר"]
    assert sorted(each.name for each in folder.iterdir()) == [f"{name}.lexdb", f"{name}.tsv"]


def test_reading_opens_nothing_for_writing_and_needs_no_environment(tmp_path):
    code = """
        def watch(event, arguments):
            if event == "os.mkdir" or (event == "open" and arguments[2] & (os.O_WRONLY | os.O_RDWR)):
                print(event, arguments)
        sys.dont_write_bytecode = True
        sys.addaudithook(watch)
        from lexdb.context import tag
        lexicon = lexdb.open()
        assert lexicon.stem("ספרים") and lexicon.expand("ספר") and tag(lexicon, "הַיְלָדִים גיגלו בפייסבוקים")
    """
    assert run_python(code, env={}, cwd=tmp_path) == ""


def test_a_read_only_folder_serves_and_refuses_a_build(tmp_path):
    build_edition(tmp_path / "words.lexdb", 1)
    (tmp_path / "words.lexdb").chmod(0o444)
    code = """
        import ctypes
        if os.geteuid() == 0:
            # Root writes anywhere until it gives up its capabilities.
            header, none = (ctypes.c_uint32 * 2)(0x20080522, 0), (ctypes.c_uint32 * 6)()
            assert ctypes.CDLL(None).capset(header, none) == 0
        lexicon = lexdb.open("words.lexdb")
        lexicon.reload()
        lexicon.verify()
        print(*lexicon.stem("word1"))
        try:
            lexdb.build([], "words.lexdb")
        except lexdb.WriteError as error:
            print("refused")
    """
    tmp_path.chmod(0o555)
    try:
        assert run_python(code, cwd=tmp_path).split() == ["word1-1", "refused"]
    finally:
        tmp_path.chmod(0o755)
    assert list(tmp_path.iterdir()) == [tmp_path / "words.lexdb"]


def test_a_deleted_working_folder_is_named(tmp_path, monkeypatch):
    (tmp_path / "gone").mkdir()
    monkeypatch.chdir(tmp_path / "gone")
    (tmp_path / "gone").rmdir()
    with pytest.raises(lexdb.FormatError, match="working folder"):
        lexdb.open("words.lexdb")
    assert lexdb.open().stem("ספרים")


def test_the_variable_that_switches_lmdb_changes_nothing(tmp_path):
    code = "from tests.safety.helpers import build_edition; print(build_edition(sys.argv[1], 1).fingerprint)"
    fingerprint = run_python(code, tmp_path / "a", env={"LMDB_DEFAULT_LIB_VERSION": "1"})
    assert fingerprint == build_edition(tmp_path / "b", 1).fingerprint
