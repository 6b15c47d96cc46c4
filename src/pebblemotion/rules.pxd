cimport cython
from pebblemotion.structure.graph cimport Graph

@cython.final
cdef class Rules:
    cdef readonly Graph graph, backward, holdings
    cdef readonly bint has_groups, following, rotation
    cdef readonly int headway
    cpdef bint holds(self, int vertex, int resource) except -1
    cpdef bint is_in_a_group(self, int vertex) except -1
