cimport cython

@cython.final
cdef class Heap:
    cdef int size
    cdef long long[::1] _keys
    cdef int[::1] _vertices
    cdef long long least(self) noexcept nogil
    cdef void push(self, long long key, int vertex) noexcept nogil
    cdef int pop(self) noexcept nogil
    cdef int exchange(self, long long key, int vertex) noexcept nogil
    @cython.locals(node=int, child=int)
    cdef int _replace_top(self, long long key, int vertex) noexcept nogil
