cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.kernels.state cimport State

@cython.final
cdef class Ring:
    cdef State _state
    cdef IntList _cycle
    cdef readonly int size
    cpdef int vertex(self, int place) except? -1
    cpdef int place(self, int vertex) except? -1
    cpdef int push(self, int place, int direction) except? -1
    cpdef void turn(self, int steps)
