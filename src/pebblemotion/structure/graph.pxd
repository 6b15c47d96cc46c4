cimport cython

@cython.final
cdef class Graph:
    cdef readonly int[::1] indptr, indices
    cdef readonly int size, edge_count
    cpdef int degree(self, int vertex) except? -1
    cpdef bint joined(self, int one, int other) except -1
    cpdef int arc(self, int source, int target) except -2 nogil
    @cython.locals(found=int[::1])
    cpdef find_arcs(self, int[::1] sources, int[::1] targets)
    cpdef int onward(self, int previous, int vertex) except? -1
    cpdef list neighbours(self, int vertex)
    @cython.locals(cursor=int[::1], reverse=int[::1])
    cpdef reverse_arcs(self)
