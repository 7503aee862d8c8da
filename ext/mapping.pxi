# Copying out of a mapped file, where touching a page past the file's end would kill the process.

from cpython.buffer cimport PyBUF_SIMPLE, PyBuffer_Release, PyObject_GetBuffer
from posix.stat cimport fstat, struct_stat

cdef extern from *:
    """
    #if defined(__linux__) && !defined(__ANDROID__)
    #include <errno.h>
    #include <sys/uio.h>
    #include <unistd.h>
    static int copy_by_kernel(void* to, void* from, Py_ssize_t size) {
        struct iovec target = {to, size}, source = {from, size};
        Py_ssize_t done = process_vm_readv(getpid(), &target, 1, &source, 1, 0);
        return done == size ? 1 : done >= 0 || errno == EFAULT ? 0 : -1;
    }
    #else
    #define copy_by_kernel(to, from, size) (-1)
    #endif
    """
    # The kernel reports a page that is gone or unreadable. Gives 1 if all was copied, 0 if not, -1 if it is not allowed.
    int copy_by_kernel(void* to, void* source, Py_ssize_t size)


def copy_mapped(view, int descriptor, int64_t mapped_bytes):
    """The bytes of a view, or None if its file has been cut short."""
    cdef Py_buffer buffer
    cdef struct_stat status
    cdef int copied
    PyObject_GetBuffer(view, &buffer, PyBUF_SIMPLE)
    try:
        copy = PyBytes_FromStringAndSize(NULL, buffer.len)
        copied = copy_by_kernel(PyBytes_AS_STRING(copy), buffer.buf, buffer.len)
        # Without the kernel's help a moment remains between check and copy. `os.fstat` would let other threads stretch it.
        if copied < 0 and not fstat(descriptor, &status) and status.st_size >= mapped_bytes:
            memcpy(PyBytes_AS_STRING(copy), buffer.buf, buffer.len)
            return copy
        return copy if copied > 0 else None
    finally:
        PyBuffer_Release(&buffer)
