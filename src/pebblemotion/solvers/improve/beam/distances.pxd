cimport cython
from pebblemotion.structure.bfs cimport Bfs
from pebblemotion.structure.graph cimport Graph

@cython.locals(graph=Graph, paths=double[::1], rank=int, vertex=int, arc=int)
cdef _count_paths(Bfs search)
