cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.kernels.state cimport State
from pebblemotion.structure.bfs cimport Bfs
from pebblemotion.structure.graph cimport Graph

@cython.final
cdef class TwoEnds:
    cdef readonly Graph graph
    cdef readonly State early, late
    cdef readonly int[::1] weight
    cdef readonly Bfs search
    cdef object _start
    @cython.locals(state=State, index=Py_ssize_t)
    cpdef plan(self)
    cpdef void move(self, State state, int source, int target)
    @cython.locals(flat=int[::1])
    cpdef void play(self, moves)
    cpdef void move_both(self, int source, int target)
    @cython.locals(hole=int, behind=int, step=int)
    cpdef void shift_both(self, IntList path)
    cpdef int reach(self, int count) except -1
    cpdef int next_free(self, int rank, int depth, list but) except -2
    cdef void _rewind(self, State state, Py_ssize_t mark)
