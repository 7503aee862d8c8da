import pytest

import lexdb
from lexdb.cli import main
from tests.support import ROOT

SAMPLE = ROOT / "lexdb" / "languages" / "sr" / "sample.txt"


@pytest.fixture(scope="session")
def serbian_path(tmp_path_factory):
    path = tmp_path_factory.mktemp("serbian") / "sr.lexdb"
    assert main(["build", str(SAMPLE), "--language", "sr", "-o", str(path), "-q"]) == 0
    return path


@pytest.fixture(scope="session")
def serbian(serbian_path):
    with lexdb.open(serbian_path) as lexicon:
        yield lexicon


@pytest.fixture
def write(tmp_path):
    def write_file(text, name="list.txt", encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return tmp_path / name

    return write_file
