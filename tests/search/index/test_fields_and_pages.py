"""What an application needs of an open index: fields, filters, pages, a total, and changes."""

import datetime
import json
import pickle
import random
import threading

import pytest

import lexdb
from lexdb.corpus import Document, parts
from lexdb.search import Index, build_index
from tests.support import assert_refused, run, run_json

HOSTILE = "x\"'); DROP TABLE fields; --"
BOOKS = [
    Document(
        1, "ספר ישן", fields={"Year": 1999, "tags": ["שירה", "עיון"], "shelf": "007", "lent": True, "key": 1 << 62}
    ),
    Document(2, "ספר חדש", fields={"Year": "2021", "tags": ["עיון"], "shelf": "7", "by": {"name": "Dana Levi"}}),
    Document(3, "ספרים רבים", fields={"Year": 2020.5, "day": datetime.date(2020, 6, 1), "price": float("nan")}),
    Document(4, "ספר בלי פרטים"),
    Document(5, "ספר מוזר", fields={"Year": "unknown", HOSTILE: HOSTILE}),
    Document(6, "עיתון", fields={"Year": 2022}),
]


@pytest.fixture
def books(hebrew, tmp_path):
    build_index(BOOKS, tmp_path / "index", hebrew)
    with Index(tmp_path / "index", hebrew) as index:
        yield index


def ids(hits):
    return "".join(sorted(hit.id for hit in hits))


@pytest.mark.parametrize(
    ("filters", "found"),
    [
        ("year>=2020", "23"),
        ("YEAR < 2020.5", "1"),
        ("year=2021", "2"),
        ("year==2021.0", "2"),
        ("year!=2021", "1345"),
        ("year=Unknown", "5"),
        (["year>1000", "tags=עיון"], "12"),
        (["tags=עיון", "tags=שירה"], "1"),
        ("shelf=007", "1"),
        ("shelf=7", "2"),
        (f"key={1 << 62}", "1"),
        ("lent=true", "1"),
        ("by.name='dana levi'", "2"),
        ("day>=2020-05", "3"),
        (f"{HOSTILE}={HOSTILE}", "5"),
        (f"year={HOSTILE}", ""),
        ("year>" + "9" * 40, "5"),
    ],
)
def test_filters(books, filters, found):
    hits = books.search("ספר", filter=filters)
    assert (ids(hits), hits.total) == (found, len(found))


@pytest.mark.parametrize(
    ("bad", "cause"), [("year", "as in year>=2020"), ("yaer=1", "there are: .*year"), ("=1", "as in")]
)
def test_a_bad_filter_says_why(books, bad, cause):
    with pytest.raises(lexdb.UsageError, match=cause):
        books.search("ספר", filter=bad)


def test_a_hit_has_its_fields_and_unpacks_as_before(books):
    [hit] = books.search("רבים")
    assert pickle.loads(pickle.dumps(hit)).fields == {"Year": 2020.5, "day": "2020-06-01", "price": None}
    assert (len(hit), len(BOOKS[0]), books.search("פרטים")[0].fields) == (4, 4, {})


def test_fields_follow_their_document_through_replacing_and_refreshing(books, tmp_path):
    books.add(Document(2, "ספר מוחלף", fields={"year": 1950}))
    books.delete(1)
    for _ in range(2):
        assert [ids(books.search("ספר", filter=each)) for each in ("year>=2020", "year<2000")] == ["3", "2"]
        build_index([], tmp_path / "index", refresh=True)


def test_fields_that_json_cannot_hold_are_refused(books):
    with pytest.raises(lexdb.SourceError, match="'odd'"):
        books.add(Document("odd", "ספר", fields={"value": object()}))
    assert len(books) == len(BOOKS)


@pytest.mark.parametrize("size", [1, 7, 50, 64])
def test_paging_to_the_end_gives_every_hit_once(hebrew, tmp_path, size):
    chance, words = random.Random(size), ["ספר", "הספרים", "ילד", "חלון", "דלת"]
    corpus = [Document(at, " ".join(chance.choices(words, k=chance.randint(1, 6)))) for at in range(170)]
    corpus += [Document("long", "ספר ילד", start=start) for start in (0, 10, 20)]
    build_index(corpus, tmp_path / "index", hebrew)
    wanted = {each.id for each in corpus if "ספר" in each.text or "ילד" in each.text}
    with Index(tmp_path / "index", hebrew) as index:
        pages = [index.search("ספר ילד", size, offset=offset) for offset in range(0, len(wanted) + size, size)]
        hits = [hit for page in pages for hit in page]
        assert hits == index.search("ספר ילד", 1000)
    assert sorted(hit.id for hit in hits) == sorted(wanted)
    assert {page.total for page in pages} == {len(wanted)}
    assert [hit.score for hit in hits] == sorted((hit.score for hit in hits), reverse=True)


def test_a_transaction_happens_at_once_or_not_at_all(books, tmp_path):
    with books.transaction():
        books.add(Document(7, "מגזין"))
        books.add([Document(8, "מגזין")])
        books.delete([6, "8"])
        assert ids(books.search("מגזין עיתון")) == "6"
    assert (ids(Index(tmp_path / "index").search("מגזין עיתון")), len(books)) == ("7", 6)
    with pytest.raises(KeyError), books.transaction():
        books.delete(7)
        raise KeyError
    with pytest.raises(lexdb.UsageError, match="no document '9'"):
        books.delete([7, 9])
    assert ids(books.search("מגזין")) == "7"


def test_a_transaction_whose_step_failed_writes_nothing(books):
    with pytest.raises(lexdb.UsageError, match="nothing is written"), books.transaction():
        books.delete(1)
        with pytest.raises(lexdb.SourceError):
            books.add([Document(7, "מגזין"), Document("", "ריק")])
    assert len(books) == len(BOOKS)


def test_an_error_of_the_caller_leaves_a_transaction_as_it_is(books):
    with pytest.raises(FileNotFoundError), books.transaction():
        raise FileNotFoundError


def test_threads_add_to_one_index(books):
    threads = [threading.Thread(target=books.add, args=[Document(f"t{at}", "מגזין")]) for at in range(6)]
    for step in "start", "join":
        for thread in threads:
            getattr(thread, step)()
    assert books.search("מגזין").total == 6
    books.close()
    with pytest.raises(lexdb.UsageError, match="closed"):
        books.add(BOOKS)


def test_the_name_of_a_file_is_searched(tmp_path, monkeypatch):
    monkeypatch.setattr(parts, "PART", 20)
    (tmp_path / "חוזה_שכירות.txt").write_text("הצדדים מסכימים " * 9, encoding="utf-8")
    (tmp_path / "רשימה.jsonl").write_text('{"_id": "row", "text": "שורה"}', encoding="utf-8")
    build_index(tmp_path, path := tmp_path / "index")
    for _ in range(2):
        [hit] = Index(path).search('"חוזי שכירות" txt רשימה')
        assert (hit.title, hit.snippet.text[:6], hit.snippet.highlights) == ("", "הצדדים", ())
        build_index([], path, refresh=True)


def test_a_later_part_has_its_documents_title(books):
    books.add([Document("long", "פתיחה ", "כותרת"), Document("long", "סיום", start=6)])
    assert [(hit.title, hit.snippet.start) for hit in books.search("סיום")] == [("כותרת", 6)]


def test_the_command_filters_and_pages(tmp_path):
    rows = [json.dumps({"id": at, "text": "ספר", "year": 2017 + at}) for at in range(6)]
    path = tmp_path / "index"
    assert run("index", "-", "-o", path, stdin="\n".join(rows)).returncode == 0
    options = "--filter", "year>=2019", "--filter", "year!=2020", "--offset", 1, "-n", 1
    [answer] = run_json("search", path, "ספר", *options)
    assert (answer["total"], [(hit["id"], hit["fields"]) for hit in answer["hits"]]) == (3, [("4", {"year": 2021})])
    assert run("search", path, "ספר", *options).stdout.startswith("2. 4\n")
    assert run("search", path, "ספר", "--trec", *options).stdout.split()[2:4] == ["4", "2"]
    assert_refused(run("search", path, "ספר", "--offset", -1), "offset")
