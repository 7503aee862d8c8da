import sqlite3
from itertools import combinations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lexdb
from lexdb.search import Index, Widener, build_index
from lexdb.search.expansion.kinds import KINDS
from lexdb.search.query.syntaxes import SYNTAXES
from lexdb.thesaurus import Thesaurus
from tests.support import assert_refused, run, run_json
from tests.thesaurus.samples import PAIRS, write

GP = '"lekar opšte prakse"'


def added(widener, query, expand, **choices):
    return [term.text for term in widener.widen(query, expand=expand, without="all", **choices).terms if term.kinds]


@pytest.fixture(scope="module")
def engine():
    connection = sqlite3.connect(":memory:")
    connection.execute("CREATE VIRTUAL TABLE texts USING fts5(text)")
    connection.executemany("INSERT INTO texts VALUES(?)", [(" ".join(pair[:1]),) for pair in PAIRS])
    yield lambda query: [row for (row,) in connection.execute("SELECT rowid FROM texts(?) ORDER BY rowid", [query])]
    connection.close()


def test_each_expansion_of_the_paper_apart(widener):
    assert added(widener, GP, "") == []
    assert added(widener, GP, "alphabet") == ["лекар опште праксе"]
    assert {"lekara opšte prakse", "lekaru opšte prakse", "lekarima opšte prakse"} < set(
        added(widener, GP, "inflection")
    )
    assert added(widener, GP, "synonyms") == ["lekar opšte medicine"]
    assert added(widener, GP, "hyponyms") == ["porodični lekar", "kućni lekar"]
    assert added(widener, GP, "hypernyms") == ["lekar", "doktor"]
    assert added(widener, GP, "translation") == ["general practitioner", "GP"]
    assert added(widener, "Meksiko", "names") == [
        "Sjedinjene Meksičke Države",
        "Puebla",
        "Meksikanac",
        "Meksikanka",
        "meksički",
    ]
    assert added(widener, "Meksiko", "parts") == ["Puebla"]
    assert (
        added(widener, "Meksikancima", "names")
        == added(widener, "Puebla", "names")
        == ["Meksiko", "Sjedinjene Meksičke Države"]
    )
    assert added(widener, "Meksiko", "synonyms") == added(widener, GP, "names") == []


def test_a_free_phrase_is_inflected_apart_from_compounds(widener):
    free = '"prosečna plata u Srbiji"'
    assert "prosečnom platom u Srbiji" in added(widener, free, "phrases")
    assert added(widener, free, "inflection") == added(widener, GP, "phrases") == []


def test_each_term_says_where_it_came_from(widener):
    terms = {term.text: term for term in widener.widen('"лекару опште праксе"', expand="synonyms,translation").terms}
    assert terms["lekarima opšte medicine"][1:] == (
        "sr",
        "лекару опште праксе",
        ("synonyms", "inflection", "alphabet"),
        "gp",
        "concepts.tsv",
    )
    assert terms["лекар опште медицине"].kinds == ("synonyms",)
    assert terms["лекар опште праксе"].kinds == ("inflection",)
    assert terms["GP"].language == "en"


def test_kinds_combine_and_none_is_taken_unasked(widener):
    query = f"{GP} Meksiko doktoru"
    alone = {kind: set(added(widener, query, kind)) for kind in KINDS}
    for pair in combinations(set(KINDS) - {"names"}, 2):
        terms = widener.widen(query, expand=pair, without="all").terms
        assert {term.text for term in terms} >= alone[pair[0]] | alone[pair[1]]
        assert {kind for term in terms for kind in term.kinds} <= set(pair)


def test_loose_words_that_spell_a_compound_have_its_meaning(widener):
    assert added(widener, "lekar opšte prakse", "synonyms") == ["lekar opšte medicine"]
    assert added(widener, "lekar OR opšte OR prakse", "synonyms") == ["doktor"]


def test_senses_are_picked_for_each_word(widener):
    assert added(widener, "doktora", "synonyms") == ["lekar", "doktor nauka"]
    assert added(widener, f"doktora {GP}", "synonyms", senses="phd") == ["doktor nauka", "lekar opšte medicine"]


def test_an_exact_word_stays_exact(widener):
    assert added(widener, "=doktora", "all") == ["доктора"]


def test_a_word_of_the_other_language_is_translated_back(widener):
    assert {"lekar", "докторима"} < set(added(widener, "physician", "all"))


def test_another_lexicon_inflects_the_translations(serbian, make):
    english = make([lexdb.Entry(form, "physician", "NOUN") for form in ("physician", "physicians")], "en")
    both = Widener(lexdb.open(serbian / "sr.lexdb"), Thesaurus(serbian / "thesaurus.lexdb"), [english])
    assert both.widen("lekar", to="en").render(language="en") == '("physician" OR "physicians")'
    assert "lekar" in added(both, "physicians", "translation")


def test_hebrew_works_out_of_the_box(hebrew):
    widener = Widener(hebrew)
    assert {"רכב", "ברכב", "האוטו", "car"} < set(
        added(widener, "למכוניות", "synonyms,inflection,translation", max_terms=300)
    )
    assert "hospital" in added(widener, "בבתי החולים", "translation")
    assert {'ארה"ב', "אמריקאי"} < set(added(widener, '"בארצות הברית"', "names"))
    forms = added(widener, '"בארצות הברית"', "inflection")
    assert "לארצות הברית" in forms[:10]
    assert all(form.endswith("ארצות הברית") for form in forms)
    assert "רכב" in added(widener, "מְכוֹנִית", "synonyms")
    assert "אם" in widener.thesaurus.concepts("אמא", "he")[0].words("he")
    assert "אם" not in added(widener, "אמא", "synonyms")
    assert added(widener, "של את עם", "synonyms") == []


def test_an_engine_finds_more_with_each_kind(widener, engine):
    kinds = ["", "alphabet,inflection", "inflection,synonyms", "all"]
    assert [engine(widener.widen(GP, expand=each, without="all").render()) for each in kinds] == [
        [1],
        [1, 2],
        [1, 3],
        [1, 2, 3, 4],
    ]
    assert engine(widener.widen("doktor NOT porodični", expand="synonyms").render()) == [1, 2, 3]


@settings(max_examples=60)
@given(
    st.lists(
        st.sampled_from(
            [*"\"'()*:\\-=<>&|!^", " ", " ", "lekar", "opšte", "GP", " AND ", " NOT ", " NEAR/2 ", "\ud800"]
        )
    ).map("".join)
)
def test_any_text_makes_a_query(widener, engine, text):
    try:
        widened = widener.widen(text, expand="all", max_terms=60)
    except lexdb.UsageError as error:
        assert "NEAR" in str(error)
        return
    assert len(widened.terms) <= 60
    assert set(engine(widened.render())) <= set(range(1, len(PAIRS) + 1))


def test_every_syntax(widener):
    widened = widener.widen(GP, expand="translation", without="all")
    assert widened.render("lucene") == '("gp" OR "lekar opšte prakse" OR "general practitioner")'
    assert widened.render("tsquery", language="en") == (
        "('gp' | (('general' <-> 'practitioner') | ('general' <-> 'practitioner':* <-> 'practitioner')))"
    )
    assert "{'span_term': {'body': 'general'}}" in str(widened.render("elasticsearch", field="body"))
    assert [widener.widen("?").render(name) for name in SYNTAXES] == [each().nothing for each in SYNTAXES.values()]


def test_the_cap_keeps_every_word_of_the_query(hebrew):
    widened = Widener(hebrew).widen("מכונית רופא בית", expand="all", max_terms=12)
    assert (len(widened.terms), widened.is_cut) == (12, True)
    assert [term.text for term in widened.terms if not term.kinds] == ["מכונית", "רופא", "בית"]


def test_a_local_lexicon_holds_the_terms_to_its_corpus(serbian, tmp_path):
    corpus = write(tmp_path / "corpus.txt", "\n".join(serbian for serbian, _ in PAIRS))
    assert run("local", corpus, "--db", serbian / "sr.lexdb", "-o", tmp_path / "local.lexdb").returncode == 0
    local = Widener(lexdb.open(tmp_path / "local.lexdb"), Thesaurus(serbian / "thesaurus.lexdb"))
    assert sorted(added(local, "doktor", "synonyms,inflection")) == ["Lekar", "lekara", "lekaru"]
    assert "лекарима" in added(local, "doktor", "synonyms,inflection,alphabet")
    assert sorted(added(local, "Meksiko", "names,inflection")) == ["Meksikanci", "Meksiku"]
    assert "porodičnom lekaru" in added(local, GP, "all")
    assert not [text for text in added(local, GP, "all") if "kućn" in text]


def test_search_takes_the_same_options(serbian, widener, tmp_path):
    index, lexicon = tmp_path / "index", lexdb.open(serbian / "sr.lexdb")
    corpus = [write(tmp_path / f"{number}.txt", text) for number, (text, _) in enumerate(PAIRS, 1)]
    build_index(corpus, index, lexicon)

    def found(query, **choices):
        with Index(index) as opened:
            return sorted(int(hit.id[-5]) for hit in opened.search(widener.for_index(query, **choices)))

    assert [found(GP), found(GP, without="inflection"), found(GP, expand="synonyms")] == [[1, 2], [1], [1, 2, 3]]
    assert found("doktor", senses="phd") == []
    (answer,) = run_json("search", index, GP, "--thesaurus", serbian / "thesaurus.lexdb", "--expand", "hyponyms")
    marked = [hit["snippet"][slice(*hit["highlights"][0])] for hit in answer["hits"]]
    assert sorted(marked) == ["Lekar opšte prakse", "porodičnom lekaru", "лекарима опште праксе"]


def test_the_commands(serbian):
    files = "--db", serbian / "sr.lexdb", "--thesaurus", serbian / "thesaurus.lexdb"
    (answer,) = run_json("widen", *files, "doktor", "--sense", "phd", "--syntax", "lucene", "--without", "all")
    assert answer["expansion"] == '("doktor" OR "doktor nauka")'
    assert [(sense["id"], sense["used"]) for sense in answer["senses"]] == [("doctor", False), ("phd", True)]
    (answer,) = run_json("related", *files, "lekarima")
    assert answer["senses"][0]["relations"] == {
        "hyponyms": [{"id": "gp", "words": ["lekar opšte prakse", "lekar opšte medicine"]}]
    }
    assert_refused(run("widen", *files[:2], "lekar", "--expand", "synonyms"), "no words of the language 'sr'")


@pytest.mark.parametrize(
    ("choices", "fault"),
    [
        ({"expand": "rhymes"}, "rhymes"),
        ({"senses": "x"}, "no sense 'x'"),
        ({"to": "fr"}, "'fr'"),
        ({"max_terms": 0}, "from 1"),
    ],
)
def test_bad_choices(widener, choices, fault):
    with pytest.raises(lexdb.UsageError, match=fault):
        widener.widen("lekar", **choices)
