cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.distances.table cimport DistanceTable
from pebblemotion.kernels.state cimport State
from pebblemotion.randomness cimport Random
from pebblemotion.rules cimport LaneHoldings
from pebblemotion.solvers.stepwise.swap_detection cimport SwapDetection
from pebblemotion.structure.graph cimport Graph
from pebblemotion.structure.heap cimport Heap

cdef int _UNASKED, _ASKING, _MOVED, _STAYED, _NOISE_BITS, _WORST, _DEPTH_SHIFT

@cython.final
cdef class Pibt:
    cdef readonly int[::1] order
    cdef readonly IntList moves
    cdef readonly long long work
    cdef State _state
    cdef Graph _graph, _holdings
    cdef LaneHoldings _lanes
    cdef DistanceTable _table
    cdef SwapDetection _swaps
    cdef Random _rng
    cdef Heap _choices
    cdef IntList _stack
    cdef bint _is_directed
    cdef int[::1] _at, _where, _first_order, _status, _target, _is_forced, _claimant
    @cython.locals(place=int, rank=int)
    cpdef void update_priorities(self) noexcept
    @cython.locals(is_legal=bint, is_resting=bint, rank=int, pebble=int)
    cpdef bint step(self, IntList forced) except -1
    cdef bint _lead(self, int pebble) except -1
    @cython.locals(vertex=int, ahead=int, partner=int)
    cdef int _swap_partner(self, int pebble) noexcept
    @cython.locals(is_free=bint, may_follow=bint)
    cdef int _pull(self, int pebble, int target) except -1
    @cython.locals(here=int, there=int, is_trap=bint)
    cdef void _ask(self, int pebble, int pusher, bint retreats)
    @cython.locals(key=cython.longlong, depth=cython.longlong)
    cdef void _offer(self, int pebble, int vertex, int cost) noexcept
    @cython.locals(is_any=bint)
    cdef bint _has_choice(self) noexcept
    cdef bint _go_on(self, int pebble) except -1
    @cython.locals(is_first=bint, other=int)
    cdef int _blocker(self, int pebble, int target) noexcept
    @cython.locals(place=int)
    cdef bint _closes_rotation(self) noexcept
    cdef int _lane_blocker(self, int pebble, int target) noexcept
    cdef bint _has_lane_to_itself(self, int pebble) noexcept
    cdef void _hand_lane(self, int pebble, int target, int giver, int taker) noexcept
    cdef bint _stay(self, int pebble) noexcept
    cdef int _move(self, int pebble) except -1
    cdef void _leave_stack(self) noexcept
    cdef bint _claim(self, int pebble, int vertex) noexcept
    cdef void _release(self, int pebble) noexcept
    cdef bint _is_home(self, int pebble) noexcept
