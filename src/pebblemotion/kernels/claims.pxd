cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.rules cimport Rules
from pebblemotion.structure.graph cimport Graph

@cython.final
cdef class Claims:
    cdef readonly int[::1] wait, source, target
    cdef readonly Graph of_action, claimants, leaving, entering
    cdef readonly object is_move
    cdef Rules _rules
    cpdef int move(self, int source, int target) except -2
    cpdef int shared(self, int one, int other) noexcept
    cdef void _list(self, int source, int target, IntList claimed)
