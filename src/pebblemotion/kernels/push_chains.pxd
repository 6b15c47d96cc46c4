cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.kernels.state cimport State
from pebblemotion.structure.bfs cimport Bfs
from pebblemotion.structure.graph cimport Graph
from pebblemotion.structure.heap cimport Heap

cdef long long _UNPRICED
cdef int _BLIND_VERTICES, _WORK_BETWEEN_CHECKS

@cython.locals(rank=int)
cpdef bint nearest_hole(Bfs search, int vertex, int[::1] at, int empty, Marks spared, IntList path) except -1

cdef class PushChain:
    cdef readonly State state
    cdef readonly Graph graph
    cdef readonly long long work
    cdef long long _next_check
    cdef readonly Marks kept
    cdef IntList chain
    cdef Heap _open
    cdef Marks _seen
    cdef long long[::1] _spent
    cdef int[::1] _behind
    cdef int _least_price, _hole
    cdef bint _is_exact
    cdef int price_to_go(self, int vertex) noexcept
    cdef int move_price(self, int source, int target) noexcept
    @cython.locals(best=cython.longlong, is_seen=bint, is_full=bint, is_blind=bint)
    cpdef long long cheapest(self, int first, int vacated, int patience, long long most) except? -2
    cdef bint ends_on(self, int vertex) noexcept
    cpdef int push(self) except -1
    cdef bint _is_held(self, int source, int target) noexcept
