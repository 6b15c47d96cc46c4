cimport cython
from pebblemotion.structure.heap cimport Heap

cdef long long _STRAIGHT, _DIAGONAL
cdef int _TIE_BITS

@cython.final
cdef class OctileDistances:
    cdef int _width, _search, _room
    cdef long long _work
    cdef int[::1] _passable, _reached, _settled
    cdef long long[::1] _cost
    cdef Heap _open
    @cython.locals(width=int, heap=Heap, source=int, target=int, cell=int, across=int, down=int,
                   dx=int, dy=int, onward=int, beside=bint, cost=cython.longlong)
    cpdef double between(self, int x, int y, int goal_x, int goal_y) except? -2
    @cython.locals(far=cython.longlong, near=cython.longlong, estimate=cython.longlong)
    cdef void _reach(self, int cell, long long cost, int across, int down) noexcept
