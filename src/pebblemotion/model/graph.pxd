cimport cython

@cython.final
cdef class Graph:
    cdef readonly int[::1] first, adjacent
    cdef readonly int size, edge_count
    cpdef int degree(self, int vertex)
    cpdef bint joined(self, int one, int other)
    cpdef int onward(self, int previous, int vertex)
    cpdef list neighbours(self, int vertex)
