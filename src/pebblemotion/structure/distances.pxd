cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.model.graph cimport Graph
from pebblemotion.structure.search cimport Search

@cython.final
cdef class Landmarks:
    cdef int[::1] _table
    @cython.locals(nearest=int[::1])
    cdef void _measure(self, Graph graph)
    cpdef int estimate(self, int one, int other)

@cython.final
cdef class Distances:
    cdef readonly Landmarks landmarks
    cdef readonly long long effort
    cdef Graph _graph
    cdef Marks _settled
    cdef list _open
    @cython.locals(now=IntList, soon=IntList, later=IntList)
    cpdef int between(self, int source, int target)
