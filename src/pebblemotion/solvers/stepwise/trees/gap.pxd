cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.kernels.state cimport State
from pebblemotion.structure.bfs cimport Bfs
from pebblemotion.structure.graph cimport Graph

@cython.final
cdef class Driver:
    cdef State _state
    cdef Gap _gap
    cdef Bfs _tree
    cdef int[::1] _home
    cdef IntList _route, _descent
    cpdef void go_to(self, int target)
    cdef int _behind(self) except -1
    @cython.locals(index=int)
    cdef void _cross(self, int source, int target)
    cdef void _walk(self, int source, int target)

cdef int _MOST_SIDINGS, _LOOKS_A_CROSSING
cdef double _LEAST_GAIN

@cython.final
cdef class Gap:
    cdef readonly Graph children
    cdef readonly int length, depth
    cdef readonly int[::1] goal, way
    cdef readonly IntList used
    cdef readonly double clock
    cdef readonly long long work
    cdef public double price
    cdef float[:, ::1] _cost
    cdef int[:, ::1] _vacated
    cdef int[::1] _arrived, _sidings, _hubs, _before, _carried, _chosen
    cdef double[::1] _gains
    cdef int _crossings
    cdef IntList _changes
    cpdef double advance(self, int child) except? -1
    cpdef double retreat(self) except? -1
    cpdef int mark(self) noexcept
    cpdef void take_back(self, int mark) noexcept
    cpdef void settle(self) noexcept
    cdef inline int _note(self, int one, int two, int three) except -1
    @cython.locals(chosen=int, gain=double)
    cdef double _cross(self, int slot, bint is_advance) except? -1
    @cython.locals(count=int, moves=int, depth=int, arc=int)
    cdef int _list_sidings(self, bint is_advance) noexcept
    @cython.locals(best=int, before=int, index=int, earlier=int, gain=double, most=double, best_gain=double)
    cdef int _choose(self, int slot, int count) noexcept
    @cython.locals(old=int, new=int, length=int, goal=int, step=int, total=cython.longlong, moves=int, place=int, free=int, left=int, other=int, arrived=int)
    cdef int _drive(self, int slot, int chosen, bint is_advance) except -1
