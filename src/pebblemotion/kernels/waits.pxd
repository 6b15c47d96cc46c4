cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.rules cimport Rules
from pebblemotion.structure.graph cimport Graph

@cython.final
cdef class Waits:
    cdef readonly object own, others
    cdef object _ends, _goes_on
    cdef int[::1] _latest, _own
    cdef IntList _found
    cdef Rules _rules
    @cython.locals(move=int)
    cdef int _advance(self, int[::1] flat_moves, int first) except -1
    cdef int _rotate(self, int[::1] flat_moves, int first) except -1
    @cython.locals(place=int)
    cdef int _take_lane(self, int move, int source, int target) except -1
    cdef int _wait(self, int move, int place, int resource) except -1

@cython.locals(seconds=double[:, ::1], begin=double, duration=double, first=int, move=int)
cdef _earliest(int[::1] own, Graph waits, int[::1] ends, double[::1] driving, double[::1] turning)
