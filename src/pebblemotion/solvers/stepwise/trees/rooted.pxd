cimport cython
from pebblemotion.structure.graph cimport Graph

@cython.final
cdef class RootedTree:
    cdef readonly Graph graph
    cdef readonly object order
    cdef readonly int[::1] parent, depth, size, rank
    cpdef bint is_above(self, int top, int vertex) noexcept
    cpdef bint leads_to(self, int source, int target, int goal) noexcept
    cpdef list way(self, int source, int target)
