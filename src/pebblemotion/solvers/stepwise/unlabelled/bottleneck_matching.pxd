cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.structure.graph cimport Graph

@cython.final
cdef class BottleneckMatching:
    cdef readonly int radius
    cdef readonly long long work
    cdef readonly int[::1] partner
    cdef Graph _graph
    cdef int[::1] _sources, _target_at, _holder, _finder, _depth, _nearest
    cdef Marks _seen
    cdef IntList _queue, _rim, _fresh
    @cython.locals(free=int)
    cpdef bint match(self, int root) except -1
    cdef int _flood(self) except -2
    cdef bint _reach(self, int vertex, int depth, int source) except -1
