cimport cython
from pebblemotion.buffers cimport IntList

@cython.final
cdef class TargetSwapping:
    cdef readonly IntList moves
    cdef int[::1] _paths, _cursor, _vertex, _path_at, _acted, _vacated, _is_stacked
    cdef IntList _stack
    cdef int _step, _followed
    cdef bint _following
    @cython.locals(is_active=bint)
    cpdef bint step(self) except -1
    cdef int _push_from(self, int first) except -1
    cdef int _hand_over(self, int vertex, int onward) except -1
    cdef int _pass_round(self, int first) except -1
    cdef void _put(self, int path, int vertex) noexcept
