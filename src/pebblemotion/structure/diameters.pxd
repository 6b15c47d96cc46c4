cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.structure.bfs cimport Bfs
from pebblemotion.structure.graph cimport Graph

@cython.locals(farthest=int[::1], search=Bfs)
cpdef int central_hub(Graph graph) except? -1

@cython.final
cdef class _DiameterGauge:
    cdef Graph _graph
    cdef Bfs _search
    cdef long long _work
    cdef int[::1] _least, _most
    @cython.locals(ends=long, widest=int, sweeps=int, low=int)
    cpdef tuple measure(self, int root)
    cdef int _sweep(self, int source) except? -1
    cdef int _most_remote(self) except? -1
    cdef int _most_central(self, int best) except? -1
