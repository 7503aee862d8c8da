"""Telling the kind of a file: by its first bytes where they leave no doubt, and else by its name."""

import re
from enum import Enum

from lexdb.errors import SourceError
from lexdb.text import encodings
from lexdb.text.files import TextFile


class Kind(Enum):
    TEXT = "text"
    JSON = "JSON"
    TABLE = "a table"
    HTML = "HTML"
    MAIL = "an e-mail message"
    PDF = "a PDF"
    OFFICE = "a Word or Excel file"
    BINARY = "not text"


class NotTextError(SourceError):
    """A picture, an archive or the like, which nobody expects to be read."""


EXTRACTED = Kind.HTML, Kind.MAIL, Kind.PDF, Kind.OFFICE
"""The kinds that are read whole, by a library."""

_SUFFIX = re.compile(r"\.(\w+?)(?:\.(?:gz|xz|bz2))?$")
_BY_SUFFIX = {
    **dict.fromkeys(["json", "jsonl", "ndjson"], Kind.JSON),
    **dict.fromkeys(["csv", "tsv", "tab"], Kind.TABLE),
    **dict.fromkeys(["html", "htm", "xhtml"], Kind.HTML),
    **dict.fromkeys(["eml", "mht", "mhtml"], Kind.MAIL),
    **dict.fromkeys(["docx", "docm", "xlsx", "xlsm"], Kind.OFFICE),
    "pdf": Kind.PDF,
}
_HTML = re.compile(r"(?>\s*(?:<\?xml.*?>|<!--.*?-->))*+\s*<(?:!doctype\s+html|html|head|body)[\s>]", re.I | re.S)
_HEADERS = re.compile(r"(?:[!-9;-~]+:.*\n(?:[ \t].*\n)*+)++")
# People type From and Subject at the top of a memo, but only programs write these.
_MAILED = re.compile(r"^(?:mime-version|message-id|received|content-transfer-encoding):", re.I | re.M)
_OBJECT = re.compile(r'\s*\{\s*"[^"]*"\s*:')
_ARRAY = re.compile(r'\s*\[\s*(?:\{\s*"[^"]*"\s*:|\]\s*$)')


def suffix_of(name: str) -> str:
    """In small letters, and before that of any compression."""
    found = _SUFFIX.search(name.lower())
    return found[1] if found else ""


def kind_of(file: TextFile) -> Kind:
    """Raises `SourceError` for a file that is not what its name says, nor any other kind of document."""
    named = _BY_SUFFIX.get(suffix_of(file.name), Kind.TEXT)
    start = file.start[:1024]
    if start.startswith(b"%PDF-") or (named is Kind.PDF and b"%PDF-" in start):
        return Kind.PDF
    if start.startswith(b"PK\x03\x04"):
        return Kind.OFFICE
    if start.startswith(b"\xd0\xcf\x11\xe0"):
        raise SourceError("this is an old or encrypted office document; save it as .docx, .xlsx or .eml", file.name)
    # Pictures, archives and databases have a zero among their first bytes, and among texts only UTF-16 and -32 do.
    encoding, skipped = encodings.marked(start) or (encodings.unmarked_utf16(start), 0)
    is_binary = b"\0" in start and not encoding and not (file.encoding or "").startswith(("utf-16", "utf-32"))
    text = "" if is_binary else file.start[skipped : 1 << 14].decode(encoding or "latin-1", "replace")
    if _HTML.match(text):
        return Kind.HTML
    if (headers := _HEADERS.match(text)) and _MAILED.search(headers[0]) and re.search("(?im)^from:", headers[0]):
        return Kind.MAIL
    if named in (Kind.PDF, Kind.OFFICE):
        raise SourceError(f"this is not {named.value}, though its name says so" if start else "it is empty", file.name)
    if is_binary:
        return Kind.BINARY
    return named if named in (Kind.HTML, Kind.MAIL, Kind.JSON) or not _is_json(file) else Kind.JSON


def _is_json(file: TextFile) -> bool:
    top = [line[:1000] for line in file.peek(8) if line.strip()]
    return bool(top and _OBJECT.match(top[0])) or (suffix_of(file.name) != "txt" and bool(_ARRAY.match("".join(top))))
