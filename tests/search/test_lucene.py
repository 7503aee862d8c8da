import shutil
import subprocess
from pathlib import Path

import pytest

from lexdb.search import expand_query
from lexdb.search.lucene import synonyms
from tests.search.recipes import recipe
from tests.search.samples import EXPECTED, HOSTILE, POLICE, TEXTS
from tests.support import require

TYPED = {
    "משטרה": POLICE,
    "משטרות": POLICE,
    "צה״ל": {"silence", "stern"},
    '"חשוד חקירה"': {"arrest"},
    '"בית ספר"': {"pointed"},
    "כתבנו": {"wrote", "writes"},
}


@pytest.fixture(scope="module")
def answers(local, tmp_path_factory):
    jars = [
        jar
        for name in ("core", "analyzers-common", "queryparser")
        for jar in Path("/usr/share/java").glob(f"lucene-{name}-8*.jar")
    ]
    require(jars, "liblucene8-java")
    require(shutil.which("javac"), "default-jdk-headless")
    folder = tmp_path_factory.mktemp("lucene")
    files = {
        "Recipe.java": [recipe("java")],
        "synonyms.txt": map(str.rstrip, synonyms(local)),
        "documents.tsv": map("\t".join, TEXTS.items()),
        "typed.txt": TYPED,
        "expanded.txt": [expand_query(local, query, "lucene") for query in (*EXPECTED, *HOSTILE)],
    }
    for name, lines in files.items():
        (folder / name).write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
    classes = ["-cp", ":".join(map(str, [".", *jars]))]
    quick = "-XX:TieredStopAtLevel=1"
    sources = ["Recipe.java", Path(__file__).with_name("Search.java")]
    subprocess.run(["javac", f"-J{quick}", *classes, "-d", ".", *sources], cwd=folder, check=True)
    output = subprocess.check_output(["java", quick, *classes, "Search"], cwd=folder, text=True)
    return [set(line.split()) for line in output.splitlines()]


def test_synonyms_find_every_form(answers):
    assert dict(zip(TYPED, answers, strict=False)) == TYPED


def test_an_expanded_query_finds_plain_text(answers):
    assert dict(zip(EXPECTED, answers[len(TYPED) :], strict=False)) == EXPECTED
    assert set().union(*answers[-len(HOSTILE) :]) == {"writes"}
