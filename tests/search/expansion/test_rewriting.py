import json
import re

import apsw
import pytest

import lexdb
from lexdb.corpus import Document, build_local
from lexdb.search import expand_query
from tests.search.samples import EXPECTED, HOSTILE, TEXTS
from tests.support import assert_refused, run


@pytest.fixture(scope="module")
def search(local):
    connection = apsw.Connection(":memory:")
    connection.execute("CREATE VIRTUAL TABLE news USING fts5(id UNINDEXED, text)")
    connection.executemany("INSERT INTO news VALUES(?, ?)", TEXTS.items())
    sql = "SELECT id FROM news WHERE news MATCH ?"
    return lambda query, **options: {
        name for (name,) in connection.execute(sql, [expand_query(local, query, **options)])
    }


def test_a_plain_fts5_table_finds_every_form(search):
    assert {query: search(query) for query in EXPECTED} == EXPECTED
    assert set().union(*map(search, HOSTILE)) == {"writes"}


def test_features_and_roots(search):
    assert search("כתבנו", where="Tense=Past") == {"wrote"}
    assert search("כותבת", where="Tense=Fut") == set()
    assert search("מכתב", root=True) == {"wrote", "writes"}


def test_the_cap_keeps_the_commonest_words(hebrew, tmp_path):
    build_local(hebrew, [Document("1", "כלב " + "הכלב " * 3 + "לכלב " * 2 + "חתול לחתול לחתול")], tmp_path / "local")
    with lexdb.open(tmp_path / "local") as local:
        assert expand_query(local, "כלב") == '("הכלב" OR "לכלב" OR "כלב")'
        for syntax in ("fts5", "lucene", "tsquery", "elasticsearch"):
            capped = json.dumps(expand_query(local, "כלב חתול", syntax, max_clauses=4), ensure_ascii=False)
            assert re.findall("[א-ת]+", capped) == ["הכלב", "לכלב", "לחתול", "חתול"]
        with pytest.raises(lexdb.Error, match="limit is 1"):
            expand_query(local, "כלב חתול", max_clauses=1)


def test_elasticsearch_gets_text_only_as_values(local):
    def word(text):
        return {"match_phrase": {"body": text}}

    assert expand_query(local, 'צה"ל NOT שיר?', "elasticsearch", field="body") == {
        "bool": {"must": [{"dis_max": {"queries": [word('בצה"ל'), word("צה״ל")]}}], "must_not": [word("שיר")]}
    }


def test_the_command_needs_a_local_lexicon():
    assert_refused(run("rewrite", "משטרה"), "lexdb local")
