cimport cython
from pebblemotion.kernels.state cimport State

@cython.final
cdef class BaySort:
    cdef readonly long long work
    cdef readonly State state
    cdef object _problem, _limits
    cdef int[::1] _goal, _loop, _place, _left
    cdef int _holes
    @cython.locals(still=int, state=State)
    cpdef bint run(self, ways) except -1
    @cython.locals(size=int, first=int, has_advanced=bint, arrived=int, behind=int, place=int)
    cdef bint _step(self) except -1
    cdef bint _enter(self, int pebble, int place) except -1
    @cython.locals(has_room=bint)
    cdef bint _leave(self, int place) except -1
    cdef inline bint _ends_in(self, int pebble, int bay) noexcept
    @cython.locals(size=int, gap=int)
    cdef bint _is_overtaken(self, int pebble, int place) noexcept
    cdef inline int _reach(self, int pebble) noexcept
