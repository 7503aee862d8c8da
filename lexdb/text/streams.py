"""The bytes of a file or a pipe: counted, decompressed, and open to a look at their start."""

import bz2
import gzip
import io
import lzma
import re
import zlib
from collections.abc import Callable
from typing import Any

CHUNK = 1 << 16
FAULTS = OSError, EOFError, lzma.LZMAError, zlib.error
"""What reading may raise."""

_COMPRESSED: dict[bytes, Callable[[Any], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"\xfd7zXZ\x00": lzma.open,
    rb"BZh[1-9](1AY|\x17rE)": bz2.open,
}


class Counted(io.RawIOBase):
    """A stream that counts its bytes and can be looked into before it is read, also when it is a pipe."""

    def __init__(self, stream: Any) -> None:
        self.stream, self.count = stream, 0
        self.start = b""
        # A line end stops the wait, so that someone who types gets an answer.
        while len(self.start) < 8 and b"\n" not in self.start[:4] and (more := stream.read1(CHUNK)):
            self.start += more
            if more.isascii() and more.endswith(b"\n"):
                break
        self.unread = self.start

    def readable(self) -> bool:
        return True

    def read(self, size: int = -1) -> bytes:
        size = size if size >= 0 else CHUNK
        if self.unread:
            data, self.unread = self.unread[:size], self.unread[size:]
        else:
            data = self.stream.read1(size)
        self.count += len(data)
        return data

    def readinto(self, buffer: Any) -> int:
        data = self.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)


def decompressed(raw: Counted) -> Counted:
    """`raw` itself, unless it is gzip, xz or bzip2."""
    for magic, opener in _COMPRESSED.items():
        if re.match(magic, raw.start):
            return Counted(opener(io.BufferedReader(raw)))
    return raw
