cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.kernels.state cimport State
from pebblemotion.solvers.construct.peel.carry cimport Carrier
from pebblemotion.solvers.construct.peel.active_board cimport ActiveBoard

@cython.final
cdef class EarFiller:
    cdef ActiveBoard _board
    cdef State _state
    cdef Carrier _carrier
    cdef int[::1] _owner
    cdef IntList _path
    cdef bint fill(self, IntList ear) except -1
    cdef bint _pack(self, IntList ear) except -1
    cdef int _already_placed(self, IntList ear) except? -1
    cdef bint _extract(self, IntList ear, int pebble, int placed) except -1
    cdef bint _advance(self, IntList ear, int keep) except -1
    cdef int _parking_vertex(self, IntList ear) except -2
