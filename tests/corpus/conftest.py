import pytest

from lexdb.corpus import Files, read_documents
from tests.corpus.samples import fill


@pytest.fixture
def read(tmp_path, monkeypatch):
    """Write one file, and give its documents."""
    monkeypatch.chdir(tmp_path)

    def read(name, content, lines=False, **keys):
        fill(tmp_path, {name: content})
        return list(read_documents(Files(name, **keys), language="he", lines=lines))

    return read
