"""What the reader and the writer of the file must agree on."""

import os
import struct
import zlib
from typing import NamedTuple

MAGIC = b"\x89lexdb\r\n"
FORMAT_VERSION = 1
LMDB_OPTIONS = {"lib_version": 0, "subdir": False, "lock": False}

MAX_SECTION_BYTES = 1 << 28

# A table NAME is three sections.
BLOCKS, DIRECTORY, DICTIONARY = ".blocks", ".directory", ".dictionary"

_FIELDS = struct.Struct("<8sIQI")
TRAILER_BYTES = _FIELDS.size + 4


class Trailer(NamedTuple):
    """What follows LMDB's last page. It lets a reader check every page before LMDB trusts one."""

    version: int
    body_bytes: int
    body_checksum: int

    def pack(self) -> bytes:
        fields = _FIELDS.pack(MAGIC, *self)
        return fields + zlib.crc32(fields).to_bytes(4, "little")

    @classmethod
    def unpack(cls, data: bytes) -> "Trailer | None":
        """None unless `data` is a whole trailer."""
        if len(data) != TRAILER_BYTES:
            return None
        trailer = cls(*_FIELDS.unpack_from(data)[1:])
        return trailer if trailer.pack() == data else None


def read_at(descriptor: int, start: int, size: int) -> bytes:
    """Read without the file's position, which forked workers share."""
    if hasattr(os, "pread"):
        return os.pread(descriptor, size, start)
    os.lseek(descriptor, start, os.SEEK_SET)
    return os.read(descriptor, size)


def checksum(descriptor: int, end: int, start: int = 0, total: int = 0) -> int:
    """The CRC-32 of a file's bytes from `start` up to `end`, after bytes whose own is `total`."""
    while start < end and (piece := read_at(descriptor, start, min(end - start, 1 << 18))):
        total, start = zlib.crc32(piece, total), start + len(piece)
    return total
