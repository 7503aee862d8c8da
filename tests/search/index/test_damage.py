import random

import pytest

import lexdb
from lexdb.corpus import Document
from lexdb.search import Index, build_index
from lexdb.search.index import pages
from lexdb.search.index.checking import verify_index
from tests.search.samples import DOCUMENTS
from tests.support import assert_refused, run, run_json

UNUSED_COUNTERS = {*range(24, 28), *range(40, 44), *range(92, 100)}


def test_verify_and_info_take_an_index(path):
    assert run("verify", path).stdout == run("verify", "--db", path).stdout == f"{path}: ok, 8 documents\n"
    [info] = run_json("info", path)
    assert (info["documents"], info["format"], info["size"]) == (len(DOCUMENTS), 3, path.stat().st_size)
    assert "lexicon_state\tcurrent\n" in run("info", path).stdout


def test_verify_finds_every_flipped_bit_and_no_search_crashes(tmp_path, hebrew, monkeypatch):
    monkeypatch.setattr(pages, "SMALL", 0)
    monkeypatch.setattr(pages, "_LOG_SHARE", 0.1)
    build_index(DOCUMENTS, path := tmp_path / "index")
    build_index(Document("rain", "ירד גשם"), path, update=True)
    whole, log, chance = path.read_bytes(), pages.Pages(path).log_start, random.Random(1)
    for at in {*range(100), *range(log, log + 40), *chance.sample(range(len(whole)), 200)} - UNUSED_COUNTERS:
        path.write_bytes(whole[:at] + bytes([whole[at] ^ 1 << chance.randrange(8)]) + whole[at + 1 :])
        with pytest.raises((lexdb.CorruptError, lexdb.FormatError)):
            verify_index(path)
        try:
            Index(path, hebrew).search("משטרה גשם")
        except lexdb.Error as error:
            assert isinstance(error, lexdb.CorruptError | lexdb.FormatError), at


@pytest.mark.parametrize("options", [["--refresh"], ["--delete", "stern"]])
def test_a_changed_text_is_found_and_not_sealed_in(path, options):
    path.write_bytes(path.read_bytes().replace("עצרה חשוד".encode(), "עצרה חשוב".encode()))
    assert_refused(run("verify", path), "damaged")
    assert_refused(run("index", "-o", path, *options), "damaged")
    assert build_index(DOCUMENTS, path).documents == len(DOCUMENTS)


def test_a_damaged_header_is_not_taken_for_another_file(path):
    path.write_bytes(b"X" + path.read_bytes()[1:])
    assert_refused(run("verify", path), "damaged")
