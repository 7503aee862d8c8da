import json

import pytest

from lexdb.search import build_index, with_senses
from tests.thesaurus.samples import tmx, write
from tests.web.browser import chromium
from tests.web.servers import serving

DOCUMENTS = {
    "car": "😀 המכוניות חנו ליד הבית.",
    "vehicle": "Tesla מכרה 500 רכבים השנה.",
    "<b>id</b>": "<img src=x onerror=\"document.title='run'\"> תפוח & <i>אגס</i>",
}
PAIRS = [("הרופא הגיע במכונית.", "The doctor came by car."), ("הרכב נמכר.", "The automobile was sold.")]


@pytest.fixture(scope="session")
def served(tmp_path_factory):
    folder = tmp_path_factory.mktemp("served")
    lines = (json.dumps({"_id": name, "text": text}) + "\n" for name, text in DOCUMENTS.items())
    build_index([write(folder / "corpus.jsonl", "".join(lines))], folder / "index", with_senses(certainty=0))
    write(folder / "pairs.tmx", tmx(PAIRS, ("he", "en")))
    return folder


@pytest.fixture(scope="session")
def server(served):
    with serving("--index", served / "index", "--tmx", served / "pairs.tmx") as running:
        yield running


@pytest.fixture(scope="package")
def driver():
    with chromium() as running:
        yield running
