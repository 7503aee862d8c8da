"""The page in headless Chromium."""

import shutil
from urllib.parse import quote

import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.chrome.service import Service

from tests.support import require
from tests.thesaurus.samples import write_serbian
from tests.web.servers import serving, wait_until

OPTIONS = [
    *("--headless=new", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage", "--no-proxy-server"),
    "--disable-background-networking",
    "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1",
]
MARKUP = "<img src=x onerror=\"document.title='run'\">"


class Page:
    def __init__(self, driver, url):
        self.driver, self.url = driver, url

    def open(self, view, text, width=1100):
        metrics = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
        self.driver.get("about:blank")
        self.driver.get(f"{self.url}#{view}={quote(text)}")
        return self.settled()

    def settled(self):
        wait_until(lambda: self.all("section:not([hidden]) [aria-busy=false]"))
        return self

    def all(self, selector):
        return self.driver.find_elements("css selector", selector)

    def texts(self, selector):
        return self.driver.execute_script(
            "return [...document.querySelectorAll(arguments[0])].map(each => each.textContent)", selector
        )

    def lefts(self, selector):
        return [each.rect["x"] for each in self.all(selector)]

    def tick(self, *values):
        for value in values:
            self.all(f"input[value='{value}']")[0].click()
            self.settled()

    def press(self, *keys):
        ActionChains(self.driver, duration=0).send_keys(*keys).perform()


@pytest.fixture(scope="module")
def driver():
    browser, program = shutil.which("chromium"), shutil.which("chromedriver")
    require(browser and program, "chromium-driver")
    options = webdriver.ChromeOptions()
    options.binary_location = browser
    options.arguments.extend(OPTIONS)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(options, Service(program)) as running:
        yield running


@pytest.fixture
def page(driver, server):
    yield Page(driver, server.url)
    # Whatever the page tried to load from elsewhere would be refused by its policy, and logged.
    assert [entry for entry in driver.get_log("browser") if "status of 4" not in entry["message"]] == []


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
    shown = page.open("word", "הצירים").texts("#senses li > bdi:first-child")
    assert shown == [sense["id"] for sense in senses if sense["pos"] == "NOUN"] != []


def test_a_phrase_has_a_paradigm(page):
    assert "בתי הספר" in page.open("word", "בית ספר").texts(".paradigm td bdi")


def test_a_sentence_shows_senses_roles_and_reasons(page, server):
    tokens = server.get("parse", text="הילד אכל תפוח")["tokens"]
    page.open("sentence", "הילד אכל תפוח")
    assert page.texts(".token .role") == [token["role"] for token in tokens]
    at, token = next((at, token) for at, token in enumerate(tokens) if token["removed"] and token["sense"])
    page.all(".token")[at].click()
    assert token["sense"] in page.texts("#token h2")[0]
    assert page.texts("#token tr.removed td:last-child") == [
        f"{each['rule']} {each['reason']}" for each in token["removed"]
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
    page.tick("synonyms", "translation")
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
    page.press(Keys.TAB * 5, Keys.SPACE)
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
        page.open("query", "doktor").tick("synonyms")
        assert len(page.all("#pairs li")) == 4
        page.tick("doctor")
        assert page.all("#pairs li") == []
        assert page.driver.switch_to.active_element.get_attribute("value") == "doctor"
