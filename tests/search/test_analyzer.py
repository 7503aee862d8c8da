"""The analyzer, and the engines that run in this process."""

import pickle

import apsw
import pytest
import tantivy
from hypothesis import given
from hypothesis import strategies as st

import lexdb
from lexdb.search import Analyzer, Term, fts5
from lexdb.search import tantivy as tantivy_adapter
from tests.search.samples import EXPECTED, HOSTILE, TEXTS


def test_the_exact_word_stands_beside_its_lemmas(analyzer):
    assert analyzer.terms("«מִשְׁטֶרֶת» בצה״ל") == [
        Term("=משטרת", 0, 1, 11, 1.0),
        Term("משטרה", 0, 1, 11, 1.0),
        Term('=בצה"ל', 1, 13, 18, 1.0),
        Term('צה"ל', 1, 13, 18, 1.0),
    ]


def test_epsilon_drops_unlikely_lemmas(hebrew):
    assert Analyzer(hebrew, exact=False)("משטרה") == ["משטרה"]
    assert "משטר" in Analyzer(hebrew, epsilon=0)("משטרה")


@given(st.text("אבהשמ\u05b8\u05bc\"'״־- .1aZ😀\u200f\n", max_size=20))
def test_offsets_lead_to_the_word(analyzer, text):
    terms = analyzer.terms(text)
    assert [term.text for term in terms] == analyzer(text)
    for term in terms:
        assert term.text in analyzer(text[term.start : term.end])
        assert 0 < term.weight <= 1


def test_it_pickles_with_its_settings(hebrew):
    analyzer = Analyzer(hebrew, 0, exact=False)
    assert pickle.loads(pickle.dumps(analyzer))("משטרה") == analyzer("משטרה")


@pytest.fixture(scope="module")
def sqlite(analyzer):
    connection = apsw.Connection(":memory:")
    fts5.register(connection, analyzer)
    connection.execute("CREATE VIRTUAL TABLE news USING fts5(id UNINDEXED, text, tokenize='lexdb')")
    connection.executemany("INSERT INTO news VALUES(?, ?)", TEXTS.items())
    return connection


@pytest.fixture(scope="module")
def search_fts5(analyzer, sqlite):
    sql = "SELECT id FROM news WHERE news MATCH ?"
    return lambda query: {name for (name,) in sqlite.execute(sql, (fts5.match(analyzer, query),))}


@pytest.fixture(scope="module")
def search_tantivy(analyzer):
    builder = tantivy.SchemaBuilder()
    builder.add_text_field("id", stored=True)
    builder.add_text_field("text")
    index = tantivy.Index(builder.build())
    writer = index.writer(num_threads=1)
    for name, text in TEXTS.items():
        document = tantivy.Document(id=name)
        document.add_pre_tokenized_text("text", tantivy_adapter.tokens(analyzer, text))
        writer.add_document(document)
    writer.commit()
    index.reload()
    searcher = index.searcher()

    def search(query):
        hits = searcher.search(tantivy_adapter.query(analyzer, index.schema, "text", query)).hits
        return {searcher.doc(address)["id"][0] for _, address in hits}

    return search


@pytest.mark.parametrize("engine", ["search_fts5", "search_tantivy"])
def test_engine_finds(request, engine):
    search = request.getfixturevalue(engine)
    assert {query: search(query) for query in EXPECTED} == EXPECTED
    assert set().union(*map(search, HOSTILE)) == {"writes"}


def test_fts5_names_a_connection_that_it_cannot_take(analyzer):
    with pytest.raises(lexdb.UsageError, match="sqlite3 or of apsw"):
        fts5.register("news.sqlite", analyzer)


def test_fts5_highlights_pointed_text(analyzer, sqlite):
    sql = "SELECT highlight(news, 1, '[', ']') FROM news WHERE news MATCH ?"
    marked = sqlite.execute(sql, (fts5.match(analyzer, '"בית ספר"'),)).get
    assert marked == "מִשְׁטֶרֶת יִשְׂרָאֵל בִּקְּרָה [בְּבֵית־הַסֵּפֶר]."


def test_fts5_analyses_its_own_syntax_too(sqlite):
    assert sqlite.execute("SELECT id FROM news WHERE news MATCH 'text: משטרות AND חשודים'").get == "arrest"


def test_terms_survive_a_cache_that_is_emptied_in_the_middle_of_a_text(hebrew):
    words = [*hebrew.expand_root("ספר")[::20], "א" * 9000, "😀x𐤔"]
    text = " ".join(words * 2)
    roomy, cramped = Analyzer(hebrew), Analyzer(lexdb.open(cache_mb=0))
    assert len(words) > 1000
    assert cramped.terms(text) == roomy.terms(text)
    assert cramped(text) == [term for word in words * 2 for term in roomy(word)]
