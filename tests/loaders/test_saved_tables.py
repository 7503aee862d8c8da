"""A table gives the same lexicon however it was saved, or a message that names the cause."""

import csv
import datetime
import io

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lexdb import SourceError
from lexdb.text import cells
from lexdb.text.files import read_lines
from lexdb.text.tables import Columns, read_table

HEADER = ("form", "lemma", "pos", "features")
ROWS = [
    ('מנכ"לים', 'מנכ"ל', "NOUN", "Number=Plur"),
    ("בתי ספר", "בית ספר", "NOUN", "Definite=Cons|Number=Plur"),
    ("הלכתם", "הלך", "VERB", "Person=2|Tense=Past"),
    ("ג'ירפות", "ג'ירפה", "NOUN", ""),
]


def joined(rows=(HEADER, *ROWS), mark="\t", end="\n", cell="{}"):
    return "".join(mark.join(map(cell.format, row)) + end for row in rows)


def written(rows=(HEADER, *ROWS), **dialect):
    text = io.StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


def workbook(**sheets):
    book, data = openpyxl.Workbook(), io.BytesIO()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(data)
    return data.getvalue()


SAVED = {
    **{name: joined().encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1255")},
    "Windows line ends": joined(end="\r\n"),
    "old Mac line ends": joined(end="\r"),
    "no last line end": joined()[:-1],
    "commas, nothing quoted": joined(mark=","),
    "semicolons, nothing quoted": joined(mark=";"),
    "commas, as Excel quotes": written(),
    "semicolons, all quoted": written(delimiter=";", quoting=csv.QUOTE_ALL),
    "tabs, as Excel quotes": written(delimiter="\t").encode("utf-16"),
    "quoted without doubling": joined(mark=",", cell='"{}"'),
    "a title": "המילון שלי,,,\nגרסה 2\n\n" + joined(mark=","),
    "Excel's sep line": "sep=;\n" + joined(mark=";"),
    "empty rows": joined(mark=",", end="\n\n,,,\n"),
    "headers in capitals": joined([map(str.upper, HEADER), *ROWS]),
    "headers in Hebrew": joined([("צורה", "למה", "חלק דיבר", "תכוניות"), *ROWS]),
    "columns reversed": joined(row[::-1] for row in (HEADER, *ROWS)),
    "extra columns": joined([("id", *HEADER, "note"), *((7, *row, "x") for row in ROWS)]),
    "short rows": joined().replace("\t\n", "\n"),
    "two files joined": joined([HEADER, *ROWS[:2], HEADER, *ROWS[2:]]),
    "stray spaces": joined(mark=",", cell=" {}\xa0"),
    "direction marks": joined(cell="\u202b{}\u200f\u202c"),
    "tags in small letters": joined().lower(),
    "features split by semicolons": joined().replace("|", "; "),
    "a workbook": workbook(notes=[], words=[["המילון שלי"], [], HEADER, *ROWS[:2], [], *ROWS[2:]]),
    "a workbook of two sheets": workbook(one=[HEADER, *ROWS[:2]], two=[row[::-1] for row in (HEADER, *ROWS[2:])]),
}


@pytest.mark.parametrize("saving", SAVED)
def test_each_way_of_saving_gives_the_same_bytes(desk, saving):
    clean, saved = desk.load(joined()), desk.load(SAVED[saving])
    assert {entry[:4] for entry in saved.entries()} == set(ROWS)
    assert saved.info.fingerprint == clean.info.fingerprint


@pytest.mark.parametrize(
    ("encoding", "words"),
    [("cp1251", "кошками кошка столов стол"), ("cp1252", "Häuser Haus niños niño"), ("cp1255", "ספרים ספר בתים בית")],
)
def test_a_code_page_is_told_from_its_letters_and_reported(desk, encoding, words):
    pairs = set(zip(words.split()[::2], words.split()[1::2], strict=True))
    assert {row[:2] for row in desk.rows(joined([HEADER[:2], *pairs]).encode(encoding))} == pairs
    assert encoding in desk.warnings


def test_an_unclear_code_page_asks_for_the_option(desk):
    content = "form,lemma\ncats,cat\nав,ав\n".encode("cp1251")
    desk.refuses_file(content, "source:3:", "--encoding")
    assert desk.load(content, "--encoding", "windows-1251").stem("ав") == ("ав",)
    desk.refuses(["source", "--encoding", "klingon"], "no encoding 'klingon'")


def test_a_stray_byte_far_into_a_file_is_named_by_line(desk):
    desk.refuses_file(joined([HEADER, *ROWS * 2000]).encode() + b"\xff\tx\n", "source:8002:", "0xFF")


def test_an_open_quote_asks_for_the_option(desk):
    content = 'form,lemma\n"tis,be\ncats,cat\n'
    desk.refuses_file(content, "source:2:", "--quotes no")
    assert {row[0] for row in desk.rows(content, "--quotes", "no")} == {'"tis', "cats"}


def test_quotes_never_swallow_rows_in_silence(desk):
    desk.refuses_file('form,lemma\n"tis,be\ncats,cat\n6",inch\n', "source:2:", "line 4", "--quotes")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("form,lemma\ncats,cat\n1,000,thousand\n", "source:3: the row has 3 cells"),
        ("form,lemma\n\ncats,\n", "source:3: the row has no lemma"),
        ("form,lemma\ncats;cat\n", "split by ','"),
        ("form,lemma,Lemma\na,b,c\n", "two columns named lemma"),
        ("form,lemma,homograph\na,b,first\n", "source:2: a homograph is a whole number"),
        ("form,lemma,prefixes,language\na,b,,he\nc,d,zzz,he\n", "source:3:"),
        ("form,lemma,language\na,b,en\nc,d,de\n", "--language"),
        ("form,lemma,language\n" + "a,b,\n" * 20_000 + "c,d,de\n", "source:20002: this row states the language"),
        (workbook(words=[HEADER[:2], [datetime.date(2020, 3, 1), "march"]]), "source[words]:2: the form is the date"),
        (workbook(words=[HEADER[:2], ["a", "b"]])[:-40], "not a whole .xlsx"),
    ],
    ids=lambda value: repr(value)[:40],
)
def test_a_bad_table_is_refused_with_its_place(desk, content, cause):
    desk.refuses_file(content, cause)


def test_what_is_not_read_is_mentioned(desk):
    content = workbook(words=[("form", "lemma", "gloss"), ("a", "b", "c")], notes=[["to do"]])
    desk.load(content)
    assert "gloss" in desk.warnings
    assert "notes" in desk.warnings
    desk.refuses(["source", "--sheet", "verbs"], "there are words, notes")


def test_tags_that_are_not_universal_stay_as_typed(desk):
    assert desk.rows("form,lemma,pos,features\na,b,adjf,style=Slang\n") == {("a", "b", "adjf", "style=Slang")}


CELLS = st.text('ab"ל,;\t \n', min_size=1, max_size=5).filter(lambda cell: cell == cell.strip())


@settings(max_examples=150)
@given(st.lists(st.tuples(CELLS, CELLS), max_size=4), st.sampled_from("\t,;"), st.sampled_from([0, csv.QUOTE_ALL]))
def test_whatever_a_csv_writer_saves_is_read_back_or_refused(tmp_path, rows, mark, quoting):
    path = tmp_path / "table"
    path.write_bytes(written([HEADER[:2], *rows], delimiter=mark, quoting=quoting).encode())
    try:
        found = [tuple(row.values()) for _, row in read_table(path, Columns(HEADER[:2]))]
    except SourceError as error:
        assert "--quotes" in error.reason
    else:
        assert found == rows


@given(st.text())
def test_an_escaped_cell_is_cleaned_to_itself(text):
    assert cells.clean(cells.escape(text)) == text


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize("shift", range(4))
def test_line_ends_and_letters_may_straddle_reads(tmp_path, encoding, shift):
    lines = ["x" * shift, *["א"] * 40_000]
    (tmp_path / "text").write_bytes("\r\n".join(lines).encode(encoding))
    assert list(read_lines(tmp_path / "text")) == list(enumerate(lines, 1))
