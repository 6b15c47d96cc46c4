cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.kernels.bridge_counts cimport BridgeCounts
from pebblemotion.structure.heap cimport Heap
from pebblemotion.randomness cimport Random
from pebblemotion.kernels.state cimport State
from pebblemotion.solvers.stepwise.swap_detection cimport SwapDetection
from pebblemotion.distances.table cimport DistanceTable

cdef int _WORST_DETOUR, _LINK, _IN_THE_WAY, _TRAPPED, _NOISE, _OFF_GOAL
cdef int _NEAR_EDGES, _PATIENCE_NEAR_GOAL, _LARGEST_DETOUR, _LOOKS_PER_WORK
cdef int _EDGE, _HEAVIEST_PUSH, _DEAREST_CHAIN, _IDLE_LINK, _DEEP_IN_GROUP, _JAMMED_VERTICES
cdef int _VAST_DEGREE, _WORK_BETWEEN_CHECKS

@cython.final
cdef class ChainStepper:
    cdef readonly int steps, astray, active
    cdef readonly long long work, remaining
    cdef long long _next_check
    cdef State _state
    cdef DistanceTable _table
    cdef SwapDetection _swaps
    cdef int[::1] _at, _where, _kind, _indptr, _indices
    cdef int[::1] _queue, _queued, _busy, _lingered, _seen, _vacated, _jammed, _expanded, _cost, _parent
    cdef Heap _heap
    cdef BridgeCounts _bridges
    cdef int _search, _scale, _patience, _heaviest, _own_weight, _origin, _closed
    cdef bint _following, _rotates, _is_directed, _has_groups, _has_sets
    cdef int[::1] _depth_in_groups
    cdef IntList _cycle
    cdef object _ranking
    cdef Random _rng
    cpdef int step(self) except -1
    @cython.locals(is_vast=bint)
    cdef int _check_now_and_then(self, int pebble) except -1
    cdef int _update_queue(self) except -1
    cdef int _enqueue(self, int pebble) except -1
    @cython.locals(own=cython.longlong, others=cython.longlong, taken=cython.longlong, given=cython.longlong)
    cdef int _trade_goals(self, int pebble) except -1
    cdef void _advance(self, int pebble)
    cdef bint _retreat(self, int vertex, int ahead, int partner) except -1
    cdef void _begin(self, int vertex) noexcept
    cdef bint _run_chain(self, bint at_once) except -1
    cdef int _send(self, int hole, bint at_once) except -1
    cdef int _rotate(self) except -1
    cdef void _offer_pushes(self, int vertex) noexcept
    cdef int _move(self, int source, int target) except -1
    cdef int _blocker(self, int source, int target) noexcept
    cdef bint _is_open(self, int source, int target) noexcept
    cdef bint _strands(self, int source, int target) noexcept
    cdef int _push_cost(self, int pebble, int here, int arc) noexcept
    cdef int _rise_cost(self, int here, int there, int arc) noexcept
    cdef int _detour_cost(self, int pebble, int here, int arc) noexcept
    cdef bint _has_moved(self, int vertex) noexcept
    cdef bint _is_beaten(self, int target, int cost) noexcept
    @cython.locals(key=cython.longlong, tie_break=int)
    cdef void _offer(self, int source, int target, int cost) noexcept
