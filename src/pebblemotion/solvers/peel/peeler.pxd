cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.motion.state cimport State
from pebblemotion.solvers.peel.agenda cimport Agenda
from pebblemotion.solvers.peel.carry cimport Carrier
from pebblemotion.solvers.peel.conveyor cimport Conveyor
from pebblemotion.solvers.peel.growth cimport Growth
from pebblemotion.solvers.peel.yard cimport Yard

@cython.final
cdef class Peeler:
    cdef Yard _yard
    cdef State _state
    cdef Growth _growth
    cdef Carrier _carrier
    cdef Conveyor _conveyor
    cdef Agenda _agenda
    cdef int[::1] _owner, _is_outskirts
    cdef IntList _belt, _pocket
    cpdef bint peel(self, int kept, long long most_effort) except -1
    cpdef bint finish(self, int unit) except -1
    cdef bint _evacuate_behind(self, int vertex) except -1
    cdef bint _is_pocket(self, int vertex, int gate) except -1
