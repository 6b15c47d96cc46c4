cimport cython
from pebblemotion.distances.pairs cimport Landmarks
from pebblemotion.kernels.state cimport State
from pebblemotion.solvers.construct.peel.active_board cimport ActiveBoard

cdef long long _VERTEX_MIXER, _GOAL_MIXER, _MODULUS

@cython.final
cdef class Loads:
    cdef ActiveBoard _board
    cdef State _state
    cdef Landmarks _landmarks
    cdef readonly int[::1] goal, pebbles
    cdef int[::1] _penalty
    cdef long long distance, astray, skew, squares, penalties, fingerprint
    cdef bint step(self, int pebble, int onward, int patience) except -1
    cdef void measure(self, Py_ssize_t mark)
    @cython.locals(goal=int, mixed=cython.longlong, distance=cython.longlong, penalty=int, skew=int)
    cdef int _count(self, int pebble, int vertex, int sign) except -1
