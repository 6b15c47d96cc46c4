cimport cython
from pebblemotion.buffers cimport Marks
from pebblemotion.structure.bfs cimport Bfs
from pebblemotion.structure.graph cimport Graph
from pebblemotion.structure.heap cimport BucketQueue

@cython.final
cdef class TreeDistances:
    cdef int[::1] _parent, _depth, _jump
    cpdef int between(self, int one, int other) noexcept
    cdef void _link(self, Bfs tree)

@cython.final
cdef class Landmarks:
    cdef short[::1] _table
    @cython.locals(nearest=int[::1])
    cdef void _measure(self, Graph graph)
    @cython.locals(bound=short, gap=short, mirrored=short, column=Py_ssize_t)
    cpdef int estimate(self, Py_ssize_t one, Py_ssize_t other) noexcept
    @cython.locals(total=int, gap=short, mirrored=short, column=Py_ssize_t)
    cdef int skew(self, Py_ssize_t one, Py_ssize_t other) noexcept

@cython.final
cdef class Distances:
    cdef readonly Landmarks landmarks
    cdef readonly long long work
    cdef Graph _graph
    cdef Marks _settled
    cdef BucketQueue _open
    @cython.locals(vertex=int)
    cpdef int between(self, int source, int target) except? -1
