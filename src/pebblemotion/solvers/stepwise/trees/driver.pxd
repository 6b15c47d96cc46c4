cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.kernels.state cimport State
from pebblemotion.solvers.stepwise.trees.gap cimport Gap
from pebblemotion.structure.bfs cimport Bfs

@cython.final
cdef class Driver:
    cdef State _state
    cdef Gap _gap
    cdef Bfs _tree
    cdef int[::1] _home
    cdef IntList _route, _descent
    cpdef void go_to(self, int target)
    cdef int _behind(self) except -1
    @cython.locals(index=int)
    cdef void _cross(self, int source, int target)
    cdef void _walk(self, int source, int target)
