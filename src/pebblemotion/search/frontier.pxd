cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.search.state_table cimport StateTable
from pebblemotion.structure.heap cimport Heap

@cython.final
cdef class Frontier:
    cdef readonly StateTable table
    cdef long long[::1] cost, estimate
    cdef long long key, _work, _most_work, _next_check, _paid_states
    cdef int _most_states, _room
    cdef int[::1] _chain
    cdef IntList _chains
    cdef signed char[::1] _closed
    cdef Heap _heap
    cdef object _limits, _failure
    cdef int spend(self, long long work) except -1
    @cython.locals(state=int)
    cdef void offer(
        self, int[::1] tokens, int parent, IntList chain,
        long long cost, long long estimate, long long key,
    )
    cdef int pop(self) noexcept
    @cython.locals(state=int, begin=int, index=int)
    cpdef moves_to(self, int goal)
    cdef int _grow(self) except -1
    @cython.locals(heap=Heap, key=cython.longlong)
    cdef int _grow_heap(self) except -1
    cdef void settle(self, int[::1] tokens, int token, int begin, int end) noexcept
