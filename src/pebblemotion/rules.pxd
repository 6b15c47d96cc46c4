cimport cython
from pebblemotion.structure.graph cimport Graph

@cython.final
cdef class LaneHoldings:
    cdef readonly Graph arcs, held
    cdef readonly int first_group
    cpdef int row(self, int source, int target) noexcept nogil

@cython.final
cdef class Rules:
    cdef readonly Graph graph, backward, holdings
    cdef readonly LaneHoldings lanes
    cdef readonly object no_waiting
    cdef readonly bint has_groups, has_lane_groups, has_passages, following, rotation
    cdef readonly int headway
    cdef int[::1] _is_no_waiting
    cpdef bint holds(self, int vertex, int resource) except -1
    cpdef bint is_in_a_group(self, int vertex) except -1
    cpdef bint is_in_a_lane_group(self, int vertex) except -1
    cpdef bint may_wait(self, int vertex) except -1
    cpdef int headway_of(self, int resource) noexcept
