cimport cython
from pebblemotion.fleet.stepper.look_ahead cimport LookAhead
from pebblemotion.fleet.stepper.window_search cimport WindowSearch
from pebblemotion.randomness cimport Random

cdef int _FEWEST_SEARCHES, _MOST_SEARCHES, _TRIES, _PENALTY, _PASSED_ON, _HASTE, _CREDIT, _WHOLE, _LARGEST_DELAY

@cython.final
cdef class WindowLns:
    cdef readonly long long gains
    cdef LookAhead _ahead
    cdef WindowSearch _search
    cdef Random _rng
    cdef int[::1] _weights, _robot, _after, _old
    cdef int _to_leave, _least_gain, _turn, _size, _searches, _penalty
    cdef long long _gain
    cpdef bint replan(self, int robot, int after) except -1
    @cython.locals(count=int, robot=int, _=int)
    cpdef long long extend(self, long long work) except? 0
    @cython.locals(end=cython.longlong, count=int, on_time=int, after=int, is_late=bint)
    cpdef bint improve(self, long long work) except -1
    @cython.locals(is_there=bint)
    cdef bint _is_late(self, int robot) noexcept
    @cython.locals(weight=cython.longlong, step=int)
    cdef int _lift(self, int robot, int after) except -1
    @cython.locals(weight=cython.longlong, most=int, penalty=int, haste=int, delay=int, done=int, _=int)
    cdef bint _settle(self, int entry, int after) except -1
    @cython.locals(step=int, count=int, early_enough=int)
    cdef bint _displace(self, int robot, int own, int after) except -1
    @cython.locals(step=int)
    cdef void _undo(self, int first) noexcept
