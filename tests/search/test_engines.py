"""Every engine, real, against plain Python: the same queries must find the same texts."""

import json
import random
from itertools import permutations, product

import psycopg
import pytest

import lexdb
from bench.engines import engines, servers
from lexdb.corpus import Document, build_local
from lexdb.search import Analyzer, Index, build_index, expand_query, opensearch, solr
from lexdb.search.query.parsing import MAX_DEPTH, parse_query
from lexdb.search.query.tree import And, Near, Not, Or, Word
from tests.search import spelt
from tests.search.recipes import PAGE, recipe
from tests.search.samples import EXPECTED, HOSTILE, TEXTS
from tests.support import require
from tests.test_docs import run_python

# Each row has one lemma, which no other row has.
FORMS = [
    row.split()
    for row in (
        "ממשלה הממשלה ממשלות לממשלה",
        "אוטובוס האוטובוס אוטובוסים",
        "מכונית המכונית מכוניות במכונית",
        "תלמיד התלמידים לתלמיד",
        "טלפון הטלפון טלפונים",
        "חקירה החקירה חקירות",
        "ירושלים בירושלים",
        "נשיא הנשיא לנשיא",
    )
]
ANALYSED = ["index", "apsw", "sqlite3", "tantivy", "postgres", "opensearch", "solr"]
PLAIN = ["plain fts5", "plain postgres", "plain elasticsearch", "plain lucene"]
HAS_SPANS = {"index", "apsw", "opensearch", "solr", "plain elasticsearch"}
ALL_TEXTS = 10_000


def random_texts():
    """In half of them no lemma comes twice."""
    chance = random.Random(1)
    rows = [chance.sample(FORMS, chance.randint(2, 8)) for _ in range(150)]
    rows += [chance.choices(FORMS, k=chance.randint(1, 14)) for _ in range(150)]
    return [" ".join(chance.choice(forms) + chance.choice(["", "", "", ",", " אבל"]) for forms in row) for row in rows]


RANDOM = random_texts()
SPECIAL = ["הוא גר בתל-אביב שנים", "הוא גר שם בתל אביב", "נולד ב-1990 בחיפה", 'שירת ב-"גולני" שנתיים']
CORPUS = [*TEXTS.values(), *SPECIAL, *spelt.TEXTS, *RANDOM]


def random_queries():
    chance = random.Random(2)

    def words(count):
        return [chance.choice(forms) for forms in chance.sample(FORMS, count)]

    def near(parts):
        return f"NEAR({' '.join(parts)}, {chance.choice([0, 1, 2, 3, 6])})"

    def operand(depth):
        a, b, c = words(3)
        simple = [a, f"={a}", f'"{a} {b}"', f'="{a} {b}"', f'"{a} {b} {c}"', near([a, b]), near([f'"{a} {b}"', c])]
        simple += [f"({a} OR {b}) NEAR/1 {c}", near([a, b, a])]
        if not depth:
            return chance.choice(simple)
        return f"({operand(depth - 1)} {chance.choice(['AND', 'OR', 'NOT', ''])} {operand(depth - 1)})"

    yield from (operand(depth) for depth in (0, 1, 2) for _ in range(40))
    yield from (near(words(count)) for count in (3, 4, 5, 6) for _ in range(6))
    for text in RANDOM[:20]:
        own = [word.strip(",") for word in text.split()]
        yield '"' + " ".join(own[:6]) + '"'
        yield f"NEAR({' '.join(own[:5][::-1])}, 3)"


def places(leaf, words):
    """The (start, end) of each match of a word or a phrase."""
    own = [leaf] if isinstance(leaf, Word) else leaf.words
    fitting = [next((row for row in FORMS if each.text in row and each.match == "lemma"), [each.text]) for each in own]
    starts = range(len(words) - len(own) + 1)
    found = [(at, at + len(own)) for at in starts if all(words[at + i] in row for i, row in enumerate(fitting))]
    return found + [place for other in leaf.alternatives for place in places(other, words)]


def holds(query, words):
    if isinstance(query, And | Or):
        return (all if isinstance(query, And) else any)(holds(part, words) for part in query.parts)
    if isinstance(query, Not):
        return holds(query.wanted, words) and not holds(query.unwanted, words)
    if not isinstance(query, Near):
        return bool(places(query, words))
    parts = list(dict.fromkeys(query.parts))
    return any(
        max(start for start, _ in way) - min(end for _, end in way) <= max(query.distance, len(parts) - 2)
        for way in product(*(places(part, words) for part in parts))
    )


@pytest.fixture(scope="module")
def opensearch_url():
    require((servers.HOME / "libexec/opensearch/plugins").exists(), "OpenSearch", "`make servers` to install")
    with servers.opensearch() as url:
        yield url


@pytest.fixture(scope="module")
def solr_url():
    require((servers.HOME / "bin/solr").exists(), "Solr", "`make servers` to install")
    with servers.solr(["news", "corpus"]) as url:
        yield url


@pytest.fixture(scope="module")
def database(postgres_folder):
    with psycopg.connect(host=postgres_folder, user="postgres", autocommit=True) as connection:
        yield connection


@pytest.fixture(scope="module")
def folder(hebrew, tmp_path_factory):
    folder, documents = tmp_path_factory.mktemp("engines"), [Document(str(at), text) for at, text in enumerate(CORPUS)]
    build_local(hebrew, documents, folder / "local")
    build_index(documents, folder / "index", hebrew)
    return folder


@pytest.fixture(scope="module", params=ANALYSED + PLAIN)
def engine(request, analyzer, folder):
    """Its name, and a function from a query to the numbers of the texts that it finds."""
    fixture, local, index = request.getfixturevalue, lexdb.open(folder / "local"), Index(folder / "index")
    search = {
        "index": lambda: lambda typed, limit: [(int(hit.id), 0) for hit in index.search(typed, limit, snippets=False)],
        "apsw": lambda: engines.in_apsw(analyzer, CORPUS),
        "sqlite3": lambda: engines.in_sqlite3(analyzer, CORPUS),
        "tantivy": lambda: engines.in_tantivy(analyzer, CORPUS),
        "postgres": lambda: engines.in_postgres(fixture("database"), "analysed", analyzer, CORPUS),
        "opensearch": lambda: engines.in_opensearch(f"{fixture('opensearch_url')}/corpus", analyzer, CORPUS),
        "solr": lambda: engines.in_solr(f"{fixture('solr_url')}/corpus", analyzer, CORPUS),
        "plain fts5": lambda: engines.plain_fts5(local, CORPUS),
        "plain postgres": lambda: engines.plain_postgres(fixture("database"), "plain", local, CORPUS),
    }.get(
        request.param,
        lambda: engines.plain_opensearch(f"{fixture('opensearch_url')}/plain", local, CORPUS)[request.param[6:]],
    )()
    return request.param, lambda typed: {number for number, _ in search(typed, ALL_TEXTS)}


def test_seeded_queries_find_what_plain_python_finds(engine, analyzer):
    (name, search), first, found_some = engine, len(CORPUS) - len(RANDOM), 0
    texts = {first + at: text.replace(",", "").split() for at, text in enumerate(RANDOM)}
    # A long phrase or NEAR that is sought in pieces may find too much, but only where a word stands twice.
    simple = {at for at, words in texts.items() if at < first + 150 and words.count("אבל") < 2}
    for typed in random_queries():
        query, found = parse_query(analyzer.source, typed), search(typed) & texts.keys()
        wanted = {number for number, words in texts.items() if holds(query, words)}
        is_whole = name in HAS_SPANS
        assert (found if is_whole else found & simple) == (wanted if is_whole else wanted & simple), typed
        assert wanted <= found or "NOT" in typed, typed
        found_some += bool(wanted)
    assert found_some > 120


def test_the_sample_and_hostile_text(engine):
    def search(typed):
        return {name for at, name in enumerate(TEXTS) if at in found[typed]}

    found = {typed: engine[1](typed) for typed in (*EXPECTED, *HOSTILE)}
    assert {typed: search(typed) for typed in EXPECTED} == EXPECTED
    assert set().union(*map(search, HOSTILE)) == {"writes"}


def test_what_people_type(engine):
    (name, search), wrong = engine, []
    cases = spelt.EVERYWHERE + spelt.ANALYSED * (name in ANALYSED)
    for typed, text, other in cases + spelt.IN_PHRASES * (name in ANALYSED and name != "sqlite3"):
        found = {CORPUS[number] for number in search(typed)}
        wrong += [typed] * (text not in found or other in found)
    assert wrong == []


def test_phrases_across_hyphens(engine):
    for typed, wanted in ('"גר בתל אביב"', 0), ('"גר בתל אביב שנה"', 0), ('"נולדה 1990 חיפה"', 2):
        assert {CORPUS[number] for number in engine[1](typed)} == {SPECIAL[wanted]}, typed


@pytest.mark.parametrize("engine", ANALYSED, indirect=True)
def test_words_that_the_corpus_never_had(engine):
    assert engine[1]("וכשהממשלה") == engine[1]("מֶמְשָׁלָה") == engine[1]("ממשלה") != set()
    assert engine[1]("=משטרת") == {list(TEXTS).index("pointed")}


def test_a_phrase_of_words_with_many_forms_fits_the_server(hebrew, opensearch_url, tmp_path):
    lemmas = ["בית", "ספר", "גדול", "כתב", "ילד", "עבודה"]
    texts = [" ".join(hebrew.expand(lemma)[:70]) for lemma in lemmas] + [" ".join(lemmas), 'ב-"ספרי הבית']
    build_local(hebrew, [Document(str(at), text) for at, text in enumerate(texts)], tmp_path / "local")
    local = lexdb.open(tmp_path / "local")
    searches = engines.plain_opensearch(f"{opensearch_url}/forms", local, texts)
    for typed in '"בית ספר"', f'"{" ".join(lemmas)}"', f"NEAR({' '.join(lemmas[::-1])})":
        assert len(expand_query(local, typed, "lucene")) <= 32_000
        for syntax in "elasticsearch", "lucene":
            assert 6 in dict(searches[syntax](typed, 10)), (typed, syntax)


def test_without_function_words_a_phrase_closes_up(hebrew):
    analyzer = Analyzer(hebrew, function_words=False)
    assert [(term.text, term.position) for term in analyzer.terms("מי של הממשלה")] == [("=הממשלה", 0), ("ממשלה", 0)]
    for make in engines.in_tantivy, engines.in_apsw, engines.in_sqlite3:
        search = make(analyzer, ["הנשיא של הממשלה", "הוא של הנשיא"])
        queries = '"נשיא ממשלה"', '"נשיא עם ממשלה"', "ממשלה AND של", "ממשלה NOT של", "של NEAR ממשלה"
        assert [list(dict(search(typed, 5))) for typed in queries] == [[0]] * 5
        assert search("של", 5) == search('"הוא של"', 5) == []


@pytest.mark.parametrize("engine", ["apsw", "sqlite3", "tantivy", "postgres", "opensearch", "solr"], indirect=True)
def test_a_long_query_is_taken(engine, hebrew):
    assert len(engine[1](" ".join(hebrew.expand("ממשלה")[:300]))) > 100


def test_the_deepest_query_is_taken(engine):
    deepest = "ממשלה"
    for level in range(MAX_DEPTH):
        deepest = f"{FORMS[level % 7 + 1][0]} {'AND' if level % 2 else 'OR'} ({deepest})"
    assert engine[1](deepest)


def test_closeness_and_importance_order_the_hits(analyzer, opensearch_url):
    texts = ["הנשיא אבל אבל אבל אבל אבל הממשלה", "אבל אבל אבל אבל אבל הנשיא הממשלה", "מדוע", "טלפון"]
    for search in (
        engines.in_tantivy(analyzer, texts),
        engines.in_opensearch(f"{opensearch_url}/order", analyzer, texts),
    ):
        assert list(dict(search("נשיא ממשלה", 5))) == [1, 0]
        assert list(dict(search("מדוע טלפון", 5))) == [3, 2]


@pytest.mark.parametrize("adapter", [opensearch, solr])
def test_what_a_server_would_refuse_is_refused(analyzer, adapter):
    with pytest.raises(lexdb.UsageError, match="name of a field"):
        adapter.query(analyzer, "text} *:*", "ספר")
    with pytest.raises(lexdb.UsageError, match="1,024"):
        adapter.query(analyzer, "text", f"NEAR({' '.join(map(''.join, permutations('אבגדהו')))})")
    json.dumps([adapter.settings("title", "text"), adapter.query(analyzer, "text", "")])


@pytest.mark.parametrize("server", ["opensearch", "solr"])
def test_the_recipe(request, server):
    run_python(recipe("pycon", server), {"ask": servers.ask, "url": request.getfixturevalue(f"{server}_url")}, PAGE, 0)
