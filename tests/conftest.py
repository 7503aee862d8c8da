import pytest
from hypothesis import HealthCheck, settings

import lexdb

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def hebrew():
    """The built-in lexicon."""
    with lexdb.open() as lexicon:
        yield lexicon


@pytest.fixture
def make(tmp_path):
    """Build a lexicon from entries, and open it."""
    opened = []

    def build_and_open(entries, language=None, **options):
        path = tmp_path / f"{len(opened)}.lexdb"
        lexdb.build(entries, path, language)
        opened.append(lexdb.open(path, **options))
        return opened[-1]

    yield build_and_open
    for lexicon in opened:
        lexicon.close()
