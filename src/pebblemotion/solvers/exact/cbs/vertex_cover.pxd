cimport cython
from pebblemotion.buffers cimport IntList

cdef int _MOST_BRANCHES

@cython.final
cdef class WeightedCover:
    cdef readonly long long work
    cdef IntList _one, _other, _weight, _raised
    cdef int[::1] _value, _count
    cdef int _begin, _end, _branches
    cpdef int add(self, int one, int other, int weight) except -1
    @cython.locals(total=int)
    cpdef int least(self) except -1
    @cython.locals(edge=int)
    cdef void _next_component(self) noexcept
    @cython.locals(best=int, rest=int)
    cdef int _search(self, int enough) except -1
    cdef inline int _lack(self, int edge) noexcept
    cdef int _count_edges(self) noexcept
    @cython.locals(total=int, before=int)
    cdef int _serve_leaves(self) except -1
    @cython.locals(total=int)
    cdef int _matching(self) noexcept
    @cython.locals(total=int)
    cdef int _raise_neighbours(self, int vertex) except -1
    cdef int _raise(self, int vertex, int rise) except -1
    cdef int _undo(self, int mark) except -1

cdef void _exchange(IntList values, int one, int other) noexcept
