cimport cython

@cython.final
cdef class MoveLog:
    cdef public Py_ssize_t size
    cdef object _limits, _buffer
    cdef short[::1] _narrow
    cdef int[::1] _wide
    cdef Py_ssize_t _reserved
    cdef int _until_check
    cdef bint _is_narrow
    cpdef int append(self, int source, int target) except -1
    cpdef int source(self, Py_ssize_t index) noexcept
    cpdef int target(self, Py_ssize_t index) noexcept
    cdef void strike(self, Py_ssize_t index) noexcept
    @cython.locals(kept=Py_ssize_t, is_return=bint)
    cpdef void close_gaps(self, Py_ssize_t mark, bint cancel=*)
    cdef inline void _write(self, Py_ssize_t index, int source, int target) noexcept
    cdef void _reserve(self, Py_ssize_t reserved)
