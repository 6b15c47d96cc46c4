cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.kernels.state cimport State
from pebblemotion.structure.bfs cimport Bfs

@cython.final
cdef class Stacks:
    cdef State _state
    cdef Bfs _tree
    cdef int[::1] _vertices, _lying, _pushed_by, _buried, _first, _counts, _resting, _tops
    cdef IntList _transfers, _depths, _path
    cdef int lay(self, int stack, list vertices, int count, int resting) except -1
    cdef int transfer(self, int source, int target) except -1
    cdef int walk(self) except -1
    cdef int _find_depths(self) except -1
    cdef int _walk_through_hub(self, int source, int target) except -1
