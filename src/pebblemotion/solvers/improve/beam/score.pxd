cimport cython
from pebblemotion.kernels.beam cimport DistanceScore
from pebblemotion.structure.bfs cimport Bfs
from pebblemotion.structure.graph cimport Graph

@cython.locals(graph=Graph, paths=double[::1], rank=int, vertex=int, arc=int)
cdef _count_paths(Bfs search)

@cython.final
cdef class Pressure:
    cdef readonly long long work
    cdef Graph _graph
    cdef object _squares, _arcs
    cdef double[::1] _field
    @cython.locals(graph=Graph, sweeps=int, factor=double, vertex=int, total=double, arc=int)
    cdef int _relax(self, double[::1] divergence) except -1

cdef int _SQUARED_STEP

cdef class Score(DistanceScore):
    cdef Graph _graph
    cdef int[::1] _squares
    cdef long long[::1] _potential
    cdef int _inverted, _exchanged, _border
    @cython.locals(goal=int, row=int, change=cython.longlong)
    cdef long long change(self, int source, int target) noexcept
    @cython.locals(size=int, own=int, border=int, total=cython.longlong, arc=int, beside=int,
                   other=int, penalty=cython.longlong, theirs=int, traded=int)
    @cython.final
    cdef inline long long _on_edges(self, int goal, int vertex) noexcept
