cimport cython
from pebblemotion.solvers.construct.bounded.workspace cimport Workspace
from pebblemotion.structure.subtree cimport Subtree

@cython.final
cdef class _End:
    cdef list isthmus, vertices, places
    cdef Workspace _workspace
    cdef Subtree _tree
    cdef int _spare
    cdef int top(self) except -1
    cdef int walk(self, list path) except -1
    cdef set misfits(self, dict colours, dict goal)
    cdef int expose(self, set chosen, int depth) except -1
    cdef void sort(self, dict colours, dict goal)

@cython.locals(large=_End, small=_End, end=_End)
cpdef bint sort_across_isthmus(Workspace workspace, Subtree tree, tuple hubs, dict colours, dict goal) except -1
cdef int _exchange(_End large, _End small, set leaving, int count) except -1
