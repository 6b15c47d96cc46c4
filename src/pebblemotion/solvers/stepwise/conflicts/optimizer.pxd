cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.kernels.reservations cimport ReservationTable
from pebblemotion.randomness cimport Random
from pebblemotion.solvers.stepwise.conflicts.crossing_search cimport CrossingSearch

cdef int _PATIENCE_EACH, _PATIENCE, _SLOW_GROWTH, _MEMORY_EACH, _MEMORY
cdef int _WORK_A_NODE, _WORK_A_PATH, _WORK_BETWEEN_CHECKS

@cython.final
cdef class ConflictOptimizer:
    cdef readonly ReservationTable table
    cdef readonly IntList waiting
    cdef CrossingSearch _search
    cdef Random _rng
    cdef Marks _in_trouble
    cdef int[::1] _is_measured
    cdef int _row_work, _troubled, _measured, _turns, _until_fading, _record
    cdef readonly int fewest, growths
    cdef readonly long long fruitless_work
    cdef long long _work
    cpdef int begin(self, int[::1] pebbles, int horizon) except -1
    @cython.locals(before=cython.longlong, work=cython.longlong)
    cpdef int advance(self, limits) except -1
    cdef long long _all_work(self) noexcept
    cdef int _take_waiting(self) except -1
    @cython.locals(step=int, other=int)
    cdef int _place(self, int pebble) except -1
    @cython.locals(other=int, is_cycle=bint)
    cdef int _in_the_way(self, int source, int target, int step) noexcept
    cdef int _displace(self, int pebble) except -1
    cdef int _end_turn(self) except -1
    cdef int _note_record(self) except -1
