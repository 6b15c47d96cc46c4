cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.search.frontier cimport Frontier
from pebblemotion.search.chain_listing cimport ChainListing
from pebblemotion.rules cimport Rules

cdef int _UNDECIDED, _DECIDED, _FINISHED, _IDLE_BITS, _TIE_BITS

@cython.final
cdef class StepSearch:
    cdef readonly long long bound
    cdef Frontier _frontier
    cdef ChainListing _chains
    cdef IntList _no_chain
    cdef Rules _rules
    cdef long long[:, ::1] _distances
    cdef long long[::1] _hole_distances
    cdef int[::1] _group, _first, _pays, _tokens, _child, _token_at
    cdef int _count, _state, _deadline, _shift
    cdef long long _ceiling, _no_way, _all_holes
    cdef bint _following, _is_makespan
    cdef int _search(self) except -2
    @cython.locals(first=int, token=int, vertex=int)
    cdef int _expand(self) except -1
    @cython.locals(token=int, vertex=int)
    cdef void _place(self, int is_on) noexcept
    cdef int _move(self, int vertex) except -1
    cdef int _note_move(self, int source, int target) except -1
    cdef int _stay(self, int token, int status) except -1
    cdef void _copy(self) noexcept
    @cython.locals(
        unpaid=cython.longlong,
        remaining=cython.longlong, farthest=cython.longlong, distance=cython.longlong,
        least=cython.longlong, tie=cython.longlong, undecided=int, is_undecided=int, token=int,
        step=int,
    )
    cdef void _offer(self, IntList chain, long long cost)
    cdef void _begin_step(self) noexcept
