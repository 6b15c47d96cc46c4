cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.motion.state cimport State
from pebblemotion.structure.search cimport Search

@cython.final
cdef class Transport:
    cdef State _state
    cdef Marks _wanted
    cdef int[::1] _upward, _hungry_child, _hungry_sibling
    cdef IntList _path
    cpdef void fill(self, Search tree, vertices)
    cdef void _measure_flow(self, Search tree)
    cdef void _send(self, Search tree, int vertex)
