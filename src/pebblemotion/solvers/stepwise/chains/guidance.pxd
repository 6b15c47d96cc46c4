cimport cython
from pebblemotion.structure.graph cimport Graph
from pebblemotion.distances.dijkstra cimport Dijkstra

cdef double _HEAVIEST

@cython.final
cdef class Guidance:
    cdef readonly int[::1] outward, inward
    cdef Graph _graph, _backward
    cdef Dijkstra _search
    cdef int[::1] _along, _against, _flow, _load, _base, _source
    cdef double _oncoming, _crowding
    cpdef int route(self, int start, int goal) except -1
    cdef int _price_ways_into(self, int vertex) except -1
