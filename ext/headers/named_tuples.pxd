# Making tuples, named or plain, without a call to Python.

from cpython.object cimport PyTypeObject
from cpython.ref cimport Py_INCREF
from cpython.tuple cimport PyTuple_New, PyTuple_SET_ITEM

cdef extern from "Python.h":
    """
    /* From Python 3.14 a tuple remembers its hash, and -1 means that it has none yet. */
    #if PY_VERSION_HEX >= 0x030E0000
    #define forget_hash(tuple) (((PyTupleObject*)(tuple))->ob_hash = -1)
    #else
    #define forget_hash(tuple) ((void)0)
    #endif
    """
    void forget_hash(object)
    object PyType_GenericAlloc(PyTypeObject* type, Py_ssize_t size)
    void PyObject_GC_UnTrack(void* object)


cdef inline int check_named_tuple(type kind, str what) except -1:
    if not issubclass(kind, tuple) or kind.__basicsize__ != tuple.__basicsize__:
        from lexdb.errors import WrongTypeError
        raise WrongTypeError(f"{what} must be a named tuple")
    return 0


cdef inline object new_named_tuple(type kind, Py_ssize_t size):
    """The caller sets every field at once, to something immutable. So it can be in no cycle, and is not tracked:
    collections over a long list of them would cost more than making them.
    """
    made = PyType_GenericAlloc(<PyTypeObject*>kind, size)
    forget_hash(made)
    PyObject_GC_UnTrack(<void*>made)
    return made


cdef inline void set_field(object made, Py_ssize_t place, object value) noexcept:
    Py_INCREF(value)
    PyTuple_SET_ITEM(made, place, value)


cdef inline tuple new_tuple(Py_ssize_t size):
    """A plain tuple, on the same terms."""
    cdef tuple made = PyTuple_New(size)
    PyObject_GC_UnTrack(<void*>made)
    return made


cdef inline tuple one_of(object item):
    cdef tuple made = new_tuple(1)
    set_field(made, 0, item)
    return made


cdef inline tuple pair_of(object first, object second):
    cdef tuple made = new_tuple(2)
    set_field(made, 0, first)
    set_field(made, 1, second)
    return made
