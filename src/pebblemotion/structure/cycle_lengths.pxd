cimport cython
from pebblemotion.structure.graph cimport Graph
from pebblemotion.structure.bfs cimport Bfs

@cython.final
cdef class _Side:
    cdef Bfs search
    cdef int radius, cost, _level, _barred
    cdef int restart(self, int end, int barred) except -1
    cdef bint has(self, int vertex) except -1
    cdef bint grow(self, _Side other) except -1

@cython.final
cdef class _CycleGauge:
    cdef Graph _graph
    cdef long long _work
    cdef _Side _near, _far
    cdef readonly int[::1] low, high
    @cython.locals(closed=bint)
    cpdef void measure(self, int[::1] vertices, int[::1] first)
    @cython.locals(ration=long, side=_Side)
    cdef bint _close(self) except -1
