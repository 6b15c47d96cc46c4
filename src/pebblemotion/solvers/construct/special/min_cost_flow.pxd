cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.structure.heap cimport BucketQueue
from pebblemotion.structure.graph cimport Graph
from pebblemotion.kernels.state cimport State

@cython.final
cdef class MinCostFlow:
    cdef readonly bint complete
    cdef readonly long long lower_bound
    cdef Graph _graph
    cdef object _limits
    cdef int[::1] _unplayed, _excess, _flow, _reverse, _potential, _cursor, _entered
    cdef IntList _path
    cdef BucketQueue _queue
    cdef inline int _reduced_cost(self, int vertex, int arc) noexcept
    @cython.locals(vertex=int, reached=int[::1])
    cdef void _raise_potentials(self)
    @cython.locals(sent=int)
    cdef void _send_all(self)
    cdef bint _send(self, int source) except -1
    @cython.locals(vertex=int)
    cpdef void play(self, State state)
