cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.solvers.peel.heap cimport Heap
from pebblemotion.solvers.peel.yard cimport Yard

@cython.final
cdef class Router:
    cdef Yard _yard
    cdef long long _allowance, _haste, _steps, _surcharge
    cdef int _patience
    cdef Heap _heap
    cdef Marks _seen, _settled
    cdef int[::1] _spent, _behind
    @cython.locals(too_slow=bint)
    cdef bint find(self, int pebble, int target, IntList route) except -1
    @cython.locals(spent=cython.longlong)
    cdef bint _search(self, int pebble, int source, int target) except -1
