import os

import psycopg
import pytest

from lexdb.search import expand_query, postgres
from tests.search.recipes import PAGE, recipe
from tests.search.samples import EXPECTED, HOSTILE, TEXTS
from tests.test_docs import run_python


@pytest.fixture(scope="module")
def database(postgres_folder, analyzer):
    with psycopg.connect(host=postgres_folder, user="postgres", autocommit=True) as connection:
        connection.execute("CREATE TABLE sample(id text, body text, terms tsvector)")
        for name, text in TEXTS.items():
            connection.execute("INSERT INTO sample VALUES(%s, %s, %s)", (name, text, postgres.tsvector(analyzer, text)))
        yield connection


def test_analysed_text_is_found(database, analyzer):
    def search(query):
        rows = database.execute("SELECT id FROM sample WHERE terms @@ %s::tsquery", [postgres.tsquery(analyzer, query)])
        return {name for (name,) in rows}

    assert {query: search(query) for query in EXPECTED} == EXPECTED
    assert set().union(*map(search, HOSTILE)) == {"writes"}


def test_an_expanded_query_finds_plain_text(database, local):
    def search(query):
        sql = "SELECT id FROM sample WHERE to_tsvector('simple', body) @@ to_tsquery('simple', %s)"
        return {name for (name,) in database.execute(sql, [expand_query(local, query, "tsquery")])}

    assert {query: search(query) for query in EXPECTED} == EXPECTED
    assert set().union(*map(search, HOSTILE)) == {"writes"}


def test_a_text_beyond_the_last_position_is_stored(database, analyzer):
    vector = postgres.tsvector(analyzer, "שיר " * 20_000 + "המשטרה")
    query = postgres.tsquery(analyzer, "משטרה")
    assert database.execute("SELECT %s::tsvector @@ %s::tsquery", [vector, query]).fetchone() == (True,)


def test_the_recipe(postgres_folder, monkeypatch):
    for name in [name for name in os.environ if name.startswith("PG")]:
        monkeypatch.delenv(name)
    monkeypatch.setenv("PGHOST", postgres_folder)
    monkeypatch.setenv("PGUSER", "postgres")
    run_python(recipe("pycon", "postgres"), {}, PAGE, 0)
