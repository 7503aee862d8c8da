"""The routes of the service, and the keys of each JSON answer, as they are found by asking."""

import contextlib
import io
import json
import shlex
import tempfile
from pathlib import Path

from lexdb.cli import main
from lexdb.web import create_app
from tests.thesaurus.samples import tmx
from tests.web.servers import in_this_process

TEXT = "הילד אכל תפוח, והוא ילד טוב בבית ספר"
MAKING = ["index corpus -o index", "local corpus -o local", "compounds list -o phrases.lexdb"]
COMMANDS = [
    "stem בתים --epsilon 0",
    "analyze בתים",
    "expand ילד --db local",
    "family ילד",
    f"tag {TEXT}",
    f"parse {TEXT}",
    "transcribe בית",
    "senses ציר",
    "senses --features",
    "decompose unkindness --language en",
    "inflect 'ספר ילדים'",
    f"phrases {TEXT} --db phrases.lexdb",
    "lemmas ילד",
    "lemmas ילד --count",
    "search index ילד",
    "search index --queries corpus",
    "concordance ילד corpus",
    "count corpus",
    "rewrite ילד --db local",
    "related כלב",
    "widen כלב --expand synonyms",
    "aligned pairs.tmx כלב",
    "info",
    "info index",
    "verify --db local",
    "verify index",
]
INPUTS = {"word": "כלב", "lemma": "ילד", "root": "ילד", "text": TEXT, "phrase": "ספר ילדים", "query": "כלב"}
OPTIONS = {
    "stem": {"epsilon": 0},
    "lemmas": {"condition": "ילד"},
    "decompose": {"word": "unkindness", "language": "en"},
    "widen": {"expand": "synonyms"},
    "query": {"engine": "solr"},
    "rerank": {"texts": "כלב"},
}
KEYED_BY_DATA = {"features", "sections", "translations", "relations", "languages", "thesaurus", "kinds", "fields"}


def keys(value, path=""):
    if isinstance(value, list):
        return {key for item in value for key in keys(item, path + "[]")}
    found = set()
    for key, inner in value.items() if isinstance(value, dict) else ():
        name = f"{path}.{'*' if path.rpartition('.')[2] in KEYED_BY_DATA else key}"
        found |= keys(inner, name) if name.endswith("*") else {name, *keys(inner, name)}
    return found


def printed(command):
    with contextlib.redirect_stdout(io.StringIO()) as output:
        assert main(shlex.split(command)) == 0, command
    return output.getvalue()


def route_facts(server, local_server):
    for path, methods in server.send("GET", "/openapi.json")[1]["paths"].items():
        yield from (f"{method.upper()} {path}" for method in methods)
        parameters = [each["name"] for each in methods["get"].get("parameters", ())]
        yield from (f"GET {path}?{name}" for name in parameters)
        if (name := path.removeprefix("/api/")) != path:
            given = {each: INPUTS[each] for each in parameters[:1] if each in INPUTS} | OPTIONS.get(name, {})
            answer = (local_server if name == "rewrite" else server).get(name, **given)
            yield from (f"GET {path} gives {key}" for key in sorted(keys(answer)))
    for path in ("/health", "/api/absent"):
        yield from (f"GET {path} gives {key}" for key in sorted(keys(server.send("GET", path)[1])))


def json_facts():
    with tempfile.TemporaryDirectory() as folder, contextlib.chdir(folder):
        Path("corpus").write_text(f"{TEXT} כלב", encoding="utf-8")
        Path("list").write_text("בית ספר", encoding="utf-8")
        Path("pairs.tmx").write_text(tmx([("הכלב נבח", "The dog barked")], ("he", "en")), encoding="utf-8")
        for command in MAKING:
            printed(command)
        facts = {
            f"$ lexdb {command.split()[0]} --json gives {key}"
            for command in COMMANDS
            for line in printed(f"{command} --json").splitlines()
            for key in keys(json.loads(line))
        }
        with (
            in_this_process(create_app(index="index", tmx="pairs.tmx")) as server,
            in_this_process(create_app("local")) as local_server,
        ):
            return [*sorted(facts), *route_facts(server, local_server)]
