cimport cython
from pebblemotion.model.graph cimport Graph

@cython.final
cdef class Blocks:
    cdef readonly Graph graph
    cdef readonly int[::1] order, rank, parent, subtree, component, block
    cdef readonly int component_count, block_count
    cdef int[::1] _low
    cpdef bint is_bridge(self, int one, int other)
    @cython.locals(cursor=int[::1])
    cdef void _explore(self)
    cdef void _number_blocks(self)
