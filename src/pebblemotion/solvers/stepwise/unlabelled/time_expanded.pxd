cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.structure.graph cimport Graph

@cython.final
cdef class TimeExpandedFlow:
    cdef readonly int steps, missing
    cdef readonly long long work
    cdef Graph _graph
    cdef int[::1] _to_goal, _side, _came_from, _parent, _entered, _tree, _is_spent
    cdef IntList _ends, _now, _later
    cdef int _size, _first_tree, _trees
    cdef bint _alternates, _has_spares
    @cython.locals(vertex=int)
    cpdef int lengthen(self) except -1
    @cython.locals(before=int)
    cpdef bint augment(self) except -1
    @cython.locals(step=int, vertex=int, layer=int, arc=int)
    cdef void _expand(self, int node)
    cdef int _enter(self, int node, int entered, IntList queue) except -1
    cdef int _visit(self, int node, int parent, int entered, IntList queue) except -1
    @cython.locals(node=int)
    cdef int _reroute(self, int end) except -1
    @cython.locals(step=int, head=int, layer=int, vertex=int, source=int)
    cpdef moves(self)
