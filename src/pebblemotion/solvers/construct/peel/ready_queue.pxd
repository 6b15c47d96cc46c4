cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.solvers.construct.peel.carry cimport Carrier
from pebblemotion.solvers.construct.peel.elimination_order cimport EliminationOrder
from pebblemotion.randomness cimport Random
from pebblemotion.structure.heap cimport Heap
from pebblemotion.solvers.construct.peel.active_board cimport ActiveBoard
from pebblemotion.solvers.construct.peel.trades cimport Trades

@cython.final
cdef class ReadyQueue:
    cdef ActiveBoard _board
    cdef Carrier _carrier
    cdef EliminationOrder _order
    cdef int[::1] _owner, _dependants
    cdef IntList _ready, _empty
    cdef Heap _ranking
    cdef int _lookahead, _lookahead_drift, _choices, _last_pebble, _kept
    cdef long long _near, _far, _deep
    cdef Trades _trades
    cdef Random _rng
    cdef void begin(self, int kept)
    cdef int take(self) except -2
    cdef int _offer(self, int piece) except -1
    cdef int _first_filled(self, int piece) except? -1
    cdef int _choose(self) except? -1
    cdef Py_ssize_t _look_ahead(self, int vertex)
    cdef int _stand_in(self, int vertex) except? -1
