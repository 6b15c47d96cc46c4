cimport cython
from pebblemotion.distances.table cimport DistanceTable
from pebblemotion.kernels.bridge_counts cimport BridgeCounts
from pebblemotion.structure.graph cimport Graph

cdef int _DEAD_END, _FORK

@cython.final
cdef class SwapDetection:
    cdef public long long work
    cdef DistanceTable _table
    cdef int[::1] _indptr, _indices, _at
    cdef BridgeCounts _bridges
    cdef Graph _graph
    cdef bint _is_directed
    cpdef int partner(self, int vertex, int ahead) noexcept
    cpdef bint must_trade(self, int pusher, int pushed, int behind, int vertex) noexcept
    @cython.locals(is_nearer=bint)
    cpdef bint wants(self, int pebble, int source, int target) noexcept
    cdef bint may_go(self, int source, int target) noexcept
    cdef bint _reaches_fork(self, int behind, int vertex) noexcept
    cdef int _way_on(self, int behind, int vertex) noexcept
