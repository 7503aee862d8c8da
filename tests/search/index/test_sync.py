"""Making an index match a folder."""

import json
import os
import random
import shutil
from pathlib import Path

import pytest

import lexdb
from lexdb.corpus import Document
from lexdb.search import Index, build_index
from lexdb.search.index.database import UNKNOWN_FILE
from tests.support import run


@pytest.fixture(autouse=True)
def office(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write("docs/a.txt", "תפוח")
    write("docs/sub/b.txt", "אגס")
    write("docs/rows.jsonl", rows(r1="שזיף", r2="ענב"))


def write(name, text):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")


def rows(**texts):
    return "".join(json.dumps({"_id": name, "text": text}) + "\n" for name, text in texts.items())


def held(path="index"):
    with Index(path) as index:
        hits = index.search("תפוח אגס שזיף ענב תאנה", 100)
        assert len(index) == len(hits)
        return {hit.id: hit.snippet.text for hit in hits}


def sync(folder="docs", path="index", **options):
    return build_index(folder, path, sync=True, **options)


def test_new_changed_and_removed_files():
    assert sync() == (4, 4, 0, 0)
    build_index(Document("own", "תאנה"), "index", update=True)
    write("docs/new.txt", "תאנה")
    write("docs/rows.jsonl", rows(r2="ענבים"))
    shutil.rmtree("docs/sub")
    assert (
        run("index", "docs", "-o", "index", "--sync").stdout == "index: 4 documents (1 added, 1 replaced, 2 deleted)\n"
    )
    assert held() == {"docs/a.txt": "תפוח", "docs/new.txt": "תאנה", "r2": "ענבים", "own": "תאנה"}
    shutil.rmtree("docs")
    with pytest.raises(lexdb.SourceError, match="no such file or folder"):
        sync()
    Path("docs").mkdir()
    assert sync() == (1, 0, 0, 3)


def test_only_what_changed_is_read_also_after_a_plain_build_and_a_refresh():
    build_index("docs", "index")
    build_index([], "index", refresh=True)
    status, before = Path("docs/a.txt").stat(), Path("index").stat()
    write("docs/a.txt", "תאנה")
    os.utime("docs/a.txt", ns=(status.st_atime_ns, status.st_mtime_ns))
    assert sync() == (4, 0, 0, 0)
    assert held()["docs/a.txt"] == "תפוח"
    assert os.path.samestat(before, Path("index").stat())
    assert sync(lines=True) == (4, 2, 2, 2)


def test_a_folder_is_known_by_any_of_its_paths(tmp_path, monkeypatch):
    sync()
    Path("link").symlink_to("docs")
    for number, folder in enumerate([tmp_path / "docs", "./docs/", "link", "docs/sub/..", "docs/sub"]):
        write("docs/sub/b.txt", "אגס" + "!" * number + " ")
        assert sync(folder) == (4, 0, 1, 0), folder
    monkeypatch.chdir("docs")
    write("c.txt", "תאנה")
    assert sync(".", "../index") == (5, 1, 0, 0)
    assert held("../index").keys() == {"docs/a.txt", "docs/sub/b.txt", "docs/c.txt", "r1", "r2"}


def test_a_folder_moves_with_its_index(tmp_path):
    sync(tmp_path / "docs")
    Path("there").mkdir()
    for name in "docs", "index":
        shutil.move(name, "there")
    assert sync("there/docs", "there/index") == (4, 0, 0, 0)


def test_another_folder_of_the_same_name_takes_nothing_away(tmp_path, monkeypatch):
    sync()
    write("other/docs/a.txt", "תאנה")
    monkeypatch.chdir("other")
    assert sync("docs", "../index") == (5, 1, 0, 0)
    assert sync("../docs", "../index") == sync("docs", "../index") == (5, 0, 0, 0)


def test_what_was_deleted_or_left_by_hand_is_put_right():
    sync()
    build_index([], "index", delete="docs/a.txt")
    write("docs/rows.jsonl", rows(r1="שזיף"))
    build_index("docs/rows.jsonl", "index", update=True)
    sync()
    assert held().keys() == {"docs/a.txt", "docs/sub/b.txt", "r1"}


@pytest.mark.parametrize("start", ["docs/", "", "{}/docs/"])
@pytest.mark.parametrize("is_updated_first", [False, True])
def test_an_index_with_no_record_of_its_files(tmp_path, start, is_updated_first):
    """As formats 1 and 2 are. They held a table as one document."""
    start = start.format(tmp_path)
    write("docs/x.csv", "id,text\nx1,ענב\n")
    write("own.txt", "תאנה")
    names = [*(start + name for name in ("a.txt", "sub/b.txt", "x.csv")), "r1", "r2", "own.txt"]
    build_index([Document(name, "תאנה", file=UNKNOWN_FILE) for name in names], "index")
    Path("docs/a.txt").unlink()
    if is_updated_first:
        build_index("docs", "index", update=True)
        assert "docs/x.csv" not in held()
    sync(tmp_path / "docs")
    assert sorted(name.removeprefix("docs/").removeprefix(start) for name in held()) == [
        "own.txt",
        "r1",
        "r2",
        "sub/b.txt",
        "x1",
    ]


def test_files_that_were_named_one_by_one(tmp_path):
    build_index(["docs/a.txt", "docs/sub/b.txt"], "index")
    Path("docs/a.txt").unlink()
    assert sync(tmp_path / "docs") == (3, 2, 0, 1)


def test_a_file_from_elsewhere_stays_although_its_name_would_fit_the_folder(monkeypatch):
    write("own.txt", "תאנה")
    monkeypatch.chdir("docs")
    sync(".", "../index")
    monkeypatch.chdir("..")
    build_index("own.txt", "index", update=True)
    assert sync() == (5, 0, 0, 0)
    assert [hit.id for hit in Index("index").search("own")] == ["own.txt"]


def test_an_odd_file_is_counted_and_tried_again():
    sync()
    write("docs/rows.jsonl", rows(r1="תאנה") + "{")
    with pytest.warns(UserWarning, match="rows.jsonl"):
        made = sync()
    assert (made, made.skipped) == ((2, 0, 0, 2), ("docs/rows.jsonl",))
    assert run("index", "docs", "-o", "index", "--sync").stdout == "index: 2 documents (1 file skipped)\n"


def test_it_needs_files():
    with pytest.raises(lexdb.UsageError, match="name the folder"):
        sync([Document("own", "תאנה")])


@pytest.mark.filterwarnings("ignore:the corpus repeats ids")
def test_seeded_changes_give_what_a_new_index_has(hebrew):
    chance, words = random.Random(1), ["תפוח", "אגס", "שזיף", "ענב"]
    for turn in range(40):
        for name in chance.sample(["b.jsonl", "c.jsonl", "rows.jsonl", "sub/d.txt", "sub/e/f.txt"], 2):
            text = chance.choice(words) + f" {turn}"
            write(f"docs/{name}", text if ".txt" in name else rows(**dict.fromkeys(chance.sample("pqrs", 2), text)))
            os.utime(f"docs/{name}", (turn, turn))
            if chance.random() < 0.3:
                Path("docs", name).unlink()
        sync(lexicon=hebrew)
        build_index("docs", "fresh", hebrew)
        assert held() == held("fresh"), turn
