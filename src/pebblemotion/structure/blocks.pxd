cimport cython
from pebblemotion.structure.graph cimport Graph

@cython.locals(longest=int[::1])
cpdef longest_isthmuses(Blocks blocks)

@cython.final
cdef class Blocks:
    cdef readonly Graph graph
    cdef readonly int[::1] order, rank, parent, subtree, depth, component, block
    cdef readonly int component_count, block_count
    cdef int[::1] _low
    cpdef bint is_bridge(self, int one, int other) except -1
    @cython.locals(cursor=int[::1], root=int, vertex=int)
    cdef void _explore(self, int[::1] roots)
    cdef void _number_blocks(self)
