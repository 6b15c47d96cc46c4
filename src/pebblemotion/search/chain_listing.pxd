cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.search.frontier cimport Frontier
from pebblemotion.rules cimport Rules
from pebblemotion.structure.graph cimport Graph

@cython.final
cdef class ChainListing:
    cdef int[::1] group_at, held, taken, _next_arc
    cdef IntList chain
    cdef Graph graph
    cdef Rules _rules
    cdef Frontier _frontier
    cdef bint _pushes, _rotation, _ends_in_hole, _is_given
    cdef int filler, _steps, _most_steps
    cdef bint admits(self, int source, int target) except -1
    cdef void take(self, int vertex, int lane, int count) noexcept
    cdef bint _ends_on(self, int target) except -1
    cdef bint _is_free(self, int group, int source) except -1
    cdef bint _is_clear(self, int lane) except -1
    cdef int begin(self, int vertex) except -1
    @cython.locals(closes=bint)
    cdef bint advance(self) except -1
    @cython.locals(index=int)
    cdef bint _has_short_cut(self, int target) except -1
    cdef int _extend(self, int vertex) except -1
    @cython.locals(is_cycle=bint, index=int, moved=int)
    cdef bint _keeps_groups_exclusive(self) except -1
    @cython.locals(is_clear=bint)
    cdef bint _allows(self, int index, bint is_cycle) except -1
    cdef void _make(self, int index, int count, bint is_cycle) noexcept
