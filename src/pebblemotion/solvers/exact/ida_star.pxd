cimport cython
from pebblemotion.structure.graph cimport Graph

@cython.final
cdef class _Heuristic:
    cdef short[::1] table
    cdef int[::1] group, weight, entry
    cdef int value
    cdef inline int after(self, int pebble, int step) noexcept
    cdef inline void move(self, int pebble, int step) noexcept

@cython.final
cdef class IdaStar:
    cdef readonly int bound
    cdef readonly long long work
    cdef Graph _graph
    cdef object _limits, _start
    cdef _Heuristic _one, _other
    cdef int[::1] _at, _walk, _next_arc
    @cython.locals(
        depth=int, hole=int, source=int, arc=int, step=int, f_value=int, next_bound=int,
        previous=int,
    )
    cdef int _probe(self, long long budget) except -2
    cdef inline void _slide(self, int source, int target) noexcept
