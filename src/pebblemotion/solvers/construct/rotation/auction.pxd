cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.kernels.state cimport State
from pebblemotion.solvers.construct.rotation.token_mover cimport TokenMover
from pebblemotion.structure.graph cimport Graph

@cython.final
cdef class Auction:
    cdef TokenMover _mover
    cdef State _state
    cdef Graph _graph
    cdef object _rng
    cdef short[::1] _levels
    cdef double[::1] _price, _potential
    cdef int[::1] _row, _column, _target, _owner
    cdef IntList _cycle
    @cython.locals(order=int[::1], bidder=int, bids_left=Py_ssize_t)
    cpdef void step(self, double increment)
    @cython.locals(best=double, lead=double, cost=double)
    cdef int _bid(self, int bidder, double increment) noexcept
    @cython.locals(cost=double)
    cdef inline double _cost(self, int pebble, int vertex) noexcept
    @cython.locals(vertex=int, first=int)
    cdef void _turn_cycles(self)
