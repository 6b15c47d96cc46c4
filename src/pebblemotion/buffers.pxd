cimport cython

@cython.final
cdef class IntList:
    cdef readonly int[::1] items
    cdef public int size
    cpdef int push(self, int value) except -1
    cpdef int pop(self) except? -1
    cpdef int last(self) except? -1
    cpdef void reverse(self)
    cdef void _grow(self)

@cython.final
cdef class Marks:
    cdef int[::1] stamps
    cdef int stamp
    cpdef int clear(self) except -1
    cpdef int add(self, int index) except -1
    cpdef int discard(self, int index) except -1
    cpdef bint has(self, int index) except -1
