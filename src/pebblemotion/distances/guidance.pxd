cimport cython
from pebblemotion.structure.graph cimport Graph
from pebblemotion.distances.dijkstra cimport Dijkstra

cdef double _HEAVIEST, _FORGOTTEN
cdef int _CLOSED

@cython.final
cdef class Guidance:
    cdef readonly int[::1] outward, inward
    cdef Graph _graph, _backward
    cdef Dijkstra _search
    cdef int[::1] _along, _against, _base, _source
    cdef double[::1] _flow, _load
    cdef double _oncoming, _crowding
    cdef int _headings
    cpdef int route(self, int start, int goal) except -1
    cpdef int drive(self, int vertex, int arc) except -1
    cpdef int reprice(self, double share, double oncoming, double crowding) except -1
    @cython.locals(price=double, first=int)
    cdef int _price_ways_into(self, int place) except -1
