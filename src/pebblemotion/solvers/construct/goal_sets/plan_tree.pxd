cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.solvers.construct.peel.active_board cimport ActiveBoard

@cython.final
cdef class PlanTree:
    cdef ActiveBoard _board
    cdef IntList _parent, _length, _end, _moves, _descent
    cdef int _current
    cdef int branch(self) except -1
    cdef void drop_last(self)
    @cython.locals(index=int)
    cdef void visit(self, int node)
