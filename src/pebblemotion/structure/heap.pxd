cimport cython

@cython.final
cdef class BucketQueue:
    cdef int key, _current
    cdef Py_ssize_t _room
    cdef int[::1] _vertices
    cdef Py_ssize_t[::1] _sizes
    cdef void restart(self, int key) noexcept
    @cython.locals(bucket=int)
    cdef void push(self, int rise, int vertex) noexcept
    cdef int pop(self) noexcept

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
