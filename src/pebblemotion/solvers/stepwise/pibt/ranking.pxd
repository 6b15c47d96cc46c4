cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.distances.table cimport DistanceTable

cdef int _LEADERS

@cython.final
cdef class Ranking:
    cdef int[::1] _where
    cdef DistanceTable _table
    cdef IntList _leaders
    cdef int _least_steps, _due_step, _due_way
    cpdef int begin(self, int[::1] queue, int count, int step) except -1
    @cython.locals(costs=int[::1])
    cpdef void renew_if_due(self, int[::1] queue, int count, int step)
    cdef int _way_of_leaders(self) noexcept
