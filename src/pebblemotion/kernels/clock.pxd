cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.rules cimport Rules
from pebblemotion.structure.graph cimport Graph

@cython.locals(
    at=int[::1], flat=int[::1], movers=int[::1], goes_on=int[::1], pivot=int, lifted=int
)
cpdef tuple movers_of(int vertex_count, start, moves)

@cython.final
cdef class Clock:
    cdef readonly int[::1] arrived, at
    cdef Rules _rules
    cdef int[::1] _freed, _cycle
    cdef IntList _passage
    cdef int _turned, _pivot
    cdef bint _follows_pebbles
    @cython.locals(step=int, has_groups=bint, has_passages=bint)
    cpdef void advance(self, int[::1] flat_moves, int[::1] times, Py_ssize_t offset=*)
    @cython.locals(step=int)
    cdef int _groups_free(self, int source, int target, int headway) except -1
    @cython.locals(step=int)
    cdef int _lane_free(self, int source, int target) except -1
    cdef void _free_groups(self, int source, int target, int step)
    @cython.locals(step=int, place=int)
    cdef void _pass(self, int source, int target, int[::1] times, Py_ssize_t index)
    @cython.locals(step=int, place=int, behind=int, ahead=int)
    cdef void _turn(self, int source, int[::1] times, Py_ssize_t index)

@cython.locals(leaver=int[::1], placed=int[::1], chain=int[::1], order=int[::1])
cpdef sequence(int vertex_count, int[::1] steps, int[::1] sources, int[::1] targets)
