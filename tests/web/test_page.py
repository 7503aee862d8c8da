"""The page in headless Chromium."""

import re

import pytest
from selenium.webdriver import ActionChains, Keys

from tests.thesaurus.samples import write_serbian
from tests.web.browser import MARKUP, Page
from tests.web.servers import serving, wait_until


@pytest.fixture
def page(driver, server):
    yield (page := Page(driver, server.url))
    assert page.complaints() == []


def test_a_word_has_readings_a_paradigm_and_a_family(page, hebrew):
    page.open("word", "וכשמחשבכם")
    assert page.texts(".readings tr.chosen td")[:5] == [
        "וכש",
        "מחשבכם",
        "מחשב",
        "חשב",
        f"{hebrew.analyze('וכשמחשבכם')[0].weight:.2f}",
    ]
    assert page.texts(".paradigm > .scroll thead th") == ["singular", "plural"]
    assert page.texts(".paradigm > .scroll tbody tr:first-child td") == ["מחשב", "מחשבים"]
    assert [each.text for each in page.all(".paradigm mark")] == ["מחשבכם"]
    assert set(page.texts(".tree a")) == set(hebrew.family("חשב"))
    page.driver.find_element("link text", "מחשבה").click()
    wait_until(lambda: "מחשבות" in page.texts(".paradigm bdi"))
    page.driver.back()
    wait_until(lambda: "מחשבים" in page.texts(".paradigm bdi"))


def test_a_verbs_table_has_every_form(page, hebrew):
    page.open("word", "כתבתי")
    assert set(page.texts(".paradigm td bdi")) == {each.form for each in hebrew.paradigm("כתב") if each.pos == "VERB"}


def test_a_word_has_senses(page, server):
    senses = server.get("senses", word="ציר")["senses"]
    items = page.open("word", "הצירים").all("#senses li")
    shown = list(zip([each.get_attribute("title") for each in items], page.texts("#senses li > bdi"), strict=True))
    assert shown == [(sense["id"], sense["gloss"]) for sense in senses if sense["pos"] == "NOUN"] != []


def test_a_phrase_has_a_paradigm(page):
    assert "בתי הספר" in page.open("word", "בית ספר").texts(".paradigm td bdi")


def test_a_sentence_shows_senses_roles_and_reasons(page, server):
    tokens = server.get("parse", text="הילד אכל תפוח")["tokens"]
    page.open("sentence", "הילד אכל תפוח")
    assert page.texts(".token .role") == [token["role"] for token in tokens]
    at, token = next((at, token) for at, token in enumerate(tokens) if token["removed"] and token["sense"])
    page.all(".token")[at].click()
    assert token["gloss"] in page.texts("#token h2")[0]
    assert page.all("#token h2 [title]")[0].get_attribute("title") == token["sense"]
    assert [(each.get_attribute("title"), each.text) for each in page.all("#token tr.removed td:last-child span")] == [
        (each["rule"], each["reason"]) for each in token["removed"]
    ]


def test_a_sentence_shows_the_verb_that_is_supplied(page):
    assert "clause 1, with היו supplied" in page.open("sentence", "הדירות גדולות").texts("#token h2")[0]


def test_a_bracket_is_mirrored_in_hebrew(page):
    page.open("sentence", "הבית (הגדול)")
    assert page.all(".token > :first-child")[1].value_of_css_property("direction") == "rtl"


def test_a_query_asks_the_index_for_a_sense(page):
    page.open("query", "מכונית#1")
    assert page.texts("#hits mark") == ["המכוניות"]
    assert page.open("query", "בית#stanza").texts("#query .status, #hits mark") == [""]


def test_mixed_text_runs_in_both_directions(page):
    first, second, new, york, last = page.open("sentence", "הוא אהב New York מאוד").lefts(".token")
    assert first > second > york > new > last
    page.open("query", "Tesla רכב")
    latin, hebrew = page.lefts("#hits li:first-child mark")
    assert latin > hebrew


def test_ticking_expansions_adds_hits_in_two_languages(page):
    page.open("query", "מכונית")
    assert page.texts("#hits mark") == ["המכוניות"]
    page.unfold("options", "expansion").tick("synonyms", "translation")
    assert sorted(page.texts("#hits mark")) == ["המכוניות", "רכבים"]
    assert page.texts("#pairs mark") == ["במכונית", "car", "הרכב", "automobile"]
    assert [heading.split()[0] for heading in page.texts("#terms h2")] == ["Hebrew", "English"]
    for selector in ("#terms > .card", "#pairs li:first-child > div"):
        left, right = (each.rect for each in page.all(selector))
        assert left["y"] == right["y"]
        assert left["x"] + left["width"] <= right["x"]


def test_it_works_by_keyboard(page):
    page.open("word", "")
    page.press("ספרים", Keys.ENTER)
    wait_until(lambda: page.all(".paradigm"))
    ActionChains(page.driver).key_down(Keys.SHIFT).send_keys(Keys.TAB * 2).key_up(Keys.SHIFT).perform()
    page.press(Keys.ARROW_LEFT, Keys.TAB * 2, "מכונית", Keys.ENTER)
    wait_until(lambda: page.all("#hits"))
    page.press(Keys.TAB * 2, Keys.ENTER, Keys.TAB * 4, Keys.SPACE)
    wait_until(lambda: len(page.all("#hits li")) == 2)


@pytest.mark.parametrize(
    ("view", "text"), [("word", "וכשכתבנו"), ("sentence", "הילדים קראו " + "א" * 80), ("query", "רופא מכונית")]
)
def test_it_fits_a_phone(page, view, text):
    page.open(view, text, width=360)
    assert len(page.all(".card")) > 1
    assert page.driver.execute_script("return document.documentElement.scrollWidth") <= 360


def test_users_text_stays_text(page):
    for view in ("word", "sentence", "query"):
        page.open(view, f"{MARKUP} תפוח")
        assert (page.all("main img, main i"), page.driver.title) == ([], "lexdb")
    assert "<b>id</b>" in page.texts("#hits li")[0]
    assert MARKUP in page.texts("#hits li")[0]


def test_a_refusal_is_shown(page):
    assert "limit is 200" in page.open("word", "א" * 201).texts("#word .status")[0]


def test_serbian_with_picked_senses(page, tmp_path):
    folder = write_serbian(tmp_path)
    with serving(
        "--db", folder / "sr.lexdb", "--thesaurus", folder / "thesaurus.lexdb", "--tmx", folder / "pairs.tmx"
    ) as server:
        page.url = server.url
        assert page.open("word", "лекару").texts(".paradigm tbody th")[:2] == ["nominative", "genitive"]
        assert len(page.open("sentence", "Lekar je tu.").all(".token")) == 4
        page.open("query", "doktor").unfold("options").tick("synonyms")
        assert len(page.all("#pairs li")) == 4
        page.tick("doctor")
        assert page.all("#pairs li") == []
        assert page.driver.switch_to.active_element.get_attribute("value") == "doctor"
        page.after(page.driver.refresh)
        assert page.all("#pairs li") == []
        assert len(page.after(page.driver.back).all("#pairs li")) == 4


@pytest.mark.parametrize(
    ("view", "text"),
    [
        *(("word", text) for text in ("אמר", "זה", "שלושה", 'צה"ל', "בית ספר", "מכונית")),
        ("sentence", "עצמו נתן 3 ספרים לציר"),
        ("query", "מכונית ישראל"),
    ],
)
def test_no_notation_shows(page, view, text):
    page.open(view, text, expand="inflection,hyponyms,hypernyms,names")
    for token in page.all(".token")[-1:]:
        token.click()
    page.driver.execute_script("document.querySelectorAll('details:not([id^=engine])').forEach(d => d.open = true)")
    shown = page.driver.execute_script("return document.querySelector('main').innerText")
    codes = r"[=#~_]|\w:\w|\b(?!AND|NOT|NEAR|FTS)[A-Z]{3,}\b|\b(?:hyponyms|hypernyms|subj|obj|psor|Plur)\b"
    assert (page.texts(f"#{view} .status"), re.findall(codes, shown)) == ([""], [])


def test_without_an_index_it_opens_on_word_and_every_tab_has_examples(page):
    with serving() as server:
        page.url = server.url
        assert page.open().texts("[role=tab]") == ["Word", "Sentence", "Query"]
        assert page.texts("[aria-selected=true], #word h2") == ["Word", "Look up any Hebrew word"]
        for view, result in ("word", ".paradigm"), ("sentence", ".token"), ("query", "#terms dd"):
            page.all(f"#{view}-tab")[0].click()
            assert page.click(f"#{view} .examples a").all(result)
