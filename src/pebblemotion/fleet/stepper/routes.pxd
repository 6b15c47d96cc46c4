cimport cython
from pebblemotion.distances.dijkstra cimport FAR, Dijkstra
from pebblemotion.distances.guidance cimport Guidance
from pebblemotion.randomness cimport Random
from pebblemotion.structure.graph cimport Graph

cpdef enum:
    STEP = 8
    FLAT = 0
    PARKING = 1
    OWN = 2

cdef double _ONCOMING, _CROWDING
cdef int _SHARED_ROWS, _OWN_PART, _CORE, _CLOSED

@cython.final
cdef class RouteRows:
    cdef readonly short[:, ::1] rows
    cdef readonly int[::1] row_of, base, is_crossing
    cdef readonly Guidance guidance
    cdef Graph _graph
    cdef Random _rng
    cdef Dijkstra _search
    cdef double _driven
    cdef short[:, ::1] _shared
    cdef int[::1] _shared_row_to, _shared_ends
    cdef int _newest
    cpdef int cost(self, int robot, int vertex) noexcept
    cpdef bint measure(self, int robot, int vertex, int[::1] ends, int[::1] prices, int most) except -1
    cpdef int share(self, int robot, int end) except -1
    @cython.locals(search=Dijkstra, slot=int, rank=int, own=short[::1], shared=short[::1])
    cpdef bint borrow(self, int robot, int vertex, int[::1] ends) except -1
    cpdef int measure_parking(self, int[::1] ends) except -1
    @cython.locals(best=int, key=int, there=int)
    cpdef int next_arc(self, int robot, int vertex) noexcept
    cpdef list route(self, int robot, int vertex, int most)
    cpdef bint announce(self, int robot, int vertex) except -1
    cpdef list announce_all(self, int[::1] robots, int[::1] where)
    @cython.locals(is_used=int[::1], arc=int)
    cpdef arcs_in_use(self, int[::1] where)
    @cython.locals(costs=int[::1], kept=int)
    cdef void _keep(self, int row, int offset) noexcept
