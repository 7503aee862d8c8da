import json
import resource
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import apsw
import pytest

import lexdb
from lexdb import Entry
from lexdb.corpus import Document
from lexdb.search import DifferentLexiconWarning, Index, build_index
from tests.search.samples import DOCUMENTS, EXPECTED, POLICE, found
from tests.support import assert_refused, run, run_json


def test_an_open_index_sees_documents_added_replaced_and_deleted(path):
    with Index(path) as index:
        assert {hit.id for hit in index.search("משטרה")} == POLICE
        changes = [Document("arrest", "ירד גשם"), Document("new", "ולמשטרות")]
        assert build_index(changes, path, update=True, delete=["silence"]) == (len(DOCUMENTS), 1, 1, 1)
        assert {hit.id for hit in index.search("משטרה")} == {"pointed", "new"}
        assert [hit.snippet.marked() for hit in index.search("גשמים")] == ["ירד [גשם]"]


@pytest.mark.parametrize("update", [False, True])
def test_a_bad_line_is_named_and_leaves_the_old_index_whole(path, tmp_path, update):
    corpus = tmp_path / "more.jsonl"
    good = json.dumps({"_id": "arrest", "text": "גשם " * 100_000})
    corpus.write_text(f"{good}\n{good}\n{{broken\n")
    with pytest.raises(lexdb.SourceError, match=r"more\.jsonl:3"):
        build_index(corpus, path, update=update)
    assert (found(path, "משטרה"), found(path, "גשם")) == (POLICE, set())
    assert sorted(tmp_path.iterdir()) == [corpus, path]


def test_an_update_by_lines_deletes_those_that_a_file_has_lost(tmp_path):
    notes, other, path = tmp_path / "notes", tmp_path / "notes.old", tmp_path / "lines.index"
    notes.write_text("כלב\nכלב\nכלב\n")
    other.write_text("כלב\n")
    build_index([notes, other, Document(f"{notes}:2b", "כלב")], path, lines=True)
    notes.write_text("\nכלבים\n")
    assert build_index(notes, path, lines=True, update=True) == (3, 0, 1, 2)
    assert found(path, "כלב") == {f"{notes}:2", f"{other}:1", f"{notes}:2b"}


KILLED = """
import os, sys
from lexdb.corpus import Document
from lexdb.search import build_index
def corpus():
    yield from (Document(f"{number}", "גשם " * 70_000) for number in range(10))
    os.kill(os.getpid(), 9)
build_index(corpus(), sys.argv[1], update=True, delete=["arrest"])
"""


def test_a_killed_update_leaves_the_old_index_whole(path):
    assert subprocess.run([sys.executable, "-c", KILLED, path]).returncode == -signal.SIGKILL
    assert (found(path, "משטרה"), found(path, "גשם")) == (POLICE, set())


@pytest.mark.parametrize("options", [[], ["--update"]])
def test_a_full_disk_is_not_taken_for_damage(path, options):
    def limit_files():
        resource.setrlimit(resource.RLIMIT_FSIZE, (200_000, 200_000))

    done = run("index", "-", "-o", path, *options, stdin="גשם " * 500_000, preexec_fn=limit_files)
    assert_refused(done, "cannot use", "disk")
    assert (found(path, "משטרה"), found(path, "גשם")) == (POLICE, set())


def test_an_index_knows_its_lexicon(make, hebrew, tmp_path):
    other = make([Entry("mice", "mouse"), Entry("mouse", "mouse")])
    build_index([Document("1", "Three blind mice")], tmp_path / "index", other)
    assert found(tmp_path / "index", "mouse") == {"1"}
    with pytest.warns(DifferentLexiconWarning, match=r"0\.lexdb"):
        Index(tmp_path / "index", hebrew).close()
    with pytest.raises(lexdb.Error, match="different lexicon"):
        build_index([], tmp_path / "index", hebrew, update=True)
    lexdb.build([Entry("geese", "goose")], tmp_path / "0.lexdb")
    done = run("search", tmp_path / "index", "blind")
    assert (done.returncode, "has changed since" in done.stderr, "[blind]" in done.stdout) == (0, True, True)


def test_other_files_are_neither_searched_nor_replaced(tmp_path):
    other = tmp_path / "notes.txt"
    other.write_text("my notes")
    with pytest.raises(lexdb.FormatError, match="not an index"):
        Index(other)
    with pytest.raises(lexdb.Error, match="not replaced"):
        build_index(DOCUMENTS, other)
    assert other.read_text() == "my notes"


def test_an_index_is_not_its_own_corpus(path, tmp_path):
    with pytest.raises(lexdb.Error, match="cannot be the corpus"):
        build_index(path, path)
    assert found(path, "משטרה") == POLICE
    (tmp_path / "a.txt").write_text("גשם", encoding="utf-8")
    assert build_index(sorted(tmp_path.iterdir()), path).documents == 1
    assert build_index(tmp_path, path, update=True) == (1, 0, 1, 0)


def test_repeated_ids_are_reported(path):
    corpus = [Document("arrest", "גשם"), Document("arrest", "שלג"), Document("new", "ברד")]
    with pytest.warns(UserWarning, match="'arrest'.* 1 left out"):
        assert build_index(corpus, path, update=True) == (len(DOCUMENTS) + 1, 1, 1, 0)
    assert (found(path, "גשם"), found(path, "שלג")) == (set(), {"arrest"})


def test_a_newer_format_is_refused(path):
    apsw.Connection(str(path)).pragma("user_version", 4)
    with pytest.raises(lexdb.FormatError, match="newer"):
        Index(path)


def test_a_truncated_index_is_reported(path):
    path.write_bytes(path.read_bytes()[:9000])
    with pytest.raises(lexdb.CorruptError):
        found(path, "משטרה")


@pytest.mark.parametrize("damage", ["DELETE FROM documents", "DELETE FROM lexicon", "UPDATE lexicon SET settings = 1"])
def test_damage_that_sqlite_cannot_see_is_reported(path, damage):
    apsw.Connection(str(path)).execute(damage)
    with pytest.raises(lexdb.CorruptError, match=r"news\.index is damaged"):
        found(path, "משטרה")


def test_a_closed_index_says_so(path):
    with Index(path) as index:
        pass
    for use in (len, lambda index: index.search("שיר")):
        with pytest.raises(lexdb.Error, match="closed"):
            use(index)


def test_threads_share_an_index(index):
    with ThreadPoolExecutor(4) as pool:
        answers = list(pool.map(lambda query: {hit.id for hit in index.search(query)}, [*EXPECTED] * 4))
    assert answers == [*EXPECTED.values()] * 4


def test_the_commands(tmp_path):
    (tmp_path / "my notes.txt").write_text("המשטרה באה", encoding="cp1255")
    (tmp_path / ".queries.jsonl").write_text(json.dumps({"_id": "q1", "text": "משטרות"}))
    (tmp_path / "scan.pdf").write_bytes(b"%PDF-1.4")
    done = run("index", ".", "-o", "index", cwd=tmp_path)
    assert done.stdout == "index: 1 document (1 added, 1 file skipped)\n"
    assert done.stderr.splitlines() == [
        "lexdb: warning: passed over scan.pdf: the PDF is damaged",
        "lexdb: warning: .: passed over 1 of 2 files",
        "lexdb: warning: guessed the encoding cp1255 (--encoding names another): my notes.txt",
    ]
    trec = run("search", "index", "--queries", ".queries.jsonl", "--trec", cwd=tmp_path).stdout.split()
    assert trec[:4] + trec[5:] == ["q1", "Q0", "my%20notes.txt", "1", "lexdb"]
    first, second = run_json("search", tmp_path / "index", stdin="משטרה\nגשם\n")
    assert (first["hits"][0]["highlights"], second["hits"]) == ([[0, 6]], [])
    assert_refused(run("search", tmp_path / "absent", "גשם"), "absent")
