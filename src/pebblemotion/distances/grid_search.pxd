cimport cython

ctypedef unsigned long long Word

@cython.final
cdef class GridSearch:
    cdef readonly long long work
    cdef readonly int width, detours
    cdef readonly int[::1] cell_of, vertex_at
    cdef Word[::1] _open, _levels
    cdef int _height, _words, _row, _column, _top, _bottom, _left, _right, _searches, _failures
    cdef Py_ssize_t _stride, _box, _origin
    @cython.locals(word=Word, bit=Word)
    cpdef void close(self, int vertex) noexcept
    @cython.locals(bit=Word, level=int)
    cpdef int between(self, int source, int target) except -2
    cdef bint holds(self, int level, int row, int column) noexcept
    cdef int _lay_out(self, int detours) noexcept
    cdef inline Py_ssize_t _place(self, int level, Py_ssize_t row) noexcept
    @cython.locals(place=Py_ssize_t)
    cdef void _clear(self, int level) noexcept
    @cython.locals(row=int)
    cdef void _sweep(self, int level) noexcept
    @cython.locals(carry=Word, entered=Word, word=Py_ssize_t, passable=Py_ssize_t, middle=Py_ssize_t, bit=Word)
    cdef inline void _sweep_row(self, int level, int row, int first, int last) noexcept
    @cython.locals(before=Py_ssize_t)
    cdef inline Word _entered(self, Py_ssize_t place) noexcept
    cdef inline Word _spread_up(self, Word bits, Word clear) noexcept
    cdef inline Word _spread_down(self, Word bits, Word clear) noexcept
