cimport cython
from pebblemotion.structure.blocks cimport Blocks

@cython.final
cdef class BridgeCounts:
    cdef readonly bint has_bridges
    cdef int[::1] hangs_from, _below, _above
    cpdef void note(self, int source, int target) noexcept
    cpdef bint is_full(self, int vertex, int neighbour) noexcept
    cpdef int holes_beyond(self, int vertex, int neighbour) noexcept
    cdef void _count(self, Blocks blocks)
