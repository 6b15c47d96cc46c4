cimport cython
from pebblemotion.distances.goal_rows cimport GoalRows
from pebblemotion.distances.time_rows cimport TimeRows
from pebblemotion.kernels.reservations cimport COST, FIRST, LAST, STOP, TICK, VERTEX, VISIT, ReservationTable
from pebblemotion.randomness cimport Random
from pebblemotion.structure.graph cimport Graph
from pebblemotion.structure.heap cimport Heap

cdef int _NODE_BITS, _MOST_INTERVALS, _SPARE_EDGES, _SOON, _WORK_A_NODE, _ROUNDING_BITS

@cython.final
cdef class SafeIntervalSearch:
    cdef readonly long long work
    cdef ReservationTable _table
    cdef GoalRows _rows
    cdef Random _rng
    cdef Graph _graph
    cdef Heap _open
    cdef object _lengths
    cdef TimeRows _times
    cdef double[::1] _heading
    cdef int[::1] _goal, _indptr, _indices, _touched, _first_slot, _best, _slot, _vertex, _parent, _rival
    cdef long long[::1] _tick, _closes, _cost, _arc_cost, _length_to_go
    cdef long long _horizon, _from, _least, _ceiling
    cdef int _most_nodes, _search, _nodes, _intervals, _row
    cdef bint _is_timed, _has_lengths, _in_seconds
    cpdef long long least_cost(self, int pebble, long long tick) except? 0 nogil
    cpdef bint finish(self, int pebble, long long tick, long long ceiling, int patience) except -1 nogil
    cdef int _aim(self, int pebble) except -1 nogil
    cdef inline long long _to_go(self, int vertex) noexcept nogil
    cdef int _find(self, int pebble, long long tick, long long ceiling, int patience) except -1 nogil
    cdef inline bint _settle(self, int node) noexcept nogil
    cdef inline bint _is_beaten(self, int slot, long long tick) noexcept nogil
    @cython.locals(arc=int, merit=int)
    cdef inline void _expand(self, int node) noexcept nogil
    @cython.locals(is_soon=bint)
    cdef inline int _merit(self, int target, int here, int node) noexcept nogil
    @cython.locals(tick=cython.longlong, cost=cython.longlong, latest=cython.longlong, is_found=bint)
    cdef inline void _enter(self, int node, int arc) noexcept nogil
    @cython.locals(tick=cython.longlong, latest=cython.longlong, is_found=bint)
    cdef void _drive(self, int node, int arc) noexcept nogil
    cdef inline void _reach(self, int parent, int vertex, long long tick, long long cost) noexcept nogil
    cdef void _arrive(self, int parent, int vertex, long long tick, long long cost, double heading, long long to_go) noexcept nogil
    cdef bint _is_outrun(self, int slot, long long cost, double heading, int own) noexcept nogil
    @cython.locals(stop=int, source=int, arc=int)
    cdef double _last_heading(self, int pebble) noexcept nogil
    @cython.locals(is_full=bint)
    cdef inline int _slot_of(self, int vertex) noexcept nogil
    cdef inline void _add(self, int parent, int slot, int vertex, long long tick, long long cost, long long estimate) noexcept nogil
    cdef inline int _kept(self, int slot, int node) noexcept nogil
    @cython.locals(count=int, stop=int, tick=cython.longlong, latest=cython.longlong, slack=cython.longlong)
    cdef int _write(self, int pebble, int node) except -1 nogil
