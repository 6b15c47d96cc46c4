cimport cython
from pebblemotion.model.graph cimport Graph
from pebblemotion.structure.distances cimport Landmarks
from pebblemotion.structure.tree_distances cimport TreeDistances

@cython.final
cdef class Guide:
    cdef Graph _graph
    cdef Landmarks _landmarks
    cdef short[::1] _table
    cdef int[::1] _goal
    cdef TreeDistances _along_tree
    cdef bint _has_table, _is_tree
    cdef readonly int entries
    cpdef int distance(self, int pebble, int vertex) noexcept
    cdef int skew(self, int pebble, int vertex) noexcept
    cdef void _tabulate(self, int pebble, int[::1] queue) noexcept
