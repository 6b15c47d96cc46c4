cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.kernels.state cimport State
from pebblemotion.solvers.construct.peel.active_board cimport ActiveBoard
from pebblemotion.solvers.construct.peel.carry cimport Carrier
from pebblemotion.solvers.construct.peel.routes cimport Router

cdef int _REPAIRS_EACH, _WORK_A_MOVE

@cython.final
cdef class LoadCarrier:
    cdef ActiveBoard _board
    cdef State _state
    cdef Carrier _carrier
    cdef int[::1] _goal, _loads
    cdef IntList _home, _walls, _blockers
    cdef Marks _on_way
    @cython.locals(repairs=int, index=int)
    cdef bint deliver(self, int pebble, int manner) except -1
    cdef inline bint _is_home(self, int pebble) except -1
    @cython.locals(is_open=bint, is_carried=bint)
    cdef bint _carry(self, int pebble, int manner) except -1
    cdef void _wall(self, int vertex)
    cdef bint _clear_way(self, int pebble) except -1
    cdef void _find_way(self, int pebble)
    cdef int _siding(self, int vertex) except -2
