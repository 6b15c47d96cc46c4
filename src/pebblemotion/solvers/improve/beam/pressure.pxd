cimport cython
from pebblemotion.structure.graph cimport Graph

@cython.final
cdef class Pressure:
    cdef readonly long long effort
    cdef Graph _graph
    cdef object _squares, _arcs
    cdef double[::1] _field
    @cython.locals(graph=Graph, sweeps=int, factor=double, vertex=int, total=double, arc=int)
    cdef int _relax(self, double[::1] divergence) except -1
