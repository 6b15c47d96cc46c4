cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.structure.graph cimport Graph
from pebblemotion.structure.bfs cimport Bfs

@cython.final
cdef class EliminationOrder:
    cdef readonly IntList vertices, first, needs, first_need, entry, exit
    cdef readonly Bfs tree
    cdef readonly int longest
    cdef readonly bint has_ears
    cdef Graph _graph
    cdef int _allowed, _harmless
    cdef int[::1] _piece, _grown_degree, _stem, _stem_isthmus
    cdef Bfs _search
    cdef IntList _path
    cpdef int piece_count(self) except? -1
    cdef void _grow(self, int root)
    cdef bint _add_leaf(self, int vertex, int stem) except -1
    cdef void _keep_a_hub(self, int hub, int onward)
    cdef void _add_ear(self, int entry)
    cdef void _add_vertex(self, int vertex)
    cdef void _add(self, IntList path, int entry, int exit_)
