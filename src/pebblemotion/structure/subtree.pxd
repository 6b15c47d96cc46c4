cimport cython

@cython.final
cdef class Subtree:
    cdef readonly dict parents
    cdef readonly object root
    cdef dict _neighbours, _sizes
    cpdef list neighbours(self, vertex)
    cpdef list children(self, vertex)
    cpdef size(self, vertex)

cdef dict _neighbour_lists(dict parents)
