"""The documents of a file that a library reads whole. This runs in the process of `worker.py`."""

import io
import zipfile
from collections.abc import Iterator, Mapping
from itertools import chain, islice
from typing import Any, NamedTuple

from lexdb.corpus import tables
from lexdb.corpus.document import Document
from lexdb.corpus.keys import Keys
from lexdb.corpus.kinds import EXTRACTED, Kind, NotTextError, kind_of, suffix_of
from lexdb.corpus.parts import by_line, in_parts, storable, storable_value
from lexdb.errors import Error, MissingExtraError, SourceError
from lexdb.extras import require
from lexdb.text import encodings, mail, pdf, web_pages, word, workbooks
from lexdb.text.files import MAX_EXPANDED, TextFile
from lexdb.text.tables import HEADER_WITHIN

MAX_DEPTH = 5
"""Of attachments within attachments."""


class Job(NamedTuple):
    kind: Kind
    data: bytes
    shown: str
    """What messages call the file."""
    name: str
    path: str
    """The `id` and the `file` of its documents."""
    keys: Keys
    lines: bool
    encoding: str | None
    code_pages: tuple[str, ...]


class Extraction:
    """The `documents` of a job, and what the user should hear of their reading."""

    def __init__(self, job: Job, depth: int = 0) -> None:
        self.guessed: str | None = None
        """A code page that was told from the letters."""
        self.unread: list[SourceError | MissingExtraError] = []
        """Why attachments were left out."""
        self.found_keys = job.keys.found
        self._job, self._depth, self._size = job, depth, 0
        self.documents = list(self._read())
        # The parent has no use for its bytes again.
        self._job = job._replace(data=b"")

    def _read(self) -> Iterator[Document]:
        job = self._job
        try:
            if job.kind is Kind.PDF:
                yield from self._whole("", pdf.read_pdf(job.data, job.shown))
            elif job.kind is Kind.HTML:
                yield from self._whole(*web_pages.read_page(self._decode(job.data, web_pages.charset_of(job.data))))
            else:
                yield from self._mail() if job.kind is Kind.MAIL else self._office()
        except (Error, MemoryError):
            raise
        except zipfile.BadZipFile as error:
            raise SourceError("it is damaged, or cut short", job.shown) from error
        except Exception as error:  # The libraries let through whatever their parsers raise.
            raise SourceError(f"it is damaged ({str(error)[:200] or type(error).__name__})", job.shown) from error

    def _whole(self, title: str, text: str, fields: Mapping[str, Any] | None = None) -> Iterator[Document]:
        job, title, text, fields = self._job, storable(title), storable(self._counted(text)), storable_value(fields)
        if job.lines:
            return by_line(enumerate([title] * bool(title) + text.split("\n"), 1), job.name, job.path, fields)
        return in_parts([text], job.name, job.path, title, fields)

    def _counted(self, text: str) -> str:
        """A workbook may repeat one long string in every cell, and a PDF one page."""
        self._size += len(text)
        if self._size > MAX_EXPANDED:
            raise SourceError(f"it holds more than {MAX_EXPANDED:,} characters", self._job.shown)
        return text

    def _decode(self, data: bytes, label: str | None) -> str:
        job = self._job
        # The parts of a message each have their own charset, which is surer than one that is named for all files.
        encoding = encodings.declared(data, label)
        encoding = (encoding or job.encoding) if job.kind is Kind.MAIL else (job.encoding or encoding)
        with self._opened(job.shown, data, encoding) as file:
            text = "".join(text for _, text in file.chunks())
        self.guessed = file.encoding if file.guessed else self.guessed
        return text

    def _opened(self, name: str, data: bytes, encoding: str | None) -> TextFile:
        return TextFile(name, encoding, code_pages=self._job.code_pages, max_line=MAX_EXPANDED, bounded=True, data=data)

    def _office(self) -> Iterator[Document]:
        job = self._job
        with zipfile.ZipFile(io.BytesIO(job.data)) as archive:
            main = next(iter(word.related(archive, "", "officeDocument")), "")
            if not main.startswith(("word/", "xl/")):
                if suffix_of(job.shown) in ("zip", "jar", "whl"):
                    raise NotTextError("this is a zip archive; unpack it", job.shown)
                raise SourceError("this is neither a Word nor an Excel file; unpack it, or save it as PDF", job.shown)
            # A member is never read beyond the size that it declares.
            if sum(member.file_size for member in archive.infolist()) > MAX_EXPANDED:
                raise SourceError(f"it expands to over {MAX_EXPANDED:,} bytes", job.shown)
            yield from self._whole(*word.read_word(archive, main)) if main.startswith("word/") else self._workbook()

    def _workbook(self) -> Iterator[Document]:
        job = self._job
        require("openpyxl", "documents")
        texts: list[str] = []
        first: list[list[Any]] = []
        has_header = False
        for title, sheet in workbooks.sheets(self._opened(job.shown, job.data, None), read=self._cell):
            top = list(islice(sheet, HEADER_WITHIN))
            first = first or top
            # An attachment is a part of its message, so all its columns are text.
            if not self._depth and (header := tables.find_header(top, job.keys)):
                has_header = True
                rows = enumerate(chain(top[header.line :], sheet), header.line + 1)
                name, shown = f"{job.name}[{title}]", f"{job.shown}[{title}]"
                yield from tables.by_row(rows, header, job.keys, name, job.path, shown)
            else:
                texts += filter(None, ("\t".join(map(str, row)).strip() for row in chain(top, sheet)))
        if not has_header:
            tables.refuse_without_header(first, job.keys, job.shown)
        if texts or not has_header:
            self._size = 0
            yield from self._whole("", "".join(f"{line}\n" for line in texts))

    def _cell(self, cell: Any) -> str | int | float:
        value = workbooks.value_of(cell)
        return self._counted(value) if isinstance(value, str) else value

    def _mail(self) -> Iterator[Document]:
        message = mail.read_mail(self._job.data, self._job.shown, self._decode)
        texts = [message.text]
        for attachment in message.attachments:
            try:
                text = self._attached(attachment)
            except NotTextError:
                text = ""
            except (SourceError, MissingExtraError) as error:
                text = ""
                self.unread.append(error)
            texts += [self._counted(f"{each.strip()}\n") for each in (attachment.name, text) if each.strip()]
        self._size = 0
        return self._whole(message.subject, "".join(texts), message.fields)

    def _attached(self, attachment: mail.Attachment) -> str:
        shown = f"{self._job.shown}/{attachment.name or 'attachment'}"
        if self._depth >= MAX_DEPTH:
            raise SourceError(f"it lies within more than {MAX_DEPTH} others", shown)
        encoding = encodings.declared(attachment.data, attachment.charset)
        with self._opened(shown, attachment.data, encoding) as file:
            kind = kind_of(file)
            if kind is Kind.BINARY:
                return ""
            if kind not in EXTRACTED:
                text = "".join(tables.as_text(file) if kind is Kind.TABLE else (text for _, text in file.chunks()))
                self.guessed = file.encoding if file.guessed else self.guessed
                return text
            job = Job(
                kind, file.read_bytes(MAX_EXPANDED), shown, "", "", Keys({}), False, encoding, self._job.code_pages
            )
        inner = Extraction(job, self._depth + 1)
        self.guessed = inner.guessed or self.guessed
        self.unread += inner.unread
        return "".join(f"{each.title}\n{each.text}" if each.title else each.text for each in inner.documents)
