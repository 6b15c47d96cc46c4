cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.distances.table cimport DistanceTable
from pebblemotion.kernels.bridge_counts cimport BridgeCounts
from pebblemotion.kernels.state cimport MoveLog, State
from pebblemotion.search.state_table cimport StateTable
from pebblemotion.solvers.stepwise.lacam.pibt cimport Pibt
from pebblemotion.structure.graph cimport Graph

cdef int _WORK_A_LOOK, _LOOKS_A_STEP, _LOOKS_BETWEEN_CHECKS

@cython.final
cdef class Lacam:
    cdef readonly State state
    cdef DistanceTable _table
    cdef BridgeCounts _bridges
    cdef Pibt _pibt
    cdef StateTable _explored
    cdef Graph _members
    cdef object _limits
    cdef bint _is_directed
    cdef int[::1] _goal, _filled
    cdef IntList _open, _parent, _mark, _end, _moves, _orders, _depth, _number, _forced, _way
    cdef int _node, _most_nodes, _first_set
    cdef long long _looks, _paid
    cpdef bint search(self, double work) except -1
    cpdef int step_to_the_goal(self, double work) except -1
    @cython.locals(looks=cython.longlong)
    cdef int _pay(self, double work) except -1
    cdef bint _is_goal(self) except -1
    cdef int _add_node(self) except -1
    @cython.locals(number=int, choices=int, arc=int)
    cdef bint _constrain(self, int node) except -1
    @cython.locals(rank=int)
    cdef bint _strands_a_pebble(self) noexcept
    @cython.locals(first=Py_ssize_t)
    cdef void _go_to(self, int node)
    @cython.locals(index=int)
    cdef int _play(self, IntList moves, int begin, int end) except -1
    cdef int _rewind(self, Py_ssize_t mark) except -1
