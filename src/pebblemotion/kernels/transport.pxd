cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.kernels.state cimport State
from pebblemotion.structure.bfs cimport Bfs

@cython.final
cdef class Transport:
    cdef State _state
    cdef Marks _wanted
    cdef int[::1] _upward, _hungry_child, _hungry_sibling
    cdef IntList _path
    cpdef void fill(self, Bfs tree, vertices)
    cdef void _measure_flow(self, Bfs tree)
    cdef void _send(self, Bfs tree, int vertex)
