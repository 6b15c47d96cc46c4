cimport cython
from pebblemotion.structure.graph cimport Graph

@cython.final
cdef class CutVertices:
    cdef object _sources, _targets
    cdef int[::1] _rank, _end, _cut_by, _crossing
    @cython.locals(low=int[::1], cursor=int[::1], stack=int[::1], ranked=int, depth=int)
    cdef void _search(self, Graph graph, int[::1] roots, int[::1] partners)
    @cython.locals(low=int, middle=int)
    cdef void _count_end(self, int partner, int[::1] stack, int depth)
