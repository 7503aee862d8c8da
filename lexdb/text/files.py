"""One streaming reader for every text file that a user hands over."""

import codecs
import io
import itertools
import os
import stat
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, Self

from lexdb.arguments import Location
from lexdb.errors import SourceError
from lexdb.text import encodings
from lexdb.text.streams import CHUNK, FAULTS, Counted, decompressed

MAX_LINE = 1 << 24
"""The longest line that is read by default, in characters."""

MAX_EXPANDED = 1 << 28
MAX_RATIO = 100
"""A `bounded` file may expand to so many bytes, or to so many times its size if that is more."""

_NOT_TEXT = {
    b"PK\x03\x04": "a zip archive or an office document",
    b"\xd0\xcf\x11\xe0": "an old or encrypted office document",
    b"%PDF-": "a PDF document",
    b"{\\rtf": "an RTF document",
    b"\x28\xb5\x2f\xfd": "compressed with zstd",
}


class TextFile:
    """A file, or standard input for `-`, decompressed and decoded as it is read. It can be read once.

    It may be gzip, xz or bzip2; UTF-8, UTF-16, CP862 or Windows-1255, -1251 or -1252; with any line end. A byte-order
    mark beats `encoding`, which beats detection; the `code_pages` of a language only break a tie. Every fault is a
    `SourceError` that names the file and, where there is one, the line. With `data`, `path` is only its name.
    """

    def __init__(
        self,
        path: Location,
        encoding: str | None = None,
        *,
        code_pages: Sequence[str] = (),
        max_line: int = MAX_LINE,
        bounded: bool = False,
        data: bytes | None = None,
    ) -> None:
        self.path = None if path == "-" else Path(path)
        self.name = "standard input" if self.path is None else os.fspath(path)
        self.encoding = encoding and encodings.codec_name(encoding)
        """The codec's name, or None for as long as the text has been plain ASCII."""
        self.guessed = False
        """Whether `encoding` is a code page that was told from the letters."""
        self.size = 0
        """Bytes on disk; 0 for a pipe."""
        self._code_pages, self._max_line, self._bounded = code_pages, max_line, bounded
        self._has_accents = False
        self._line = 1
        self._peeked: list[tuple[int, str]] = []
        self._chunks = self._whole_lines()
        self._file: Any = None if data is None else io.BytesIO(data)
        try:
            self._open()
        except (ValueError, *FAULTS) as error:
            self.close()
            raise self._unreadable(error) from error

    def _open(self) -> None:
        if self._file is None and self.path is not None:
            self._file = self.path.open("rb")
            status = os.fstat(self._file.fileno())
            self.size = status.st_size if stat.S_ISREG(status.st_mode) else 0
        if self._file is None and sys.stdin is None:
            raise ValueError("it is closed")
        self._raw = Counted(self._file or sys.stdin.buffer)
        self._plain = decompressed(self._raw)
        self.start = self._plain.start
        """The first bytes, after decompression."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if self._file is not None:
            self._file.close()

    @property
    def position(self) -> int:
        """How many of the `size` bytes have been read."""
        return self._raw.count

    def lines(self) -> Iterator[tuple[int, str]]:
        """Yield each line's number, from 1, and its text without the line end."""
        for first, text in self.chunks():
            yield from enumerate(text[:-1].split("\n"), first)

    def chunks(self) -> Iterator[tuple[int, str]]:
        """Yield runs of whole lines, each ended by `\\n`, with the number of the first."""
        peeked, self._peeked = self._peeked, []
        return itertools.chain(peeked, self._chunks)

    def peek(self, count: int) -> list[str]:
        """The first `count` lines, or fewer if they are very long. They stay unread."""
        lines = [line for _, text in self._peeked for line in text[:-1].split("\n")]
        size = sum(len(text) for _, text in self._peeked)
        while len(lines) < count and size < self._max_line and (chunk := next(self._chunks, None)):
            self._peeked.append(chunk)
            lines += chunk[1][:-1].split("\n")
            size += len(chunk[1])
        return lines[:count]

    def read_bytes(self, limit: int) -> bytes:
        """The whole file, decompressed but not decoded, for formats that are not plain text."""
        data = bytearray()
        while more := self._read():
            data += more
            if len(data) > limit:
                raise SourceError(f"it holds more than {limit:,} bytes, the most for a file of its kind", self.name)
        return bytes(data)

    def _read(self) -> bytes:
        try:
            data = self._plain.read(CHUNK)
        except FAULTS as error:
            raise self._unreadable(error) from error
        if self._bounded and self._plain.count > max(MAX_EXPANDED, MAX_RATIO * (self.size or self.position)):
            reason = f"it expands to over {MAX_EXPANDED:,} bytes and {MAX_RATIO} times its size; unpack it to read it"
            raise SourceError(reason, self.name)
        return data

    def _unreadable(self, error: Exception) -> SourceError:
        if isinstance(error, FileNotFoundError):
            return SourceError("there is no such file", self.name)
        if isinstance(error, IsADirectoryError):
            return SourceError("this is a folder; name the files in it", self.name)
        if isinstance(error, ValueError) or getattr(error, "errno", None):
            return SourceError(f"cannot read it: {getattr(error, 'strerror', error)}", self.name)
        return SourceError(f"the compressed data is cut short or damaged ({error})", self.name)

    def _whole_lines(self) -> Iterator[tuple[int, str]]:
        pending: list[str] = []
        length = 0
        after_return = False
        for text in self._decoded():
            if not text:
                continue
            if after_return:
                text = text.removeprefix("\n")
            after_return = text.endswith("\r")
            text = _with_newlines(text)
            if "\0" in text:
                line = self._line + text.count("\n", 0, text.index("\0"))
                raise SourceError("this is not text: it has a zero byte", self.name, line)
            end = text.rfind("\n") + 1
            self._check_length(length, text)
            if end:
                whole = "".join([*pending, text[:end]])
                first, self._line = self._line, self._line + whole.count("\n")
                pending, length = [], 0
                yield first, whole
            pending.append(text[end:])
            length += len(text) - end
        # DOS programs end a file with Ctrl-Z.
        if last := "".join(pending).removesuffix("\x1a"):
            yield self._line, last + "\n"

    def _check_length(self, carried: int, text: str) -> None:
        if carried + len(text) <= self._max_line:
            return
        for number, line in enumerate(text.split("\n"), self._line):
            if carried + len(line) > self._max_line:
                raise SourceError(f"the line is longer than {self._max_line:,} characters", self.name, number)
            carried = 0

    def _decoded(self) -> Iterator[str]:
        for magic, kind in _NOT_TEXT.items():
            if self.start.startswith(magic):
                raise SourceError(f"this is {kind}; unpack it, or save it as plain text", self.name)
        data = self._read()
        if mark := encodings.marked(data):
            self.encoding, data = mark[0], data[mark[1] :] or self._read()
        elif self.encoding in (None, "utf-16"):
            self.encoding = encodings.unmarked_utf16(data) or (self.encoding and "utf-16-le")
        while self.encoding is None and data:
            if data.isascii():
                yield data.decode("ascii")
                data = self._read()
            else:
                data = self._choose_encoding(data)
        while self.guessed and self.encoding == encodings.WESTERN and data:
            try:
                yield data.decode(encodings.WESTERN)
            except UnicodeError as error:
                raise self._undecodable(error) from error
            self._has_accents = self._has_accents or encodings.has_accents(data)
            data = self._reconsider(self._read())
        decoder = codecs.getincrementaldecoder(self.encoding or "ascii")()
        while True:
            try:
                yield decoder.decode(data, final=not data)
            except UnicodeError as error:
                raise self._undecodable(error) from error
            if not data:
                return
            data = self._read()

    def _reconsider(self, data: bytes) -> bytes:
        """A lone © looks Western, and another alphabet may start much later. Returns `data`, perhaps with more."""
        if data.isascii() or (self._has_accents and not encodings.has_other_alphabet(data)):
            return data
        data = self._choose_encoding(data)
        if self._has_accents and self.encoding != encodings.WESTERN:
            reason = f"the text looks like {encodings.WESTERN} up to here, and later like {self.encoding}"
            raise SourceError(f"{reason}; name its encoding with --encoding", self.name, self._line)
        return data

    def _choose_encoding(self, data: bytes) -> bytes:
        """Settle the encoding at the first bytes that are not ASCII. Returns them, with what else it had to read."""
        is_last = False
        if data[-1] > 127:
            more = self._read()
            data, is_last = data + more, not more
        text = codecs.getincrementaldecoder("utf-8")("replace").decode(data, is_last)
        faults = text.count("\ufffd") - data.count("\ufffd".encode())
        # A few faults among good UTF-8 are damage, which is reported by line, and not a sign of a code page.
        if faults <= len(text) - len(text.encode("ascii", "ignore")) - faults:
            self.encoding, self.guessed = "utf-8", False
            return data
        while len(data) < 4 * CHUNK and (more := self._read()):
            data += more
        self.encoding, self.guessed = encodings.code_page(data, self._code_pages), True
        if self.encoding is None and b"\0" in data:
            raise SourceError("this is not a text file", self.name)
        if self.encoding is None:
            raise SourceError(
                "this is not UTF-8, and its code page is unclear; save it as UTF-8, or name its encoding with "
                "--encoding (cp1255 for Hebrew, cp1251 for Cyrillic, cp1252 for Western, cp1256 for Arabic)",
                self.name,
                self._line + _with_newlines(text.partition("\ufffd")[0]).count("\n"),
            )
        return data

    def _undecodable(self, error: UnicodeError) -> SourceError:
        line, what = self._line, "the text"
        if isinstance(error, UnicodeDecodeError):
            line += _with_newlines(error.object[: error.start].decode(self.encoding or "ascii", "replace")).count("\n")
            what = f"byte 0x{error.object[error.start]:02X}"
        advice = "save the whole file as UTF-8, or name its encoding with --encoding"
        return SourceError(f"{what} is not valid {self.encoding}; {advice}", self.name, line)


def read_lines(
    path: Location, encoding: str | None = None, *, code_pages: Sequence[str] = (), max_line: int = MAX_LINE
) -> Iterator[tuple[int, str]]:
    """Yield the number and the text of each line of a file. See `TextFile`."""
    with TextFile(path, encoding, code_pages=code_pages, max_line=max_line) as file:
        yield from file.lines()


def _with_newlines(text: str) -> str:
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
