cimport cython
from pebblemotion.structure.graph cimport Graph
from pebblemotion.structure.heap cimport Heap

@cython.locals(heap=Heap, key=cython.longlong, vertex=int)
cpdef void spread(Graph graph, long long[::1] costs, long long[::1] row)
