"""Documents that the tests make for themselves."""

import io
import zipfile
from email.message import EmailMessage

import docx
import openpyxl


def saved(document):
    document.save(data := io.BytesIO())
    return data.getvalue()


def word(*paragraphs):
    document = docx.Document()
    for paragraph in paragraphs:
        document.add_paragraph(paragraph)
    return saved(document)


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return saved(book)


def repacked(data, change, **more):
    """A zip file with each member put through `change(name, bytes)`, and with more members."""
    with zipfile.ZipFile(io.BytesIO(data)) as old, zipfile.ZipFile(made := io.BytesIO(), "w", 8) as new:
        for name, content in ({name: change(name, old.read(name)) for name in old.namelist()} | more).items():
            new.writestr(name, content)
    return made.getvalue()


def pdf(text):
    """One page with a line of Latin text."""
    content = f"BT /F 12 Tf 20 50 Td ({text}) Tj ET"
    objects = [
        "<</Type/Catalog/Pages 2 0 R>>",
        "<</Type/Pages/Kids[3 0 R]/Count 1>>",
        "<</Type/Page/Parent 2 0 R/MediaBox[0 0 400 100]/Contents 4 0 R/Resources<</Font<</F 5 0 R>>>>>>",
        f"<</Length {len(content)}>>\nstream\n{content}\nendstream",
        "<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>",
    ]
    file, table = "%PDF-1.4\n", "0000000000 65535 f \n"
    for number, each in enumerate(objects, 1):
        table += f"{len(file):010} 00000 n \n"
        file += f"{number} 0 obj\n{each}\nendobj\n"
    return f"{file}xref\n0 6\n{table}trailer<</Size 6/Root 1 0 R>>\nstartxref\n{len(file)}\n%%EOF\n".encode()


def message(subject, body, attachments=None, **options):
    made = EmailMessage()
    made["From"], made["Subject"] = "דנה לוי <dana@example.org>", subject
    made.set_content(body, **options)
    for name, data in (attachments or {}).items():
        made.add_attachment(data, "application", "octet-stream", filename=name)
    return made


def fill(folder, files):
    """Write files, of text or of bytes, by their paths within the folder."""
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder
