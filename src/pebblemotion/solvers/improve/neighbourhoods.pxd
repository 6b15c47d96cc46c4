cimport cython
from pebblemotion.distances.goal_rows cimport GoalRows
from pebblemotion.kernels.reservations cimport LAST, PEBBLE, STOP, TICK, VERTEX, VISIT, ReservationTable
from pebblemotion.randomness cimport Random

cdef double _MEMORY, _LEAST_SHARE

@cython.final
cdef class Roulette:
    cdef Random _rng
    cdef int _drawn
    cdef double[::1] _priors, _gains, _works, _tries, _odds
    cpdef int draw(self) noexcept nogil
    cpdef void reward(self, long long gain, long long work) noexcept nogil

@cython.final
cdef class Neighbourhoods:
    cdef readonly int[::1] pebbles
    cdef readonly int size, patience
    cdef readonly long long tick
    cdef int _room
    cdef long long _step
    cdef int[::1] _indptr, _indices, _goal
    cdef bint _is_timed
    cdef Roulette _sizes, _cuts, _patiences
    cdef ReservationTable _table
    cdef GoalRows _rows
    cdef Random _rng
    cpdef void choose(self, int seed) noexcept nogil
    cpdef void reward(self, long long gain, long long work) noexcept nogil
    cdef void _add_crosser(self, int pebble) noexcept nogil
    cdef void _add_blockers(self, int pebble) noexcept nogil
    cdef void _add_neighbour(self, int pebble) noexcept nogil
    cdef long long _tick_up_to(self, long long last) noexcept nogil
    cdef void _join(self, int pebble) noexcept nogil
