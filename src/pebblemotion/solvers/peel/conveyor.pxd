cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.motion.state cimport State
from pebblemotion.solvers.peel.carry cimport Carrier
from pebblemotion.solvers.peel.yard cimport Yard

@cython.final
cdef class Conveyor:
    cdef Yard _yard
    cdef State _state
    cdef Carrier _carrier
    cdef int[::1] _owner
    cdef IntList _path
    cdef bint fill(self, IntList belt) except -1
    cdef bint _pack(self, IntList belt) except -1
    cdef int _already_placed(self, IntList belt) except? -1
    cdef bint _extract(self, IntList belt, int pebble, int placed) except -1
    cdef bint _advance(self, IntList belt, int keep) except -1
    cdef int _siding(self, IntList belt) except -2
