cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.model.graph cimport Graph
from pebblemotion.structure.search cimport Search

@cython.final
cdef class Cycles:
    cdef Graph _graph
    cdef Search _search
    cdef dict _known
    cdef long _known_vertices
    @cython.locals(cycle=IntList)
    cpdef IntList through_edge(self, int one, int other)
    cdef IntList _find(self, int one, int other)
