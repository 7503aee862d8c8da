"""The page's Search tab, on an index with fields and several pages of hits."""

import pytest
from selenium.webdriver import Keys
from selenium.webdriver.support.select import Select

from lexdb.corpus import Document
from lexdb.search import build_index
from tests.web.browser import MARKUP, Page
from tests.web.servers import serving

LEASES = [
    Document(
        f"lease-{at}", f"החוזה נחתם עם הספק מספר {at}.", fields={"year": 2000 + at, "מחלקה": ["רכש", "כספים"][at % 2]}
    )
    for at in range(23)
]
ODD_VALUES = [
    MARKUP,
    "'; DROP TABLE fields; --",
    '"quoted"',
    "=1",
    "a&page=2#b",
    "javascript:alert(1)",
    2**55 + 1,
    -1.5,
]
ODD_FIELDS = {
    "x' OR 1--": ODD_VALUES,
    MARKUP: "<i>",
    "__proto__": {"constructor": True},
    "empty": None,
    "long": "א" * 5000,
    **{f"more{at}": at for at in range(5)},
}
OTHERS = [
    Document("odd", "מדפסת מקולקלת", MARKUP, fields=ODD_FIELDS),
    Document("plain", "מדפסת חדשה"),
    Document("mixed", "Dell שלחה 12 מסכים", "Dell הזמנה של מסכים", fields={"date": "2024-03-15", "by": "דנה"}),
    Document("english", "The invoice was paid."),
]


@pytest.fixture(scope="module")
def office(tmp_path_factory):
    build_index(LEASES + OTHERS, path := tmp_path_factory.mktemp("office") / "index")
    with serving("--index", path) as running:
        yield running


@pytest.fixture
def page(driver, office):
    yield (page := Page(driver, office.url))
    assert page.complaints() == []


def test_it_opens_on_search_with_examples_that_find_something(page):
    assert page.open().texts("[role=tab]") == ["Search", "Word", "Sentence"]
    assert page.texts("[aria-selected=true], #query h2") == ["Search", "Search 27 documents"]
    assert page.driver.switch_to.active_element.get_attribute("id") == "query-text"
    assert len(page.all("#query .examples a")) == 4
    for at in range(4):
        assert page.click(f"#query .examples li:nth-child({at + 1}) a").all("#hits mark")
        page.after(page.driver.back)


@pytest.mark.parametrize("width", [1280, 375])
def test_the_hits_are_high_on_the_first_screen(page, width):
    assert page.open("query", "חוזים", width).all("#hits > li")[0].rect["y"] < 250
    assert not any(box.is_displayed() for box in page.all("#kinds input")[:1])
    for query in "חוזים", "מדפסת":
        page.open("query", query, width).unfold("options")
        assert page.driver.execute_script("return document.documentElement.scrollWidth") <= width


def test_paging_gives_every_hit_once_and_outlasts_reload_and_back(page):
    pages = [page.open("query", "חוזים").texts("#hits h3")]
    assert page.texts("#spoken, #count") == ["23 results · page 1 of 3"] * 2
    while page.all("[rel=next]"):
        pages.append(page.click("[rel=next]").texts("#hits h3"))
        assert page.driver.execute_script("return [scrollY, document.activeElement.id]") == [0, "count"]
    assert sorted(name for names in pages for name in names) == sorted(each.id for each in LEASES)
    assert page.after(page.driver.refresh).texts("#hits h3") == pages[2]
    assert page.after(page.driver.back).texts("#hits h3, [aria-current]") == [*pages[1], "2"]
    page.after(lambda: page.all("#query-text")[0].send_keys(" ספק", Keys.ENTER))
    assert page.texts("[aria-current]") == ["1"]


def test_an_address_that_was_edited_by_hand(page):
    assert page.open("query", "חוזים", page=9).click("#found a").texts("[aria-current]") == ["3"]
    assert page.open("query", "חוזים", page="-x", syntax="x", to="x").texts("[aria-current]") == ["1"]
    assert "no document has the field" in page.open("query", "חוזים", filter=f"x{MARKUP}").texts("#query .status")[0]
    assert (page.all("main img"), len(page.click("#filters a").all("#hits > li"))) == ([], 10)


def test_filters_are_added_kept_and_removed(page):
    page.open("query", "חוזים", page=2).unfold("options")
    Select(page.all("[name=field]")[0]).select_by_visible_text("year")
    Select(page.all("[name=operator]")[0]).select_by_visible_text("is at least")
    page.after(lambda: page.all("[name=wanted]")[0].send_keys("2019", Keys.ENTER))
    assert page.texts("#count") == ["4 results"]
    page.after(page.driver.find_element("link text", "רכש").click).after(page.driver.refresh)
    assert page.texts("#filters a, #count") == [
        "Remove the filter: year is at least 2019 ×",
        "Remove the filter: מחלקה is רכש ×",
        "2 results",
    ]
    assert page.click("#filters a").texts("#count") == ["12 results · page 1 of 2"]
    assert page.after(page.driver.back).texts("#count") == ["2 results"]


def test_a_correction_can_be_refused(page):
    assert page.open("query", "מדפסט").texts("#correction") == ["Showing results for מדפסת. Search instead for מדפסט"]
    assert page.texts("#hits mark") == ["מדפסת"] * 2
    page.click("#correction a").after(page.driver.refresh)
    assert page.texts("#count, #correction, #advice b") == ["No results", "מדפסט"]
    page.all("#query-text")[0].clear()
    page.after(lambda: page.all("#query-text")[0].send_keys("מדפסצ", Keys.ENTER))
    assert page.texts("#correction b") == ["מדפסת"]


def test_no_results_come_with_ways_out(page):
    page.open("query", "חוזים", filter="year>2030")
    assert page.texts("#advice a") == ["Search without the filters", "Search for synonyms too"]
    page.click("#advice li:nth-child(2) a")
    assert page.texts("#options > summary") == ["Options with synonyms"]
    assert page.click("#advice a").all("#hits")


def test_each_hit_runs_in_its_own_direction(page):
    latin, hebrew = page.open("query", "Dell מסכים").lefts("#hits p mark")
    date, author = page.lefts(".fields li")
    assert (latin > hebrew, date > author) == (True, True)
    directions = [
        each.value_of_css_property("direction") for each in page.all("#query-text, h3, h3 > bdi, .fields a bdi")
    ]
    assert directions == ["rtl", "rtl", "rtl", "ltr", "rtl"]
    assert page.open("query", "invoice").all("#hits h3")[0].value_of_css_property("direction") == "ltr"


def test_a_match_in_the_title_alone_is_shown_once(page):
    assert page.open("query", "הזמנות").texts("#hits h3 mark, #hits p") == ["הזמנה"]


def test_fields_stay_text_and_each_value_filters(page):
    page.open("query", "מדפסת")
    assert (page.all("main img, main i"), page.driver.title) == ([], "lexdb")
    assert page.texts(".fields li")[:4] == [
        f"x' OR 1--: {', '.join(map(str, ODD_VALUES))}",
        f"{MARKUP}: <i>",
        "__proto__.constructor: yes",
        f"long: {'א' * 120}…",
    ]
    assert page.texts("#hits summary") == ["3 more fields"]
    links = [each.get_attribute("href") for each in page.all("#hits h3 ~ .fields a")]
    for link in links[: len(ODD_VALUES) + 1]:
        assert link.startswith(f"{page.url}#query=")
        page.after(lambda link=link: page.driver.get(link))
        assert (page.texts("#count"), page.all("main img, main i")) == (["1 result"], [])
