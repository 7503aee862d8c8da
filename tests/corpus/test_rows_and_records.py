import csv
import io
import json
import pickle

import pytest

import lexdb
from lexdb.corpus import Document, read_documents
from lexdb.corpus.queries import read_queries
from tests.corpus.samples import fill
from tests.support import run_json

RECORDS = [
    {"ID": "a", "Title": "כותרת", "Body": 'מנכ"ל, "ותיק";\nשורה\tשנייה', "year": "2020"},
    {"ID": "b", "Title": "", "Body": "", "year": "2021"},
]


def table(delimiter, records=RECORDS):
    writer = csv.DictWriter(text := io.StringIO(), list(records[0]), delimiter=delimiter)
    writer.writeheader()
    writer.writerows(records)
    return text.getvalue()


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.csv", table(",")),
        ("a.CSV", "דוח, שנתי;;;\n\n" + table(";") + ";;;\n"),
        ("a.tsv", table("\t")),
        ("a.txt", table("\t").encode("utf-16")),
        ("a.json", json.dumps(RECORDS)),
        ("a", json.dumps(RECORDS, indent=2)),
        ("a.json", "\n".join(json.dumps(each, indent=2) for each in RECORDS)),
        ("a.jsonl", " \n".join(map(json.dumps, RECORDS))),
    ],
    ids=lambda value: value[:7] if isinstance(value, str) else "",
)
def test_the_same_records_however_saved(read, name, content):
    found = pickle.loads(pickle.dumps(read(name, content)))
    assert found == [Document(each["ID"], each["Body"], each["Title"]) for each in RECORDS]
    assert [(each.fields, each.file) for each in found] == [({"year": each["year"]}, name) for each in RECORDS]


def test_json_values_stay_as_they_are_and_null_text_is_empty(read):
    [document] = read("a.jsonl", '{"text": null, "n": 1.5, "tags": ["\\ud800", {"a": null}], "gap": NaN}')
    assert document == Document("a.jsonl:1", "")
    assert document.fields == {"n": 1.5, "tags": ["\ufffd", {"a": None}], "gap": None}
    assert read("a.json", '[{"text": "a\\u0000"}, {"text": "b"}]') == [
        ("a.json:1", "a\ufffd", "", 0),
        ("a.json:2", "b", "", 0),
    ]


def test_rows_without_ids_headings_or_quotes(read):
    [row] = read("a.csv", "id,text,x,x,,y\n,rain,1,2,3,")
    assert (row.id, row.fields) == ("a.csv:2", {"x": "1", "x (2)": "2", "column 5": "3"})
    assert [each.text for each in read("a.csv", "טקסט\nאחד, שניים\n")] == ["אחד, שניים"]
    assert [each.text for each in read("a.tsv", 'id\ttext\n1\t"tis so\n2\t5"\n')] == ['"tis so', '5"']
    assert read("a.csv", table(",", [{"text": 'a "line"\n' * 20_000, "n": 1}]))[0].text.count("\n") == 19_999


def test_a_table_without_a_text_column_is_text(read):
    assert read("a.csv", "Contents,\nrain,snow\n") == [Document("a.csv", "Contents\t\nrain\tsnow\n")]
    assert read("a.csv", 'kind,n\ntext,100\n"בע""מ",2\n') == [Document("a.csv", 'kind\tn\ntext\t100\nבע"מ\t2\n')]
    assert [each.id for each in read("a.csv", "id,text\n1,rain\n", lines=True)] == ["a.csv:1", "a.csv:2"]


@pytest.mark.parametrize("name", ["a.csv", "a.json"])
def test_keys_may_be_named(read, name):
    records = [{"No": "7", "name": "t", "note": "rain", "text": "x"}]
    content = table(",", records) if name == "a.csv" else json.dumps(records)
    [document] = read(name, content, id_key="no", title_key="name", text_key="note")
    assert (document, document.fields) == (Document("7", "rain", "t"), {"text": "x"})
    for role in ("id", "text"):
        with pytest.raises(lexdb.SourceError, match=f"no \"nope\"; it has: 'No'.*--{role}-key"):
            read(name, content, **{f"{role}_key": "nope"})


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.csv", "id,text\n1,a\n2,b,c\n", "3: the row has 3 cells"),
        ("a.csv", 'id,text\n1,"a\n2,b\n', "2: a quote opens"),
        ("a.csv", "id,text\n1,a\nb\n", "3: the row has one cell"),
        ("a.csv", "text,text\na,b\n", "1: .*two columns"),
        ("a.json", '[\n{"text": "a"}\n{"text": "b"}]', "3: this is not JSON"),
        ("a.json", '[\n{"text": "a"},', "3: this is not JSON"),
        ("a.json", '[\n{"text": "a"},\n"b"]', "3: .*one JSON object"),
        ("a.json", "[" * 5000, "1: .*too deeply"),
    ],
    ids=lambda value: value[:20],
)
def test_a_fault_has_its_line(read, name, content, cause):
    with pytest.raises(lexdb.SourceError, match=f"{name}:{cause}"):
        read(name, content)


def test_an_array_with_no_text_key_is_one_text(tmp_path):
    (path := tmp_path / "stock.json").write_text('[{"item": "chair", "sizes": [1, null]}, {"item": "desk"}]')
    assert [(each.id, each.text) for each in read_documents(path)] == [(str(path), "chair\t1\ndesk\n")]


def test_an_array_on_standard_input():
    counts = run_json("count", "-", "--by", "word", "--text-key", "t", stdin=json.dumps([{"t": "גשם"}] * 2, indent=1))
    assert counts == [{"word": "גשם", "count": 2}]


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("q.jsonl", '{"qid": "q1", "query": "\\"גן חיות\\""}\n{"query_id": 2, "Question": "גשם"}'),
        ("q.tsv", 'q1\t"גן חיות"\n\n2\tגשם\t\n'),
        ("q.tsv", 'q1\t"""גן חיות"""\n2\tגשם\n'),
        ("q.txt", 'q1\t"גן חיות"\n2\tגשם\n'),
        ("q.tsv", 'query\tQID\n"גן חיות"\tq1\nגשם\t2\n'),
        ("q.tsv", 'query\tQID\n"""גן חיות"""\tq1\nגשם\t2\n'),
        ("q.csv", 'q1;"""גן חיות"""\n2;גשם\n'),
        ("q.csv", 'id,שאלה\nq1,"""גן חיות"""\n2,גשם\n'),
    ],
)
def test_queries_have_their_ids(tmp_path, name, content):
    assert list(read_queries(fill(tmp_path, {name: content}) / name, None, "he")) == [("q1", '"גן חיות"'), ("2", "גשם")]


def test_queries_on_plain_lines_and_a_bad_one(tmp_path):
    fill(tmp_path, {"q": "text\n\nגן\tחיות\n", "q.tsv": "1\ta\nb\n"})
    assert list(read_queries(tmp_path / "q")) == [(f"{tmp_path}/q:1", "text"), (f"{tmp_path}/q:3", "גן\tחיות")]
    with pytest.raises(lexdb.SourceError, match=r"q\.tsv:2: .*an id without spaces"):
        list(read_queries(tmp_path / "q.tsv"))
