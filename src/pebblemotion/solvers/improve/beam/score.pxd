cimport cython
from pebblemotion.kernels.beam cimport DistanceScore
from pebblemotion.structure.graph cimport Graph

cdef int _SQUARED_STEP

cdef class Score(DistanceScore):
    cdef Graph _graph
    cdef int[::1] _squares
    cdef long long[::1] _pull
    cdef int _inverted, _exchanged, _border
    @cython.locals(goal=int, row=int, change=cython.longlong)
    cdef long long change(self, int source, int target) noexcept
    @cython.locals(size=int, own=int, border=int, total=cython.longlong, arc=int, beside=int,
                   other=int, penalty=cython.longlong, theirs=int, traded=int)
    @cython.final
    cdef inline long long _on_edges(self, int goal, int vertex) noexcept
