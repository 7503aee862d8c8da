# Copying out of a mapped file, where touching a page past the file's end would kill the process.

cimport cython
from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from cpython.memoryview cimport PyMemoryView_Check, PyMemoryView_GET_BUFFER
from libc.stdint cimport INT64_MAX, int64_t

from lexdb.errors import CorruptError

cdef extern from *:
    """
    #include <errno.h>
    #include <string.h>
    #include <sys/stat.h>
    #if defined(__linux__) && !defined(__ANDROID__)
    #define KERNEL_COPIES
    #include <sys/uio.h>
    #include <unistd.h>
    #endif

    static int copy_if_there(void* to, void* from, Py_ssize_t size, int descriptor, long long mapped_bytes) {
        struct stat status;
    #ifdef KERNEL_COPIES
        /* The kernel reports a page that is gone or unreadable, unless a container forbids the call. */
        struct iovec target = {to, size}, source = {from, size};
        Py_ssize_t done = process_vm_readv(getpid(), &target, 1, &source, 1, 0);
        if (done >= 0 || errno == EFAULT) return done == size;
    #endif
        /* A moment remains between this check and the copy. In Python, other threads could stretch it. */
        if (fstat(descriptor, &status) || status.st_size < mapped_bytes) return 0;
        memcpy(to, from, size);
        return 1;
    }
    """
    bint copy_if_there(void* to, void* source, Py_ssize_t size, int descriptor, long long mapped_bytes)


@cython.final
cdef class MappedSections:
    """The sections of a mapped file, as views by name. A copy runs no Python, so no thread can close the map under it."""

    cdef str path
    cdef dict views
    cdef int descriptor
    cdef int64_t mapped_bytes

    def __cinit__(self, str path not None, dict views not None, int descriptor, int64_t mapped_bytes):
        self.path, self.views, self.descriptor, self.mapped_bytes = path, views, descriptor, mapped_bytes

    def close(self):
        """Call this before the file is unmapped."""
        self.views = {}

    cpdef bytes read(self, str name, int64_t start=0, int64_t stop=INT64_MAX):
        """A copy of part of a section. The caller checks it."""
        view = self.views.get(name)
        if not PyMemoryView_Check(view):
            raise self.overwritten()
        cdef Py_buffer* buffer = PyMemoryView_GET_BUFFER(view)
        start = max(0, min(start, buffer.len))
        stop = max(start, min(stop, buffer.len))
        cdef bytes copy = PyBytes_FromStringAndSize(NULL, stop - start)
        cdef char* source = <char*>buffer.buf + start
        if not copy_if_there(PyBytes_AS_STRING(copy), source, stop - start, self.descriptor, self.mapped_bytes):
            raise self.overwritten()
        return copy

    def overwritten(self):
        return CorruptError(f"{self.path} was overwritten while open: replace a lexicon by renaming over it")
