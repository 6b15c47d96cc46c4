cimport cython
from pebblemotion.randomness cimport Random
from pebblemotion.solvers.stepwise.trees.gap cimport Gap

@cython.final
cdef class Routes:
    cdef Gap _gap
    cdef Random _random
    cdef int[::1] _marks, _arcs, _sure
    cdef double[::1] _gains
    cdef readonly double rate
    cdef int _target
    cdef double _since, _share
    @cython.locals(gain=double, came_from=int)
    cpdef int best(self, double since, double share) except -2
    @cython.locals(top=int, depth=int, arc=int, child=int)
    cdef void _try_below(self, double gain, int skipped)
    @cython.locals(depth=int, head=int, first=int, count=int)
    cdef inline void _open(self, double gain) noexcept
    cdef inline void _consider(self, double gain) noexcept
