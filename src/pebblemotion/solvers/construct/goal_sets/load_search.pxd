cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.kernels.state cimport State
from pebblemotion.structure.bfs cimport Bfs
from pebblemotion.structure.blocks cimport Blocks
from pebblemotion.structure.graph cimport Graph

cdef int _ARCS_BETWEEN_CHECKS

@cython.final
cdef class LoadSearch:
    cdef State _state
    cdef Graph _graph
    cdef Blocks _blocks
    cdef int[::1] _is_goal, _cost, _source, _before
    cdef list _open
    cdef Bfs _around
    cdef IntList _path
    @cython.locals(entry=cython.longlong, arc=int, settled=int)
    cpdef bint deliver(self, int load, int hole) except -1
    cdef void _begin_walk(self, int load, int hole)
    @cython.locals(count=int)
    cdef int _sides(self, int load, int arrival) except -1
    @cython.locals(is_lower=bint)
    cdef int _block(self, int one, int other) except? -1
    @cython.locals(cost=cython.longlong, rank=int, arc=int)
    cdef void _offer_steps(self, int load, int arrival, int spent, int sides)
    cdef void _play(self, int last, int hole)
