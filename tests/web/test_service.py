import json
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from urllib.parse import unquote_to_bytes, urlsplit

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openapi_spec_validator import validate

import lexdb
from lexdb.cli import main
from lexdb.cli.frame import COMMANDS
from lexdb.corpus import Document
from lexdb.search import Analyzer, Index, build_index, opensearch, solr
from lexdb.web import create_app
from lexdb.web.endpoints import THREADS
from lexdb.web.operations import OPERATIONS
from lexdb.web.requests import MAX_BODY, Refusal, parse_query_string
from lexdb.web.resources import Files, Resources
from tests.support import assert_refused, run
from tests.thesaurus.samples import write
from tests.web.servers import in_this_process, serving, wait_until

ON_FILES = "build train thesaurus compounds index local concordance count synonyms verify dump serve"
"""The commands that read or write a user's files, and so are not look-ups."""


@pytest.mark.parametrize(
    ("name", "text", "options", "arguments"),
    [
        ("stem", "וכשמחשבכם", {}, ""),
        ("stem", " ספרים ", {"epsilon": 0.01, "guess": "true"}, "--epsilon 0.01 --guess"),
        ("stem", "", {}, ""),
        ("analyze", 'צה"ל', {}, ""),
        ("expand", "מחשב", {"where": "Number=Plur", "prefixes": "false"}, "--where Number=Plur --no-prefixes"),
        ("family", "חשב", {}, ""),
        ("tag", " הילדים קראו ספרים.", {}, ""),
        ("parse", "הילד אכל תפוח", {}, ""),
        ("senses", "ציר", {}, ""),
        ("transcribe", "הילד אכל", {}, ""),
        ("phrases", "בבית הספר", {}, ""),
        ("inflect", "בית ספר", {"prefixes": 0}, "--no-prefixes"),
        ("decompose", "unhappiness", {"language": "en"}, "--language en"),
        ("related", "מכוניות", {}, ""),
        (
            "widen",
            "רופא",
            {"expand": ["synonyms", "translation"], "max_terms": 30},
            "--expand synonyms,translation --max-terms 30",
        ),
        ("search", "מכונית", {"expand": "synonyms"}, "{}/index --expand synonyms"),
        ("aligned", "מכונית", {"expand": "synonyms", "limit": 1}, "{}/pairs.tmx --expand synonyms -n 1"),
    ],
)
def test_a_route_gives_the_json_of_its_command(server, served, capsys, name, text, options, arguments):
    assert main([name, *arguments.format(served).split(), "--json", text]) == 0
    expected, operation = json.loads(capsys.readouterr().out), OPERATIONS[name]
    assert server.get(name, **{operation.input.name: text}, **options) == expected
    assert set(operation.keys.split()) <= set(expected)


def test_every_look_up_has_a_route():
    assert set(COMMANDS) - set(OPERATIONS) == set(ON_FILES.split())


def test_the_routes_without_a_twin(server, hebrew):
    assert [cell["form"] for cell in server.get("paradigm", lemma="מחשב")["forms"]] == [
        each.form for each in hebrew.paradigm("מחשב")
    ]
    assert [each["lemma"][:3] for each in server.get("lemmas", condition="מחש* and NOUN", limit=2)["lemmas"]] == [
        "מחש"
    ] * 2
    assert server.get("info")["path"] == "he.lexdb"
    assert server.send("GET", "/health") == (200, {"status": "ok", "generation": 1})


def test_the_service_offers_words_that_the_index_has(server, served):
    answer = server.get("service")
    assert (answer["documents"], answer["fields"], "מכונית" in answer["examples"]) == (3, [], True)
    assert all(server.get("search", query=word)["hits"] for word in answer["examples"])
    assert served.name not in json.dumps(answer)


@pytest.mark.parametrize(("text", "examples"), [("", []), ("1 2 3", []), ("Zebra AND crossing", ["Zebra", "crossing"])])
def test_examples_from_an_index_with_no_hebrew_nouns(tmp_path, text, examples):
    build_index([Document("one", text)], tmp_path / "index")
    assert sorted(Resources(Files(index=tmp_path / "index")).overview.examples)[-2:] == examples


def test_the_service_answers_when_its_index_is_gone(tmp_path):
    build_index([Document("one", "מכונית")], tmp_path / "index")
    resources = Resources(Files(index=tmp_path / "index"))
    (tmp_path / "index").unlink()
    assert OPERATIONS["service"].answer(resources)["examples"] == ()


def test_the_three_steps_for_another_engine(server, hebrew):
    analyzer, texts = Analyzer(hebrew), ["שיר ישן " * 500, "דובר צה״ל"]
    answers = [{"fields": opensearch.fields(analyzer, "body", text)} for text in texts]
    assert server.post("fields", {"texts": texts, "field": "body"}) == (200, answers)
    assert server.get("query", query='צה"ל')["query"] == opensearch.query(analyzer, "text", 'צה"ל')
    assert server.get("query", query='צה"ל', engine="solr")["query"] == solr.query(analyzer, "text", 'צה"ל')
    status, answer = server.post("rerank", {"query": 'לצה"ל', "texts": texts, "scores": [2, 1.5]})
    assert (status, [(hit["position"], hit["highlights"]) for hit in answer["hits"]]) == (200, [(1, [[5, 9]]), (0, [])])
    assert server.get("rerank", query="שיר", texts=["שיר", "שיר"], scores=[1, 2])["hits"][0]["position"] == 1
    for body, cause in ({}, "texts"), ({"texts": texts, "scores": [1]}, "1 scores"), ({"scores": ["1"]}, "numbers"):
        status, answer = server.post("rerank", {"query": "שיר", **body})
        assert (status, cause in answer["error"]) == (400, True)


def test_batches(server):
    words = ["בתים", "qqq", "\ud800"]
    expected = [
        {"word": word, "lemmas": lemmas}
        for word, lemmas in zip(words, [server.get("stem", word="בתים")["lemmas"], [], []], strict=True)
    ]
    assert server.post("stem", words) == server.post("stem", {"words": words, "epsilon": None}) == (200, expected)
    assert server.post("stem", {"word": "qqq", "epsilon": 1}) == (
        200,
        {"word": "qqq", "lemmas": ["qqq"], "weights": [1.0]},
    )
    assert server.post("stem", []) == (200, [])


def test_the_description_is_valid_openapi(server):
    _, description = server.send("GET", "/openapi.json")
    validate(description)
    assert set(description["paths"]) == {"/health", *(f"/api/{name}" for name in OPERATIONS)}


@pytest.mark.parametrize(
    ("path", "body", "status", "cause"),
    [
        ("stem", None, 400, "give one word"),
        ("stem?word=a&word=b", None, 400, "give one word"),
        ("stem?word=%FF", None, 400, "UTF-8"),
        ("stem?word=a&epsilon=nan", None, 400, "epsilon"),
        ("stem?word=a&guess=perhaps", None, 400, "true or false"),
        ("stem?word=" + "a" * 201, None, 413, "limit is 200"),
        ("tag?text=" + "a" * 32_001, None, 414, "use POST"),
        ("expand?lemma=a&where==", None, 400, "="),
        ("widen?query=a&expand=rhymes", None, 400, "rhymes"),
        ("widen?query=a&syntax=sql", None, 400, "sql"),
        ("search?query=a&limit=1001", None, 400, "1,000"),
        ("rewrite?query=a", None, 400, "local"),
        ("nothing", None, 404, "openapi"),
        ("info", "{}", 405, "openapi"),
        ("stem", "[", 400, "not JSON"),
        ("stem", "[" * 100_000, 400, "not JSON"),
        ("stem", "3", 400, "list of words"),
        ("stem", "[3]", 400, "list of strings"),
        ("stem", '{"words": ["a"], "guess": "yes"}', 400, "true or false"),
        ("stem", json.dumps(["a"] * 10_001), 413, "10,000"),
        ("tag", json.dumps(["a" * 20_000] * 11), 413, "200,000"),
        ("stem", " " * (MAX_BODY + 1), 413, "1,048,576"),
        ("stem?word=a&db=other.lexdb", None, 400, "no option 'db'"),
        ("decompose?word=a&language=lexdb/languages/en/morphemes", None, 400, "one of"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_bad_request_gets_a_clear_refusal(server, path, body, status, cause):
    given_status, answer = server.send("GET" if body is None else "POST", f"/api/{path}", body)
    assert given_status == status
    assert cause in answer["error"]


@settings(max_examples=500)
@given(st.lists(st.sampled_from([*"%%%=+ aD7\r\n_", "%D7%90", "%d7", "%3D", "%25", "%2B", "%0A"])).map("".join))
def test_a_query_string_is_decoded_as_urllib_does(text):
    try:
        expected = unquote_to_bytes(text.replace("+", " ")).decode()
    except UnicodeDecodeError:
        with pytest.raises(Refusal):
            parse_query_string(b"a=" + text.encode())
    else:
        assert parse_query_string(b"a=" + text.encode()) == {"a": [expected]}


@pytest.mark.parametrize(
    "value",
    ["%D7%91%D7%AA%D7%99%D7%9D", "%20%D7%91%D7%9F%0A", "%22%5C%00", "%D7", "%ED%A0%80", "%61" * 200, "%61" * 201],
)
def test_the_short_way_answers_as_the_long_one(server, value):
    for path in ("/api/stem?word=", "/api/analyze?word=", "/api/family?root="):
        assert server.send("GET", path + value) == server.send("GET", f"{path}{value}&")


def test_no_answer_is_sniffed(server):
    for path in ("/", "/api/stem?word=%61", "/api/stem"):
        with closing(server.connect()) as connection:
            connection.request("GET", path)
            assert connection.getresponse().getheader("x-content-type-options") == "nosniff"


def test_it_keeps_to_loopback(server):
    assert urlsplit(server.url).hostname == "127.0.0.1"
    statuses = [
        server.send("GET", "/health", headers={"Host": name})[0] for name in ("LOCALHOST:1", "[::1]:1", "example.org")
    ]
    assert statuses == [200, 200, 403]


def test_a_bad_start_is_one_line(server, tmp_path):
    assert_refused(run("serve", "--port", urlsplit(server.url).port), "cannot listen")
    assert_refused(run("serve", "--port", 0, "--workers", 2, "--tmx", tmp_path / "none"), "no such file")


def build(path, lemma):
    lexdb.build([lexdb.Entry("word", lemma)], path, "en")


def test_reloading_drops_no_request(tmp_path):
    build(path := tmp_path / "en.lexdb", "old")
    stop, seen = threading.Event(), [[] for _ in range(4)]

    def ask_on_one_connection(lemmas):
        with closing(server.connect()) as connection:
            connection.connect()
            connection.auto_open = False
            while not stop.wait(0.01):
                connection.request("GET", "/api/stem?word=%77%6F%72%64")  # escaped, so its answer is remembered
                lemmas += json.loads(connection.getresponse().read())["lemmas"]

    with serving("--db", path, "--workers", 2) as server, ThreadPoolExecutor(len(seen)) as pool:
        clients = [pool.submit(ask_on_one_connection, lemmas) for lemmas in seen]
        try:
            wait_until(lambda: all(seen))
            build(path, "new")
            wait_until(lambda: all(lemmas[-1] == "new" for lemmas in seen) or any(each.done() for each in clients))
            server.process.send_signal(signal.SIGHUP)
            wait_until(lambda: server.send("GET", "/health")[1]["generation"] == 3)
        finally:
            stop.set()
        assert [client.result() for client in clients] == [None] * len(seen)
    assert all(lemmas == sorted(lemmas, reverse=True) and set(lemmas) == {"old", "new"} for lemmas in seen)


def test_a_bad_file_leaves_the_old_one_serving(tmp_path):
    build(path := tmp_path / "en.lexdb", "old")
    with serving("--db", path, "--allow-host", "lexicon.example") as server:
        write(tmp_path / "bad", "not a lexicon").replace(path)
        wait_until(lambda: server.send("GET", "/health", headers={"Host": "lexicon.example"})[1]["status"] == "stale")
        assert server.get("stem", word="word")["lemmas"] == ["old"]
        build(path, "new")
        wait_until(lambda: server.send("GET", "/health")[1]["status"] == "ok")
        assert server.get("stem", word="word")["lemmas"] == ["new"]
        assert server.send("GET", "/api/search?query=a")[0] == server.send("GET", "/api/aligned?query=a")[0] == 404


def test_a_busy_route_holds_up_no_other(served, monkeypatch):
    release, waiting = threading.Event(), []

    def slow(*_, **__):
        waiting.append(None)
        assert release.wait(60)
        return []

    monkeypatch.setattr(Index, "search", slow)
    with in_this_process(create_app(index=served / "index")) as server, ThreadPoolExecutor(60) as pool:
        searches = [pool.submit(server.get, "search", query="בית") for _ in range(60)]
        wait_until(lambda: len(waiting) >= THREADS)
        assert server.get("tag", text="בית")["tokens"]
        assert server.post("stem", ["בית"])[0] == 200
        assert len(waiting) == THREADS
        release.set()
        assert [each.result()["hits"] for each in searches] == [[]] * 60
