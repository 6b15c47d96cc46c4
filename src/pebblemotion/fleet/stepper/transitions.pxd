cimport cython
from pebblemotion.structure.graph cimport Graph

@cython.final
cdef class Transitions:
    cdef readonly Graph graph, held
    cdef readonly bint following, rotation
    cdef readonly int waits, resources, headings, to_leave
    cdef readonly int[::1] source, target, spot, is_one_way, is_final
