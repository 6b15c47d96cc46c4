cimport cython

@cython.final
cdef class Clock:
    cdef readonly int[::1] arrived
    cdef int[::1] _vacated
    cdef int _gap
    cpdef void advance(self, int[::1] flat_moves, int[::1] times)

@cython.final
cdef class Waits:
    cdef int[::1] _latest
    cdef int _done
    cpdef void advance(self, int[::1] flat_moves, int[::1] flat_waits)

@cython.locals(leaver=int[::1], placed=int[::1], chain=int[::1], order=int[::1])
cpdef sequence(int vertex_count, int[::1] steps, int[::1] sources, int[::1] targets)
