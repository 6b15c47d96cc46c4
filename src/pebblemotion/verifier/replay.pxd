cimport cython

@cython.final
cdef class Replay:
    cdef int[::1] _indptr, _indices, _left_in, _pinned, _group, _first, _next, _held
    cdef readonly int[::1] at
    cdef readonly list rotations
    cdef readonly int turned, lifted, pivot, gap
    cdef readonly bint has_groups
    cdef Py_ssize_t _done
    cdef bint _may_rotate, _has_pinned
    @cython.locals(members=int[::1])
    cpdef void enforce(self, pinned, groups)
    @cython.locals(is_plain=bint, first=int, last=int)
    cpdef Py_ssize_t run(self, int[::1] flat_moves, int[::1] movers)
    cpdef bint is_edge(self, int source, int target) except -1
    cpdef bint is_pinned(self, int vertex) except -1
    @cython.locals(link=int)
    cpdef int rival(self, int source, int target) except -2
    @cython.locals(link=int)
    cpdef void hold(self, int vertex, int held)
    cdef int _move(self, int source, int target) except -2
    @cython.locals(number=int)
    cdef int _turn(self, int source, int target) except -2
