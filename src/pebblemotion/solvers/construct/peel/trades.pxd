cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.kernels.state cimport State
from pebblemotion.solvers.construct.peel.active_board cimport ActiveBoard

cdef int _SOUGHT, _COMPARED, _TURNS_BETWEEN_CHECKS

@cython.final
cdef class Trades:
    cdef ActiveBoard _board
    cdef State _state
    cdef int[::1] _colour
    cdef Py_ssize_t _mark
    cdef bint _is_odd
    cdef IntList _stirred
    cdef Marks _listed, _claimed
    cdef int nearest(self, int pebble, int goal) except -1
    cdef void claim(self, int pebble, int goal)
    cdef void trade(self, int one, int other)
    @cython.locals(turns=cython.longlong)
    cdef void settle(self)
    cpdef bint make_even(self) except -1
    cdef int _stir(self, int pebble) except -1
    cdef inline bint _are_alike(self, int pebble, int other) except -1
    @cython.locals(most=cython.longlong, gain=cython.longlong, best=int, rank=int)
    cdef int _partner(self, int pebble) except -2
    @cython.locals(distance=cython.longlong)
    cdef inline long long _square(self, int pebble, int vertex) noexcept
