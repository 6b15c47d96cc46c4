cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.structure.graph cimport Graph

@cython.final
cdef class DatabaseBuilder:
    cdef Graph _graph
    cdef object _limits
    cdef int _hole, _width, _everywhere
    cdef short[::1] _table
    cdef int[::1] _around, _seen, _weight, _vertices
    cdef IntList _next
    @cython.locals(index=int)
    cpdef void fill(self, short[::1] table, goal)
    @cython.locals(layer=IntList, moves=int, entry=int)
    cdef void _search(self)
    cdef int _unpack(self, int index) except -1
    cdef int _expand(self, int index, int moves) except -1
    cdef int _expand_beside_hole(self, int index, int region, int moves) except -1
    cdef int _reach(self, int index, int hole, int taken, int moves) except -1
