# Copying out of a mapped file, where touching a page past the file's end would kill the process.

from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from posix.stat cimport fstat, struct_stat


def copy_mapped(view, int descriptor, int64_t mapped_bytes):
    """The bytes of a view, or None if its file has been cut short.

    `os.fstat` would let other threads run between the check and the copy, for milliseconds on a busy server.
    """
    cdef Py_buffer buffer
    cdef struct_stat status
    PyObject_GetBuffer(view, &buffer, PyBUF_SIMPLE)
    try:
        if fstat(descriptor, &status) or status.st_size < mapped_bytes:
            return None
        return PyBytes_FromStringAndSize(<const char*>buffer.buf, buffer.len)
    finally:
        PyBuffer_Release(&buffer)
