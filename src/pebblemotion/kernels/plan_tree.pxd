cimport cython
from pebblemotion.buffers cimport IntList

cdef class PlanTree:
    cdef IntList moves, _parent, _end, _descent
    cdef int current
    cdef int make(self, int source, int target) except -1
    cdef int take_back(self, int source, int target) except -1
    cdef int restart(self) except -1
    cdef int branch(self) except -1
    cdef int drop_last(self) except -1
    @cython.locals(index=int)
    cdef int visit(self, int node) except -1
