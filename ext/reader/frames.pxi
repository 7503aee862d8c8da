# From the file to the bytes of a block: copy its frame, check it, and decompress it. Only C functions are called.
# Needs block_cache.pxi, mapping.pxi.

from zlib import crc32

from zstandard import ZstdError, frame_content_size

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from libc.stdint cimport int64_t, uint32_t

cdef enum:
    MAX_BLOCK_BYTES = 1 << 24
    PIECE_BYTES = 1 << 15


cpdef bytes decompressed(decompress, bytes frame, Py_ssize_t limit, damage):
    """`damage(what)` makes the error to raise."""
    try:
        # zstandard's own cap does not apply to a frame that states its size.
        if not 0 <= frame_content_size(frame) <= limit:
            raise damage(f"a block states no size, or one over the limit of {limit >> 20} MB")
        return decompress(frame)
    except ZstdError as error:
        raise damage(str(error)) from error


@cython.final
cdef class Frames:
    """The `load` of a table whose blocks are the section `name`, of `size` bytes."""

    cdef MappedSections mapping
    cdef str name
    cdef object new_decompressor, damage
    cdef BlockCache cache
    cdef list pieces
    cdef list idle  # a decompressor that two threads use at once crashes, so each takes one out of here

    def __cinit__(
        self, MappedSections mapping not None, str name not None, Py_ssize_t size, new_decompressor, damage,
        BlockCache cache not None,
    ):
        self.mapping, self.name, self.new_decompressor, self.damage = mapping, name, new_decompressor, damage
        self.cache, self.pieces, self.idle = cache, [None] * (size // PIECE_BYTES + 1), []

    def __call__(self, int64_t start, int64_t stop, uint32_t checksum):
        cdef bytes frame = self._frame(start, stop)
        if crc32(frame) != checksum:
            raise self.damage(f"the checksum of a block of {self.name.rpartition('.')[0]} is wrong")
        decompress = self.idle.pop() if self.idle else self.new_decompressor().decompress
        block = decompressed(decompress, frame, MAX_BLOCK_BYTES, self.damage)
        self.idle.append(decompress)
        return block

    cdef bytes _frame(self, int64_t start, int64_t stop):
        """A safe copy costs a system call. So while the cache has room to spare, neighbours are copied together."""
        cdef int64_t index = start // PIECE_BYTES, first = index * PIECE_BYTES
        if not 0 <= start <= stop <= first + PIECE_BYTES or index >= len(self.pieces):
            return self.mapping.read(self.name, start, stop)
        cdef Packed piece = self.pieces[index]
        if piece is None:
            if not self.cache.can_spare(PIECE_BYTES):
                return self.mapping.read(self.name, start, stop)
            piece = Packed(self.mapping.read(self.name, first, first + PIECE_BYTES))
            self.cache.put(self.pieces, index, piece)
        if stop - first > len(piece.data):
            return b""
        return PyBytes_FromStringAndSize(PyBytes_AS_STRING(piece.data) + start - first, stop - start)
