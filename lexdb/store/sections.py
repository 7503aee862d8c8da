"""Reading the sections of a file: whole ones at once, and tables a block at a time."""

import json
import zlib
from functools import partial
from typing import Any

import zstandard

from lexdb._ext.reader import BlockCache, Frames, Table, decompressed
from lexdb.errors import CorruptError
from lexdb.store.layout import BLOCKS, DICTIONARY, DIRECTORY, MAX_SECTION_BYTES
from lexdb.store.mapped import MappedFile
from lexdb.store.shapes import fits


class Sections:
    def __init__(self, file: MappedFile, cache: BlockCache) -> None:
        self.file, self.cache = file, cache
        # The whole file has just been checked. These catch damage that comes later.
        self._checksums = {name: zlib.crc32(file.read(name)) for name in file.sizes if not name.endswith(BLOCKS)}

    def __contains__(self, name: str) -> bool:
        return name in self.file.sizes or name + BLOCKS in self.file.sizes

    def packed(self, name: str) -> bytes:
        """A section as it is stored."""
        if name not in self.file.sizes:
            raise self.damage(f"it has no section {name}")
        packed = self.file.read(name)
        if not name.endswith(BLOCKS) and zlib.crc32(packed) != self._checksums[name]:
            raise self.damage(f"the checksum of {name} is wrong")
        return packed

    def all_packed(self) -> dict[str, bytes]:
        return {name: self.packed(name) for name in self.file.sizes}

    def read(self, name: str) -> bytes:
        return decompressed(zstandard.ZstdDecompressor().decompress, self.packed(name), MAX_SECTION_BYTES, self.damage)

    def json(self, name: str, shape: object = None) -> Any:
        """`shape` is one of `lexdb.store.shapes`."""
        try:
            value = json.loads(self.read(name))
        except (ValueError, RecursionError) as error:
            raise self.damage(f"{name} is not JSON") from error
        if shape is not None and not fits(value, shape):
            raise self.damage(f"{name} is malformed")
        return value

    def table(self, name: str, has_lemmas: bool = False) -> Table:
        if name + BLOCKS not in self.file.sizes:
            raise self.damage(f"it has no table {name}")
        blocks, new_decompressor = name + BLOCKS, partial(self._decompressor, name)
        frames = Frames(self.file.mapping, blocks, self.file.sizes[blocks], new_decompressor, self.damage, self.cache)
        return Table(self.read(name + DIRECTORY), frames, self.cache, has_lemmas)

    def damage(self, what: str) -> CorruptError:
        return CorruptError(f"{self.file.path} is damaged ({what}): build or copy it again")

    def _decompressor(self, table: str) -> zstandard.ZstdDecompressor:
        dictionary = self.read(table + DICTIONARY)
        try:
            return zstandard.ZstdDecompressor(zstandard.ZstdCompressionDict(dictionary) if dictionary else None)
        except zstandard.ZstdError as error:
            raise self.damage(str(error)) from error
