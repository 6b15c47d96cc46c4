cimport cython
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
    cdef int _turned, _pivot
    cdef bint _follows_pebbles
    @cython.locals(step=int, has_groups=bint)
    cpdef void advance(self, int[::1] flat_moves, int[::1] times, Py_ssize_t offset=*)
    cdef int _pass_groups(self, int source, int target, int step) except -1
    @cython.locals(step=int, place=int, behind=int)
    cdef void _turn(self, int source, int[::1] times, Py_ssize_t index)

@cython.final
cdef class Waits:
    cdef int[::1] _latest
    cdef Rules _rules
    cdef readonly Py_ssize_t columns
    @cython.locals(row=Py_ssize_t, column=int)
    cpdef void advance(self, int[::1] flat_moves, int[::1] flat_waits, Py_ssize_t first)
    cpdef void rotate(self, int[::1] flat_moves, int[::1] flat_waits, Py_ssize_t first)

@cython.locals(
    seconds=double[:, ::1], begin=double, duration=double,
    count=Py_ssize_t, columns=Py_ssize_t, first=Py_ssize_t, place=Py_ssize_t, move=Py_ssize_t,
)
cpdef earliest_seconds(int[::1] flat_waits, int[::1] ends, double[::1] durations)

@cython.locals(leaver=int[::1], placed=int[::1], chain=int[::1], order=int[::1])
cpdef sequence(int vertex_count, int[::1] steps, int[::1] sources, int[::1] targets)
