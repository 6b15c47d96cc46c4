cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.search.chain_listing cimport ChainListing
from pebblemotion.search.frontier cimport Frontier
from pebblemotion.structure.bfs cimport Bfs
from pebblemotion.structure.graph cimport Graph

@cython.final
cdef class MoveSearch:
    cdef readonly long long bound
    cdef Frontier _frontier
    cdef ChainListing _chains
    cdef IntList _move
    cdef Graph _forward, _backward
    cdef long long[::1] _costs
    cdef long long[:, ::1] _distances
    cdef int[::1] _group, _first, _tokens, _child, _no_waiting
    cdef int _implied, _state, _tie_bits, _weight
    cdef long long _ceiling, _no_way
    cdef bint _rotation, _is_lone
    cdef Bfs _search_back
    @cython.locals(token=int, arc=int)
    cdef int _search(self) except -2
    cdef int _in_a_passage(self) except -2
    @cython.locals(token=int, arc=int, graph=Graph)
    cdef int _expand(self) except -1
    @cython.locals(head=int)
    cdef int _rotate_lone_pebble(self, int vertex) except -1
    cdef int _slide(self, int source, int target) except -1
    @cython.locals(cost=cython.longlong, estimate=cython.longlong, index=int, group=int)
    cdef void _offer(self, IntList chain)
    @cython.locals(token=int)
    cdef void _relocate(self, int group, int source, int target) noexcept
