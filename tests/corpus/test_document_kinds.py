import base64
import datetime
import gzip
import shutil
import subprocess
import sys

import docx
import pytest
from docx.oxml import parse_xml

import lexdb
from lexdb.corpus import Document, parts
from tests.corpus.samples import fill, message, pdf, repacked, saved, word, workbook
from tests.support import require

WORD = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
KINDS = {
    "html": b"<!-- saved --> <!DOCTYPE html><p>heavy <b>rain</b>",
    "docx": word("heavy rain"),
    "pdf": pdf("heavy rain"),
    "xlsx": workbook(a=[["heavy", "rain"]]),
    "eml": b"From: \nMIME-Version: 1.0\n\nheavy rain",
}


@pytest.mark.parametrize("kind", KINDS)
def test_a_kind_is_told_by_its_content_also_when_compressed(read, kind):
    for name, data in {f"A.{kind.upper()}": KINDS[kind], "nameless": gzip.compress(KINDS[kind])}.items():
        [document] = read(name, data)
        assert (document.id, document.file, document.text.split()) == (name, name, ["heavy", "rain"])


def test_a_memo_is_not_taken_for_mail_nor_contents_for_a_table(read):
    for text in ("From: Dana\nSubject: rain\n\nheavy\n", "תוכן\tעמוד\nמבוא\t1\t2\n", "[1] note\n"):
        assert read("a", text) == [Document("a", text)]


def test_html_gives_what_a_browser_shows(read):
    page = """<title> דף
    הבית</title><style>p {color: red}</style><script>if (a<b) "<p>code"</script><!-- note --><![odd[x]]>
    <h1>ראש</h1><p><b>מ</b>של<span>חת</span> צה&quot;ל<br>יצ&shy;אה&nbsp;&#1500;דרך<table><td>1<td>2</table>
    <template><p>later</p></template><svg><title>icon</title></svg><ul><li>א<li>ב</ul>"""
    assert read("a.htm", page) == [Document("a.htm", 'ראש\nמשלחת צה"ל\nיצאה לדרך\n1 2\nא\nב\n', "דף הבית")]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    ("label", "encoding", "text"),
    [
        ("windows-1255", "cp1255", "גן"),
        ("ISO-8859-8-I", "cp1255", "גן"),
        ("windows-1255", "utf-8", "גן"),
        ("utf-8", "utf-16", "גן"),
        ("koi8-r", "koi8-r", "кот"),
        ("iso-8859-1", "cp1252", "“café”"),
    ],
)
def test_html_follows_its_charset_unless_it_was_saved_again(read, label, encoding, text):
    page = f'<meta http-equiv="Content-Type" content="text/html; charset={label}"><p>{text}'
    assert read("a.html", page.encode(encoding))[0].text == f"{text}\n"


def test_html_with_a_false_charset_is_guessed(read):
    with pytest.warns(match="cp1255"):
        assert read("a.html", "<meta charset=utf-8>שלום לכולם".encode("cp1255"))[0].text == "שלום לכולם\n"


def test_word_gives_all_its_parts_but_no_deleted_text(read):
    document = docx.Document()
    document.core_properties.title = "הסכם"
    box = "<w:txbxContent><w:p><w:r><w:t>תיבה</w:t></w:r></w:p></w:txbxContent>"
    paragraph = f"""<w:p {WORD} xmlns:mc="urn:mc"><w:pPr><w:tabs><w:tab/></w:tabs></w:pPr><w:r><w:t>פתי</w:t>
        <mc:AlternateContent><mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback></mc:AlternateContent></w:r>
        <w:del><w:r><w:tab/><w:delText>נמחק</w:delText></w:r></w:del><w:ins><w:r><w:t>חה</w:t></w:r></w:ins>
        <w:moveFrom><w:r><w:t>הוזז</w:t></w:r></w:moveFrom><w:r><w:instrText>PAGE</w:instrText></w:r></w:p>"""
    document.element.body.insert(0, parse_xml(paragraph))
    left, right = document.add_table(1, 2).rows[0].cells
    left.text, right.text = "ימין", "שמאל"
    document.sections[0].header.paragraphs[0].text = "למעלה"
    document.sections[0].footer.paragraphs[0].text = "למטה"
    link = b'<Relationship Id="n" Type="urn:x/footnotes" Target="notes.xml"/></Relationships>'
    notes = f"<w:footnotes {WORD}><w:footnote><w:p><w:r><w:t>הערה</w:t></w:r></w:p></w:footnote></w:footnotes>"
    data = repacked(saved(document), lambda _, xml: xml.replace(b"</Relationships>", link), **{"word/notes.xml": notes})
    assert read("a.docx", data) == [Document("a.docx", "פתיחה\nימין\nשמאל\nתיבה\nהערה\nלמעלה\nלמטה\n", "הסכם")]


def test_a_browser_s_pdf_is_in_reading_order(read, tmp_path):
    require(shutil.which("chromium"), "chromium")
    lines = ["הספרייה קנתה 40 מחשבי Dell חדשים", "העמוד השני קצר מאוד"]
    fill(tmp_path, {"a.html": f"<meta charset=utf-8><body dir=rtl><p style='break-after: page'>{'<p>'.join(lines)}"})
    options = "--headless --no-sandbox --no-pdf-header-footer --disable-background-networking --print-to-pdf=a.pdf"
    command = ["chromium", *options.split(), f"--user-data-dir={tmp_path / 'profile'}", "a.html"]
    subprocess.run(command, check=True, capture_output=True, timeout=120)
    assert read("b.pdf", (tmp_path / "a.pdf").read_bytes())[0].text.split() == " ".join(lines).split()


def test_a_sheet_with_a_text_column_gives_rows_and_any_other_gives_text(read):
    header = ["מזהה", "תוכן", "סכום", "יום", "שעה", "שולם"]
    row = [7, "גשם", 2.5, datetime.date(2024, 3, 1), datetime.datetime(2024, 3, 1, 9, 30), False]
    data = workbook(rows=[["דוח"], [], header, row, [None, "שלג", 0]], stock=[["שולחן", 4]])
    first, second, rest = read("a.xlsx", data)
    assert (first, second, rest) == (
        Document("7", "גשם"),
        Document("a.xlsx[rows]:5", "שלג"),
        Document("a.xlsx", "שולחן\t4\n"),
    )
    assert first.fields == {"סכום": 2.5, "יום": "2024-03-01", "שעה": "2024-03-01T09:30:00", "שולם": False}
    assert (second.fields, second.file) == ({"סכום": 0}, "a.xlsx")


def test_mail_gives_its_subject_body_people_and_attachments(read):
    files = {"נספח.docx": word("סעיף ראשון"), "a.pdf": pdf("rain"), "b.csv": b"id,text\n1,snow", "c.png": b"\x89PNG\0"}
    made = message("ישיבת צוות", "<p>נדחתה <b>ל</b>מחר<script>x</script>", files | {"d.pdf": b"%PDF-"}, subtype="html")
    made["Date"] = "Fri, 01 Mar 2024 09:30:00 +0200"
    made.add_attachment(message("הועבר", "מכתב ישן"))
    with pytest.warns(match=r"an attachment, a\.eml/d\.pdf: the PDF is damaged"):
        [document] = read("a.eml", made.as_bytes())
    assert document.title == "ישיבת צוות"
    assert document.fields == {"from": "דנה לוי <dana@example.org>", "date": "2024-03-01T09:30:00+02:00"}
    assert document.text.startswith("נדחתה למחר\n")
    assert {"הועבר", "ישן", "דנה", "נספח.docx", "סעיף", "rain", "snow"} <= set(document.text.split())


def test_mail_says_an_alternative_once_and_knows_old_labels(read):
    made = message("", "גשם")
    made.add_alternative("<p>גשם</p>", subtype="html")
    assert read("a.eml", made.as_bytes())[0].text.count("גשם") == 1
    body = "גן".encode("cp1255")
    for subject in (b"=?iso-8859-8-i?B?%s?=" % base64.b64encode(body), body, "גן".encode()):
        data = b"Subject: %s\r\nContent-Type: text/plain; charset=iso-8859-8-i\r\n\r\n%s" % (subject, body)
        assert read("a.eml", data) == [Document("a.eml", "גן\n", "גן")]


def test_a_long_document_comes_in_parts_or_in_lines(read):
    found = read("a.html", "<title>t</title>" + "rain " * parts.PART)
    assert [each.title for each in found] == ["t"] + [""] * (len(found) - 1)
    assert found[-1].start + len(found[-1].text) == 5 * parts.PART
    assert read("a.docx", word("one", "two"), lines=True)[-1].text == "two"


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("a.pdf", pdf(""), "no text"),
        ("a.pdf", b"", "empty"),
        ("a.pdf", b"rain", "not a PDF"),
        ("a.docx", KINDS["docx"][:900], "cut short"),
        ("a.docx", repacked(KINDS["docx"], lambda _, xml: xml[:-9]), "damaged"),
        ("a.doc", b"\xd0\xcf\x11\xe0\0", "old or encrypted"),
        ("a.eml", b"heavy rain", "no headers"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_named_file_s_fault_is_an_error(read, name, data, cause):
    with pytest.raises(lexdb.SourceError, match=f"{name}: .*{cause}"):
        read(name, data)


def test_plain_text_loads_no_library_of_documents(tmp_path):
    fill(tmp_path, {"a.txt": "rain", "b.csv": "text\nsnow"})
    program = "import sys, lexdb.corpus as c; list(c.read_documents('.')); print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path, text=True).split()
    assert {"openpyxl", "pypdfium2", "html.parser", "lexdb.corpus.worker"}.isdisjoint(modules)
