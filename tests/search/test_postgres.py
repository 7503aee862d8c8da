import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import psycopg
import pytest

from lexdb.search import expand_query, postgres
from tests.search.recipes import PAGE, recipe
from tests.search.samples import EXPECTED, HOSTILE, TEXTS
from tests.support import require
from tests.test_docs import run_python


@pytest.fixture(scope="module")
def server():
    """The folder of the socket of a new server, which listens on no port."""
    initdb = max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
    require(initdb, "postgresql")
    with tempfile.TemporaryDirectory() as folder:
        # The server refuses to run as root.
        user = "postgres" if os.geteuid() == 0 else None
        if user:
            shutil.chown(folder, user)

        def call(program, *arguments):
            command = [initdb.with_name(program), "-D", f"{folder}/data", *arguments]
            subprocess.run(command, user=user, cwd=folder, check=True, stdout=subprocess.DEVNULL)

        call("initdb", "--no-sync", "--auth=trust", "--username=postgres", "--encoding=UTF8", "--locale=C.UTF-8")
        call("pg_ctl", "-l", f"{folder}/log", "-o", f"-k {folder} -c listen_addresses= -c fsync=off", "start")
        try:
            with pytest.MonkeyPatch.context() as patch:
                for name in [name for name in os.environ if name.startswith("PG")]:
                    patch.delenv(name)
                patch.setenv("PGHOST", folder)
                patch.setenv("PGUSER", "postgres")
                yield folder
        finally:
            call("pg_ctl", "-m", "immediate", "stop")


@pytest.fixture(scope="module")
def database(server, analyzer):
    with psycopg.connect(host=server, autocommit=True) as connection:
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


def test_the_recipe(server):
    run_python(recipe("pycon"), {}, PAGE, 0)
