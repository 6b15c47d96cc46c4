cimport cython
from libc.string cimport memmove
from pebblemotion.rules cimport LaneHoldings

cpdef enum:
    LAST = 0
    FIRST = 1
    PEBBLE = 2
    ONWARD = 3
    VISIT = 4
    VERTEX = 0
    TICK = 1
    COST = 2
    STOP = 3

cdef int _MOST_WAITING, _WORK_A_VISIT, _SHIFTS_A_WORK, _STOPS_BETWEEN_CHECKS

@cython.final
cdef class RowPool:
    cdef readonly long long[::1] items
    cdef readonly int[::1] first, end
    cdef int[::1] _room
    cdef int _used
    cdef int grow(self, int row, int count) except -1 nogil
    cdef int _enlarge(self, int needed) except -1

@cython.final
cdef class ReservationTable:
    cdef readonly RowPool visits, paths
    cdef readonly long long never, work, opens, closes
    cdef readonly int interval
    cdef RowPool _saved
    cdef int[::1] _first_held, _held, _first_on_lane, _on_lane, _waiting
    cdef LaneHoldings _lanes
    cdef int _headway, _lane_headway, _mover, _closing
    cdef readonly bint in_seconds, has_following, has_lanes
    cdef bint _rotates, _has_groups
    @cython.locals(index=int, stops=int[::1], cost=cython.longlong, before=cython.longlong)
    cpdef int load(self, int[::1] pebbles, int[::1] vertices, long long[::1] ticks, long long[::1] prices) except -1
    cpdef long long arrival(self, int pebble) noexcept nogil
    cdef inline long long arrival_at(self, int stop) noexcept nogil
    cpdef long long cost(self, int pebble) noexcept nogil
    @cython.locals(low=int, count=int, half=int)
    cdef int stop_at(self, int pebble, long long tick) noexcept nogil
    cpdef int place(self, int pebble, long long tick) noexcept nogil
    @cython.locals(low=int, count=int, half=int)
    cdef int visit_from(self, int resource, long long tick) noexcept nogil
    cpdef int blocker(self, int vertex, long long tick) noexcept nogil
    cpdef int lane_blocker(self, int source, int target, long long tick) noexcept nogil
    cdef long long lane_free_from(self, int source, int target, long long tick, long long duration) noexcept nogil
    cdef int _visit_to_lane(self, int source, int target, long long tick, long long duration) noexcept nogil
    @cython.locals(is_met=bint)
    cdef int _visit_during(self, int group, long long tick, long long duration) noexcept nogil
    cdef inline int _headway_of(self, int resource) noexcept nogil
    cdef int leaver(self, int vertex, long long tick) noexcept nogil
    @cython.locals(tick=cython.longlong, is_own=bint)
    cdef long long free_from(self, int vertex) noexcept nogil
    @cython.locals(count=int)
    cdef int interval_count(self, int vertex) noexcept nogil
    cdef bint find_interval(self, int vertex, long long tick, long long latest) noexcept nogil
    cdef bint find_next_interval(self, int vertex, long long latest) noexcept nogil
    @cython.locals(link=int, visit=int, end=int)
    cdef bint _find_interval(self, int vertex, long long tick, long long latest) noexcept nogil
    @cython.locals(count=int, may_rotate=bint, is_on_vertex=bint)
    cdef bint closes_cycle(self, int source, int target, long long tick) noexcept nogil
    cpdef void begin(self) noexcept nogil
    cpdef int cut(self, int pebble, long long tick) except -1 nogil
    cdef int lift(self, int pebble) noexcept nogil
    cdef int extend(self, int pebble, int vertex, long long tick, long long cost) except -1 nogil
    cdef int land(self, int pebble, int booked, long long last) except -1 nogil
    cpdef int undo(self) except -1 nogil
    @cython.locals(place=Py_ssize_t)
    cpdef bint apply(self, long long[::1] change, bint is_in_doubt) except -1 nogil
    cdef int _leaves_for(self, int resource, long long tick) noexcept nogil
    cdef bint _holds(self, int vertex, int resource) noexcept nogil
    cdef bint _overlap(self, int one, int other) noexcept nogil
    @cython.locals(place=Py_ssize_t)
    cdef bint _write(self, long long[::1] change, int begin, int end, bint is_in_doubt) except -1 nogil
    cdef int _save(self, int pebble, int stop) except -1 nogil
    cdef void _release(self, int pebble, int stop, int end) noexcept nogil
    cdef inline void _remove(self, int resource, long long tick) noexcept nogil
    @cython.locals(before=int, stop=int)
    cdef bint _book(self, int pebble, int first, long long last, bint is_in_doubt) except -1 nogil
    cdef inline long long _until(self, int pebble, int stop, long long last) noexcept nogil
    cdef inline int _lane_after(self, int pebble, int stop) noexcept nogil
    @cython.locals(vertex=int, onward=int, leaves=cython.longlong, is_kept=bint)
    cdef inline int _book_stop(self, int pebble, int stop, long long last) except -1 nogil
    cdef inline int _insert(self, int resource, long long first, long long last, int pebble, int onward) except -1 nogil
    cdef inline void _shift(self, int source, int target, int count) noexcept nogil
    cdef bint _may_book(self, int pebble, int before, int stop, long long last) noexcept nogil
