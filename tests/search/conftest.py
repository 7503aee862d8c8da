import shutil

import pytest

import lexdb
from bench.engines import servers
from lexdb.corpus import build_local
from lexdb.search import Analyzer, Index, build_index
from tests.search.samples import DOCUMENTS
from tests.support import require


@pytest.fixture(scope="session")
def analyzer(hebrew):
    return Analyzer(hebrew)


@pytest.fixture(scope="session")
def local(hebrew, tmp_path_factory):
    path = tmp_path_factory.mktemp("local") / "local.lexdb"
    build_local(hebrew, DOCUMENTS, path)
    with lexdb.open(path) as lexicon:
        yield lexicon


@pytest.fixture(scope="session")
def index_path(hebrew, tmp_path_factory):
    path = tmp_path_factory.mktemp("index") / "news.index"
    build_index(DOCUMENTS, path, hebrew)
    return path


@pytest.fixture(scope="session")
def index(hebrew, index_path):
    with Index(index_path, hebrew) as opened:
        yield opened


@pytest.fixture
def path(index_path, tmp_path):
    """An index that a test may change."""
    return shutil.copy(index_path, tmp_path / "news.index")


@pytest.fixture(scope="session")
def postgres_folder():
    require(servers.INITDB, "postgresql")
    with servers.postgres() as folder:
        yield folder
