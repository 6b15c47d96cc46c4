cimport cython
from pebblemotion.structure.subtree cimport Subtree

@cython.final
cdef class _Sweep:
    cdef object _roomy
    cdef Subtree _tree
    cdef set _holes
    cdef dict _owner
    cdef int _piece_size
    cdef int _clear(self, piece, list window, dict wanted) except -1
    cdef int _gather_holes(self, list window, int full) except -1
    cdef int _sort(self, list window, dict colours, dict goal) except -1
    cdef list _pebbles_on(self, list vertices)
    cdef list _actual(self, list vertices)
