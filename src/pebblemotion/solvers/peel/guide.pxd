cimport cython
from pebblemotion.model.graph cimport Graph
from pebblemotion.structure.distances cimport Landmarks

@cython.final
cdef class Guide:
    cdef Graph _graph
    cdef Landmarks _landmarks
    cdef short[::1] _table
    cdef int[::1] _goal, _parent, _depth, _jump
    cdef bint _has_table, _is_tree
    cdef readonly int entries
    cpdef int distance(self, int pebble, int vertex) noexcept
    cdef void _tabulate(self, int pebble, int[::1] queue) noexcept
    @cython.locals(even=bint)
    cdef void _link_jumps(self, int[::1] order)
    @cython.locals(too_far=bint)
    cdef int _along_tree(self, int one, int other) noexcept
