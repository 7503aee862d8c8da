import gzip
import lzma

import pytest

import lexdb
from lexdb.corpus import Document, read_documents

LINES = '{"_id": "a", "title": "כותרת", "text": "שלום עולם"}\n\n{"_id": 2, "text": "עוד שורה"}\n'


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("c.jsonl", LINES.encode()),
        ("c.jsonl.gz", gzip.compress(LINES.encode(), mtime=0)),
        ("c.jsonl.xz", lzma.compress(LINES.encode())),
        ("c.JSONL", LINES.replace("\n", "\r\n").encode("utf-16")),
        ("no-suffix", LINES.encode("cp1255")),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_json_lines_however_saved(tmp_path, name, data):
    (tmp_path / name).write_bytes(data)
    found = list(read_documents(tmp_path / name, language="he"))
    assert found == [Document("a", "שלום עולם", "כותרת"), Document("2", "עוד שורה")]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("{oops", "not JSON"),
        ("[", "an array"),
        ("1", "one JSON object"),
        ('{"_id": "x"}', 'no "text"'),
        ('{"text": 3}', "a string"),
    ],
)
def test_a_bad_line_is_named(tmp_path, line, cause):
    (tmp_path / "c.jsonl").write_text(f"{LINES}{line}\n", encoding="utf-8")
    with pytest.raises(lexdb.SourceError, match=rf"c\.jsonl:4: .*{cause}"):
        list(read_documents(tmp_path / "c.jsonl"))


def test_a_folder_is_read_in_order_without_hidden_files_or_loops(tmp_path):
    (tmp_path / "inner").mkdir()
    (tmp_path / "inner" / "loop").symlink_to(tmp_path)
    for name in ("b.txt", "inner/a.txt", ".hidden"):
        (tmp_path / name).write_text("one\ntwo\n")
    assert [each.id for each in read_documents(tmp_path)] == [str(tmp_path / "b.txt"), str(tmp_path / "inner/a.txt")]
    assert [each.text for each in read_documents(tmp_path / "b.txt", lines=True)] == ["one", "two"]


def test_a_missing_file_is_reported_before_any_is_read(tmp_path):
    with pytest.raises(lexdb.SourceError, match="absent"):
        next(read_documents([Document("a", "text"), tmp_path / "absent"]))


def test_a_folder_s_other_files_are_passed_over_but_a_named_one_is_refused(tmp_path):
    (tmp_path / "picture.png").write_bytes(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR")
    for corpus in (tmp_path, tmp_path / "picture.png"):
        with pytest.raises(lexdb.SourceError, match=r"no text files|picture"):
            list(read_documents(corpus))
    for encoding in ("utf-16", "utf-16-be", "utf-32"):
        (tmp_path / encoding).write_text("שלום עולם", encoding=encoding)
    with pytest.warns(UserWarning, match=r"not text: \S*picture\.png$"):
        assert [each.text for each in read_documents(tmp_path)] == ["שלום עולם\n"] * 3


@pytest.mark.parametrize(
    ("line", "document"),
    [
        ('{"ID": 7, "Title": "a", "TEXT": "b"}', Document("7", "b", "a")),
        ('{"_id": 2.5, "title": 1984, "text": "b"}', Document("2.5", "b", "1984")),
        ('{"_id": "x", "title": NaN, "Text": "a", "text": "b"}', Document("x", "b")),
    ],
)
def test_fields_as_exporters_write_them(tmp_path, line, document):
    (tmp_path / "c.jsonl").write_text(line)
    assert list(read_documents(tmp_path / "c.jsonl")) == [document]
