cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.fleet.stepper.look_ahead cimport LookAhead

@cython.final
cdef class PendingMoves:
    cdef readonly int[::1] counts
    cdef readonly int size
    cdef int[::1] _robots, _arcs, _goes_on
    @cython.locals(taken=IntList, kept=int, first=int, end=int, move=int, is_due=bint)
    cpdef take(self, LookAhead ahead, int[::1] is_ready)
