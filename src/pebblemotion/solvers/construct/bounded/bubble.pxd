cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.kernels.ring cimport Ring
from pebblemotion.kernels.state cimport State
from pebblemotion.structure.bfs cimport Bfs

@cython.final
cdef class Bubble:
    cdef State state
    cdef Marks inside, _on_route
    cdef IntList keep, _route, _walk
    cdef int courier
    cdef Bfs _search
    cdef void reset(self, IntList vertices, int courier)
    cdef void absorb(self, int vertex, Ring ring, int place)
    cdef void bring_courier(self, int target)
    cdef void carry(self, int source, int target)
    cdef void _make_way(self, int entering)
