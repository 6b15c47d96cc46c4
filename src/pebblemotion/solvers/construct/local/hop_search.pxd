cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.kernels.plan_tree cimport PlanTree
from pebblemotion.kernels.push_chains cimport nearest_hole
from pebblemotion.solvers.construct.local.two_ends cimport TwoEnds
from pebblemotion.structure.bfs cimport Bfs
from pebblemotion.structure.blocks cimport Blocks
from pebblemotion.structure.graph cimport Graph
from pebblemotion.structure.heap cimport Heap

cdef int _MOST_LAG, _MOST_WAYS, _LONG_SEARCH, _NODE_ENTRIES, _VERTEX, _COST
cdef int _IS_ASIDE, _SETTING_OUT, _CROSSING, _ARRIVING

cdef class HopSearch(PlanTree):
    cdef readonly long long work
    cdef TwoEnds _ends
    cdef Graph _graph
    cdef Blocks _blocks
    cdef int[::1] _weight, _visits
    cdef Bfs _around
    cdef Marks _on_path, _visited
    cdef IntList _path, _chain, _nodes
    cdef int _gap, _spared
    cdef bint _is_for_real
    cpdef bint carry(self, int source, int target, int gap, int width, bint may_push) except -1
    @cython.locals(expanded=int[::1], heap=Heap, key=cython.longlong, room=int, first=int,
                   child=int, layer=int)
    cdef int _search(self, int distance, int width) except -2
    cdef bint _may_expand(self, int vertex, int most) except -1
    cdef void _expand(self, int vertex)
    @cython.locals(nearer=int, aside=int, behind=int, is_nearer=bint, in_corridor=bint)
    cdef void _extend(self, int stage)
    cdef void _run_to_a_hub(self)
    @cython.locals(place=int, cost=int, is_aside=bint)
    cdef void _hop(self)
    @cython.locals(place=int)
    cdef bint _clear_and_walk(self, int first, int last) except -1
    @cython.locals(hole=int, behind=int, step=int)
    cdef bint _clear(self, int place, int first) except -1
    cdef int _try(self, int source, int target) except -1
    @cython.locals(cost=int, index=int)
    cdef int _undo_trial(self, int begin, int end) except -1
    cdef int make(self, int source, int target) except -1
    cdef int take_back(self, int source, int target) except -1
    cdef int _distance(self, int vertex) except -1
    cdef bint _is_nearer(self, int one, int other) except -1
    cdef void _add_node(self, int vertex, int cost, bint is_aside)
    @cython.final
    cdef inline int _get(self, int node, int entry) noexcept
