"""Queries and texts that are long or deep get an answer in little memory, or a refusal that states the limit."""

import math
import random
from itertools import product

import pytest

import lexdb
from lexdb.corpus import Document, build_local
from lexdb.search import Index, build_index, expand_query
from lexdb.search.query.parsing import MAX_DEPTH
from lexdb.search.query.syntax import likeliest
from tests.safety.test_limits import capped

FORMS = "כלב הכלב כלבים הכלבים לכלב בכלב וכלב"


@pytest.fixture(scope="module")
def folder(hebrew, tmp_path_factory):
    folder = tmp_path_factory.mktemp("long")
    documents = [Document("dogs", "כלב " * 20_000), Document("pair", "כלב סוס"), Document("cat", "חתול סוס")]
    build_index([*documents, Document("forms", FORMS)], folder / "index", hebrew)
    build_local(hebrew, Document("forms", FORMS), folder / "local")
    return folder


@pytest.mark.parametrize("syntax", ["fts5", "lucene", "tsquery", "elasticsearch"])
@pytest.mark.parametrize(
    "query", ['"' + "כלב " * 999 + '"', " NEAR ".join(map(str, range(400)))], ids=["phrase", "near"]
)
def test_a_long_query_is_rewritten(folder, syntax, query):
    code = f"""
    from lexdb.search import expand_query
    print(len(str(expand_query(lexdb.open("local"), {query!r}, {syntax!r}))) > 1000)
    """
    refusals = {"tsquery": "UsageError tsquery has no NEAR"} if "NEAR" in query else {}
    assert capped(code, folder).startswith(refusals.get(syntax, "True"))


@pytest.mark.parametrize("syntax", ["fts5", "lucene", "tsquery", "elasticsearch"])
def test_a_near_of_one_repeated_word_is_that_word(folder, syntax):
    code = f"""
    from lexdb.search import expand_query
    local = lexdb.open("local")
    near = expand_query(local, " NEAR ".join(["כלב"] * 400), {syntax!r})
    # In the DSL, a query of several words has its weights around what it finds.
    found = near["bool"]["must"][0]["constant_score"]["filter"] if isinstance(near, dict) else near
    print(found == expand_query(local, "כלב", {syntax!r}))
    """
    assert capped(code, folder) == "True"


@pytest.mark.parametrize(
    ("query", "ids"),
    [
        (" NEAR ".join(FORMS.split() * 50), "dogs forms pair"),
        (" AND ".join(["כלב"] * 300) + " NOT סוס", "dogs forms"),
        (" OR ".join(f"(כלב NEAR/{distance} סוס)" for distance in range(150)), "pair"),
        ('"' + "כלב " * 999 + '"', "dogs"),
    ],
    ids=["near", "and", "or", "phrase"],
)
def test_a_word_repeated_in_the_query_and_in_a_document_is_found(folder, query, ids):
    code = f"""
    from lexdb.search import Index
    print(*sorted(hit.id for hit in Index("index").search({query!r}) if hit.snippet.highlights))
    """
    assert capped(code, folder) == ids


def test_brackets_group_at_any_depth_up_to_the_limit(folder):
    def nested(levels):
        query = 'כלב NEAR/1 (סוס OR "אין כזה")'
        for level in range(levels - 1):
            query = f"סוס AND ({query})" if level % 2 else f"חתול OR ({query})"
        return query

    with Index(folder / "index") as index:
        for query in ("(" * 5000 + "(כלב OR חתול) AND סוס" + ")" * 5000, nested(MAX_DEPTH)):
            assert {hit.id for hit in index.search(query)} == {"pair", "cat"}
        with pytest.raises(lexdb.UsageError, match=f"limit is {MAX_DEPTH}"):
            index.search(nested(MAX_DEPTH + 1))
    with pytest.raises(lexdb.UsageError, match="limit is 100,000"):
        expand_query(lexdb.open(folder / "local"), "(" * 100_001)


def test_combinations_come_in_order_of_their_ranks():
    chance = random.Random(2)
    for _ in range(200):
        lists = [range(chance.randint(1, 4)) for _ in range(chance.randint(0, 5))]
        assert list(likeliest(lists)) == sorted((math.prod(n + 1 for n in way), way) for way in product(*lists))


@pytest.mark.parametrize("command", ["tag", "parse", "transcribe", "phrases", "senses", "decompose --language en"])
def test_a_huge_line_is_refused(tmp_path, command):
    (tmp_path / "line").write_text("הילד קרא " * 1_300_000, encoding="utf-8")
    code = f"sys.stdin, sys.stderr = open('line'), sys.stdout; print(main({command.split()}))"
    assert capped(code, tmp_path).endswith("the limit is 3,000,000: cut it into paragraphs\n2")
