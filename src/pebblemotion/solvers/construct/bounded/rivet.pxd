cimport cython
from pebblemotion.solvers.construct.bounded.workspace cimport Workspace
from pebblemotion.structure.subtree cimport Subtree

@cython.locals(overflows=bint)
cpdef bint sort_at_rivet(Workspace workspace, Subtree tree, dict colours, dict goal) except -1
