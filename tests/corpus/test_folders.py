import gzip
import json
import os
from pathlib import Path

import pytest

import lexdb
from lexdb.corpus import Files, read_documents, readers, worker
from lexdb.corpus.documents import list_sources
from lexdb.text import files
from tests.corpus.samples import fill, pdf, repacked, word
from tests.support import assert_refused, run

GOOD = '{"text": "המשטרה באה"}\n'


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    (tmp_path / "in").mkdir()
    monkeypatch.chdir(tmp_path / "in")
    return tmp_path / "in"


def ids(corpus, **options):
    return [each.id for each in read_documents(corpus, **options)]


def said(recwarn):
    return "\n".join(str(each.message) for each in recwarn)


def test_odd_files_are_named_counted_and_passed_over_whole(folder, recwarn, monkeypatch):
    monkeypatch.setattr(readers, "_IN_MEMORY", 1000)
    odd = {
        "cut.gz": gzip.compress(GOOD.encode() * 9)[:-9],
        "late.jsonl": GOOD * 50 + "{oops",
        "scan.pdf": pdf(""),
        "settings.json": '{\n"a": 1\n}',
        "x.png": b"\x89PNG\0",
    }
    fill(folder, odd | {"good.jsonl": GOOD * 50})
    (folder / "link").symlink_to("nowhere")
    skipped = []
    assert ids(".", _on_skip=skipped.append) == [f"good.jsonl:{line}" for line in range(1, 51)]
    assert skipped == sorted([*odd, "link"])
    for words in (*skipped, "late.jsonl:51: this is not JSON", "PDF has no text", "passed over 6 of 7 files"):
        assert words in said(recwarn)
    for name in skipped:
        with pytest.raises(lexdb.SourceError, match=name):
            ids(name)


def test_a_file_that_vanishes_and_a_subfolder_that_is_locked(folder, recwarn, monkeypatch):
    fill(folder, {"a": "rain", "b": "snow", "locked/c": "hail"})
    listing = Path.iterdir

    # Modes do not bind the superuser, who may be running the tests.
    def refusing(path):
        if path.name == "locked":
            raise PermissionError(13, "Permission denied")
        return listing(path)

    monkeypatch.setattr(Path, "iterdir", refusing)
    skipped = []
    documents = read_documents(".", _on_skip=skipped.append)
    next(documents)
    (folder / "b").unlink()
    assert (list(documents), skipped) == ([], ["b", "locked"])
    assert "locked: cannot read it: Permission denied" in said(recwarn)


@pytest.mark.filterwarnings("error")
def test_unwanted_files_are_not_opened(folder, monkeypatch):
    assert ids(".", _is_wanted=bool) == []
    with pytest.raises(lexdb.SourceError, match="no text files"):
        ids(".")
    fill(folder, {"sub/a.pdf": b"", "sub/b.log": "", "c": ""})
    monkeypatch.setattr(readers, "TextFile", None)
    asked, corpus = [], [Files("sub", exclude="*.log"), "c"]
    assert ids(corpus, _is_wanted=asked.append) == []
    assert asked == list_sources(corpus) == ["sub/a.pdf", "c"]


def test_listed_files_are_read_as_their_folder_was_to_be(folder):
    fill(folder, {"a.json": '{"note": "rain"}', "b.pdf": b""})
    with pytest.warns(match="passed over"):
        assert ids(list_sources(Files(".", text_key="note"))) == ["a.json:1"]


@pytest.mark.parametrize(
    ("patterns", "expected"),
    [
        ({"include": "*.txt"}, "A.TXT old/c.txt sub/old/d.txt"),
        ({"include": ["sub", "b.*"]}, "b.log sub/old/d.txt"),
        ({"include": "**/*.txt", "exclude": "old/"}, "A.TXT"),
        ({"exclude": ["./old", "*.log"]}, "A.TXT sub/old/d.txt"),
        ({"exclude": "sub/old/*"}, "A.TXT b.log old/c.txt"),
    ],
)
def test_patterns(folder, patterns, expected):
    fill(folder, dict.fromkeys(["A.TXT", "b.log", "old/c.txt", "sub/old/d.txt"], "rain"))
    assert ids(Files(folder, **patterns)) == [str(folder / name) for name in expected.split()]
    assert os.fspath(Files(folder)) == str(folder)


def test_patterns_and_keys_that_find_nothing_are_reported(folder):
    fill(folder, {"a.jsonl": GOOD})
    with pytest.raises(lexdb.SourceError, match="patterns"):
        ids(Files(".", include="*.pdf"))
    with pytest.raises(lexdb.UsageError, match="excluded"):
        ids(Files("a.jsonl", exclude="a.*"))
    with pytest.warns(match='the id key "nope"'):
        ids(Files(".", id_key="nope"))


@pytest.mark.parametrize("command", ["count", "concordance משטרה", "index -o ../o", "local -o ../o", "train -o ../o"])
def test_every_command_takes_patterns_and_keys_and_outlives_odd_files(folder, command):
    record = json.dumps({"note": "המשטרה באה"})
    fill(
        folder,
        {"a.json": record, "b.docx": word("הילדים באו"), "c.pdf": b"%PDF-", "d.json": "{", "e.conllu.gz": b"\x1f\x8b"},
    )
    done = run(*command.split(), ".", "--text-key", "note", "--exclude", "d.*")
    assert done.returncode == 0
    assert done.stderr.endswith("passed over 2 of 4 files\n")


@pytest.mark.parametrize(
    ("encoding", "text"),
    [
        ("cp1255", "מעבר לLinux וPython בGoogle"),
        ("cp1255", "התקנת התוכנה בlinux ובwindows ובmac"),
        ("cp1255", "© 2020\n" + "plain line\n" * 60_000 + "הישיבה נדחתה ליום ראשון"),
        ("cp862", "דוח המלאי נשלח למחסן"),
        ("cp862", "╔══════════╗\n║שלום עולם║"),
        ("cp1252", "“…” —“Über” die École à São Paulo •••"),
        ("cp1252", "© 2020\n" + "plain line\n" * 60_000 + "café"),
    ],
    ids=lambda value: value[:12],
)
def test_a_code_page_is_guessed_and_reported(read, encoding, text):
    with pytest.warns(match=f"guessed the encoding {encoding}"):
        assert "".join(each.text for each in read("a.txt", text.encode(encoding))) == f"{text}\n"


def test_text_that_changes_its_code_page_is_refused(read):
    with pytest.raises(lexdb.SourceError, match=r"cp1252.*cp1255.*--encoding"):
        read("a.txt", "café\n".encode("cp1252") + b"plain line\n" * 60_000 + "הישיבה נדחתה ליום ראשון".encode("cp1255"))


def test_many_guesses_make_one_line(folder, recwarn):
    ids(fill(folder, {str(name): "שלום לכולם".encode("cp1255") for name in range(20)}), language="he")
    assert len(recwarn) == 1
    assert said(recwarn).endswith("and 17 more")


def test_files_may_not_expand_without_bound(read, monkeypatch):
    with pytest.raises(lexdb.SourceError, match="expands to over"):
        read("a.docx", repacked(word("rain"), lambda _, xml: xml, filler=bytes(files.MAX_EXPANDED)))
    monkeypatch.setattr(files, "MAX_EXPANDED", 1000)
    with pytest.raises(lexdb.SourceError, match="expands to over"):
        read("a.gz", gzip.compress(b"rain\n" * 100_000))
    assert read("b.gz", gzip.compress(str(list(range(9999))).encode()))


def replace_pdfium(folder, monkeypatch, code):
    monkeypatch.syspath_prepend(fill(folder.parent / "libraries", {"pypdfium2.py": code}))


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        ("while True: print('busy')", "took over 2 seconds"),
        ("import os; os.abort()", "crashed"),
        (f"bytearray({worker.MAX_MEMORY})", "bytes of memory"),
    ],
)
def test_a_library_that_hangs_or_crashes_costs_one_file(folder, monkeypatch, code, cause):
    replace_pdfium(folder, monkeypatch, code)
    monkeypatch.setattr(worker, "SECONDS", 2)
    with pytest.warns(match=f"a.pdf: .*{cause}|1 of 2") as caught:
        assert ids(fill(Path(), {"a.pdf": pdf("rain"), "b.html": "snow"})) == ["b.html"]
    assert len(caught) == 2


def test_a_missing_extra_is_advised_once(folder, monkeypatch, recwarn):
    replace_pdfium(folder, monkeypatch, "raise ImportError")
    assert ids(fill(Path(), {"a.pdf": pdf("rain"), "b.pdf": pdf("snow"), "c": "hail"})) == ["c"]
    assert [said(recwarn).count(words) for words in ("pip install '.[documents]'", "a.pdf", "b.pdf", "2 of 3")] == [
        1
    ] * 4
    with pytest.raises(ImportError, match=r"lexdb\[documents\]"):
        ids("a.pdf")


def test_a_wrong_option_is_not_blamed_on_the_files(folder):
    assert_refused(run("count", fill(folder, {"a": "rain"}), "--encoding", "klingon"), "no encoding")
