cimport cython
from pebblemotion.model.graph cimport Graph

@cython.locals(
    number=int[::1], order=int[::1], first=int[::1], listed=int[::1], cursor=int[::1],
    adjacent=int[::1], reached=int, head=int, end=int, neighbour=int,
)
cpdef tuple breadth_first_copy(Graph graph)
