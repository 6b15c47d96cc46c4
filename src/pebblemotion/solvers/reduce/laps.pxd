cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.kernels.state cimport State
from pebblemotion.structure.bfs cimport Bfs

@cython.final
cdef class Laps:
    cdef State _state
    cdef Bfs _search
    cdef IntList _cycle, _pebbles
    cdef int[::1] _place, _holder, _steps
    @cython.locals(index=int)
    cpdef void play(self, int[::1] flat)
    @cython.locals(place=int)
    cdef void _find_cycle(self, int first, int last)
    @cython.locals(ahead=int)
    cdef int _count_steps(self, int[::1] flat, int index) except -1
    @cython.locals(behind=int, left=cython.longlong)
    cdef void _turn(self)
