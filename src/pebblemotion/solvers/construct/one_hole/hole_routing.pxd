cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.kernels.state cimport State
from pebblemotion.structure.bfs cimport Bfs

@cython.final
cdef class HoleRouter:
    cdef readonly State state
    cdef readonly Marks allowed
    cdef Bfs _search, _tree
    cdef IntList _path
    cdef int _root
    cpdef int steer(self, int hole, int target, int kept) except? -1
    cpdef int carry(self, int hole, int pebble, int target) except? -1
    @cython.locals(rank=int)
    cdef int _step(self, int hole, int vertex) except? -1
    cdef void _pull(self, Bfs search, int vertex)
