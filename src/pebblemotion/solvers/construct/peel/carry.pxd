cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.structure.graph cimport Graph
from pebblemotion.kernels.state cimport State
from pebblemotion.solvers.construct.peel.routes cimport Router
from pebblemotion.solvers.construct.peel.active_board cimport ActiveBoard

@cython.final
cdef class Carrier:
    cdef ActiveBoard _board
    cdef State _state
    cdef Graph _graph
    cdef Router _router
    cdef IntList _route, _sides, _barred
    cdef bint carry(self, int pebble, int target) except -1
    cdef bint _advance(self, int place) except -1
    cdef inline bint _is_clear(self, int place) except -1
    cdef bint _step(self, int source, int target) except -1
    @cython.locals(wanted=int)
    cdef int _shortfall(self, int place) except -1
    cdef bint _supply_holes(self, int place) except -1
    cdef bint _let_pass(self, int hub, int onward, int side, int lacking) except -1
    cdef bint _pass_one(self, int hub, int onward, int side) except -1
    cdef int _other_side(self, int hub, int used) except -2
    cdef int _free_a_side(self, int hub, int mover) except -2
    cdef bint _empty_through(self, int hub, int side) except -1
    cdef bint _retreat(self) except -1
    cdef void _free_two_sides(self, int hub, int mover)
    cdef void _list_sides(self, int hub, int barred, int also_barred)
