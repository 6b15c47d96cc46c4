cimport cython
from pebblemotion.kernels.state cimport State
from pebblemotion.kernels.transport cimport Transport
from pebblemotion.solvers.construct.bounded.merge_sort cimport MergeSort
from pebblemotion.solvers.construct.bounded.stacks cimport Stacks
from pebblemotion.structure.bfs cimport Bfs
from pebblemotion.structure.subtree cimport Subtree

@cython.final
cdef class Workspace:
    cdef readonly State state
    cdef Stacks stacks
    cdef MergeSort merge_sort
    cdef Transport _transport
    cdef Bfs _search
    cdef Subtree _tree
    @cython.locals(vertex=int)
    cpdef list pebbles_on(self, vertices)
    cpdef void fill(self, Subtree tree, vertices)
    @cython.locals(pebble=int)
    cpdef list stage(self, Subtree tree, list stage, dict goal)
