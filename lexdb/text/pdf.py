"""The text of a PDF, which PDFium gives in reading order also where it runs from right to left."""

import re
import unicodedata

from lexdb.errors import SourceError
from lexdb.extras import require

# Fonts have one glyph for "fi", and for a letter with its point.
_LIGATURES = re.compile("[\ufb00-\ufdff\ufe70-\ufefc]+")
# PDFium marks the hyphen of a word that is broken at the end of a line.
_BREAKS = re.compile("[\ufffe\x02\xad]")


def read_pdf(data: bytes, name: str) -> str:
    pdfium = require("pypdfium2", "documents")
    pages = []
    try:
        document = pdfium.PdfDocument(data)
        try:
            for page in document:
                pages.append(page.get_textpage().get_text_range())
                page.close()
        finally:
            document.close()
    except pdfium.PdfiumError as error:
        is_locked = "password" in str(error).lower()
        raise SourceError("the PDF needs a password" if is_locked else "the PDF is damaged", name) from error
    text = _BREAKS.sub("", "\n".join(pages)).replace("\r\n", "\n").replace("\r", "\n")
    if not any(map(str.isalnum, text)):
        raise SourceError("the PDF has no text; if it is a scan, run it through OCR", name)
    return _LIGATURES.sub(lambda found: unicodedata.normalize("NFKC", found[0]), text) + "\n"
