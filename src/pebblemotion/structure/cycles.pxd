cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.structure.graph cimport Graph
from pebblemotion.structure.bfs cimport Bfs

@cython.final
cdef class Cycles:
    cdef Graph _graph
    cdef Bfs _search
    cdef dict _known
    cdef long _known_vertices
    @cython.locals(cycle=IntList)
    cpdef IntList through_edge(self, int one, int other)
    cdef IntList _find(self, int one, int other)

@cython.locals(rank=int)
cpdef list shortest_ear(Bfs search, int first, int second, Marks ends, Marks within, bint may_close)
