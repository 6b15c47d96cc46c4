cimport cython
from pebblemotion.distances.dijkstra cimport Dijkstra
from pebblemotion.distances.pairs cimport Landmarks
from pebblemotion.distances.pairs cimport TreeDistances

cdef int _PEBBLES_BETWEEN_CHECKS

@cython.final
cdef class GoalRows:
    cdef readonly short[::1] items
    cdef int[::1] _row, _goal_in, _first_end, _ends
    cdef int _size, _used, _oldest
    cdef Dijkstra _filler
    cdef object _store, _graph
    cdef dict _sets
    cpdef int row(self, int goal) noexcept nogil
    cpdef int between(self, int vertex, int goal) noexcept nogil
    @cython.locals(row=int)
    cdef void _measure(self, int goal) noexcept nogil
    @cython.locals(slot=int)
    cdef int _allot(self, int goal) noexcept nogil

@cython.final
cdef class GoalDistances:
    cdef readonly double work
    cdef GoalRows _rows
    cdef Landmarks _landmarks
    cdef TreeDistances _along_tree
    cdef int[::1] _goal
    cdef bint _has_rows, _is_tree
    cpdef int distance(self, int pebble, int vertex) noexcept
    cdef int between(self, int vertex, int other) noexcept
    cdef int rise(self, int pebble, int source, int target) noexcept
    @cython.locals(total=cython.longlong)
    cpdef long long total(self, int[::1] positions) except? 0
    cdef int skew(self, int pebble, int vertex) noexcept
