cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.kernels.state cimport State
from pebblemotion.solvers.construct.peel.ready_queue cimport ReadyQueue
from pebblemotion.solvers.construct.peel.carry cimport Carrier
from pebblemotion.solvers.construct.peel.ears cimport EarFiller
from pebblemotion.solvers.construct.peel.elimination_order cimport EliminationOrder
from pebblemotion.solvers.construct.peel.active_board cimport ActiveBoard
from pebblemotion.solvers.construct.peel.trades cimport Trades

@cython.final
cdef class Peeler:
    cdef ActiveBoard _board
    cdef State _state
    cdef EliminationOrder _order
    cdef Carrier _carrier
    cdef Trades _trades
    cdef EarFiller _ear_filler
    cdef ReadyQueue _ready_queue
    cdef int[::1] _owner, _is_deferred
    cdef IntList _ear, _dead_end
    cdef long long _judged_at, _logged
    cdef int _left
    @cython.locals(logged=cython.longlong, to_come=cython.longlong, is_hopeless=bint)
    cdef bint _is_hopeless(self, int left) except -1
    @cython.locals(left=int, index=int)
    cpdef bint peel(self, int kept, long long most_work) except -1
    cpdef bint finish(self, int piece) except -1
    cdef bint _evacuate_behind(self, int vertex) except -1
    cdef bint _is_dead_end(self, int vertex, int gate) except -1
