import pytest

import lexdb
from lexdb.search import Widener
from lexdb.thesaurus import Thesaurus
from tests.thesaurus.samples import write_serbian


@pytest.fixture(scope="session")
def serbian(tmp_path_factory):
    return write_serbian(tmp_path_factory.mktemp("serbian"))


@pytest.fixture(scope="session")
def widener(serbian):
    return Widener(lexdb.open(serbian / "sr.lexdb"), Thesaurus(serbian / "thesaurus.lexdb"))
