cimport cython

@cython.final
cdef class Discs:
    cdef readonly int other
    cdef double[::1] _x, _y, _radii
    cdef int[::1] _level, _source, _target, _cell, _around, _first, _next
    @cython.locals(move=int)
    cpdef int run(self, int[::1] events, int[::1] movers, int[::1] targets) except -2
    cdef void _list(self, int robot) noexcept
    cdef void _unlist(self, int robot) noexcept
    @cython.locals(first=int, place=int)
    cdef bint _meets_another(self, int robot) noexcept
    @cython.locals(is_level=bint)
    cdef bint _meet(self, int one, int other) noexcept
    cdef bint _is_near(self, int vertex, int begin, int end, double reach) noexcept
    cdef bint _parts(self, int begin, int end, int one, int other) noexcept
    cdef double _side(self, int begin, int end, int vertex) noexcept
