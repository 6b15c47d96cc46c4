cimport cython
from pebblemotion.model.graph cimport Graph
from pebblemotion.structure.search cimport Search

@cython.final
cdef class Guide:
    cdef readonly int[::1] goal
    cdef readonly int unit
    cdef short[::1] _table
    cdef Py_ssize_t[::1] _row, _far_row
    cdef int[::1] _weights, _region, _rank
    cdef bint _has_regions
    cpdef int cost(self, int pebble, Py_ssize_t vertex) noexcept
    cpdef int weight(self, int cost, int slot) noexcept

@cython.locals(wanted=int[::1], order=int[::1], done=int, rank=int, search=Search)
cpdef huddled(Graph graph, int[::1] vertices)

@cython.locals(region=int[::1], search=Search)
cpdef nearest_centres(Graph graph, int[::1] centres)
