cimport cython

@cython.final
cdef class _Clock:
    cdef int[::1] arrived, _vacated
    cdef void advance(self, int[::1] flat_moves)
