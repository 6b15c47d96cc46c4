cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.search.state_table cimport StateTable

@cython.final
cdef class AStar:
    cdef readonly int bound, capacity
    cdef StateTable _states
    cdef short[::1] _table
    cdef int[::1] _offset, _group, _weight, _entry
    cdef IntList _fresh
    cdef int _budget, _found
    cdef bint _rises_by_one
    @cython.locals(older=int, old=int, new=int)
    cdef void _search(self, int ceiling)
    cdef bint _descend(self, int begin, int end, int rise) except -1
    @cython.locals(estimate=int, change=int)
    cdef int _expand(self, int state, int rise) except -1
