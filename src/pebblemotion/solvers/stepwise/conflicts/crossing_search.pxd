cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.distances.goal_rows cimport GoalRows
from pebblemotion.kernels.reservations cimport ReservationTable
from pebblemotion.randomness cimport Random
from pebblemotion.structure.graph cimport Graph
from pebblemotion.structure.heap cimport Heap

cdef int _MOVE, _NOISE, _EDGE_TO_GO, _CROSSING, _ON_THE_PEBBLE, _ON_THE_PLACE, _LINGERING
cdef int _MOST_OPEN, _MOST_NODES, _MOST_STEPS

@cython.final
cdef class CrossingSearch:
    cdef readonly long long work
    cdef readonly int horizon
    cdef readonly IntList path
    cdef Graph _graph
    cdef ReservationTable _table
    cdef GoalRows _rows
    cdef Random _rng
    cdef Heap _open
    cdef Marks _has_nodes
    cdef IntList _vertices, _priced
    cdef int _row, _stamp
    cdef bint _has_lanes
    cdef int[::1] _goal, _pebble_price, _first_node, _place_price, _seen, _cost, _parent, _blocker
    cpdef int restart(self, int horizon) except -1
    cpdef int note_conflict(self, int pebble, int vertex, int step) except -1
    @cython.locals(nodes=int, node=int)
    cpdef void fade(self) noexcept
    cpdef int find(self, int pebble, int start) except -1
    @cython.locals(step=int)
    cdef bint _expand(self, int node) except -1
    @cython.locals(to_go=int, in_the_lane=int, is_new=bint, cost=int, key=cython.longlong)
    cdef void _enter(self, int parent, int source, int target, int step)
    @cython.locals(price=int, is_lingering=bint)
    cdef int _conflict_price(self, int parent, int node, int source, int target, int step) noexcept
    @cython.locals(first=int, node=int)
    cdef inline int _node(self, int vertex, int step) except -1
