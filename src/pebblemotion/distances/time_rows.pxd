cimport cython
from pebblemotion.structure.graph cimport Graph
from pebblemotion.structure.heap cimport Heap

cdef double _TAU, _INFINITY, _NO_WAY

@cython.final
cdef class TimeRows:
    cdef readonly double[::1] first_heading
    cdef readonly double no_heading, scale
    cdef Graph _graph, _into
    cdef Heap _heap
    cdef object _timing, _ends, _arcs
    cdef dict _rows
    cdef int[::1] _sources, _is_settled
    cdef double[::1] _last_heading, _driving, _to_go, _soonest
    cdef double _turning
    cdef int _pebble
    cpdef long long aim(self, int pebble) except? 0
    @cython.locals(least=double)
    cpdef double seconds_from(self, int vertex) noexcept nogil
    cdef long long from_vertex(self, int vertex) noexcept nogil
    cdef long long after(self, int arc) noexcept nogil
    cdef long long duration(self, int arc) noexcept nogil
    cdef long long turn(self, double heading, double onward) noexcept nogil
    cdef double heading_after(self, int arc, double before) noexcept nogil
    cdef inline double _turn(self, double heading, double onward) noexcept nogil
    cdef inline long long _ticks(self, double seconds) noexcept nogil
    @cython.locals(arc=int)
    cdef void _measure(self)
