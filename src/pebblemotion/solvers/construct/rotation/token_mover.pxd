cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.kernels.state cimport State
from pebblemotion.structure.bfs cimport Bfs

@cython.final
cdef class TokenMover:
    cdef readonly State state
    cdef readonly int[::1] token, place
    cdef public bint keeps_parity
    cdef Bfs _search
    cdef IntList _path, _cycle
    @cython.locals(hole=int, index=int, carried=int)
    cpdef void turn(self, IntList cycle)
    cpdef void turn_by(self, IntList cycle, int steps)
    cpdef void turn_all(self, int[::1] cycles)
    cpdef void exchange(self, int one, int other)
    cpdef void carry(self, int source, int target, Marks within)
    cpdef void find_cycle(self, int one, int other, Marks within, IntList cycle)
