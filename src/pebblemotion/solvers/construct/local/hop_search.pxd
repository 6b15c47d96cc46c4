cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.solvers.construct.local.two_ends cimport TwoEnds
from pebblemotion.structure.bfs cimport Bfs
from pebblemotion.structure.blocks cimport Blocks
from pebblemotion.structure.graph cimport Graph
from pebblemotion.structure.heap cimport Heap

cdef int _MOST_LAG, _MOST_WAYS, _NODE_ENTRIES, _PARENT, _VERTEX, _COST, _DEPTH
cdef int _IS_ASIDE, _MOVES_END, _SETTING_OUT, _CROSSING, _ARRIVING

@cython.final
cdef class HopSearch:
    cdef readonly long long effort
    cdef TwoEnds _ends
    cdef Graph _graph
    cdef Blocks _blocks
    cdef int[::1] _load, _visits
    cdef Bfs _around
    cdef Marks _on_path, _visited
    cdef IntList _path, _chain, _lineage, _nodes, _moves
    cdef int _gap, _spared, _here
    @cython.locals(index=int)
    cpdef bint carry(self, int source, int target, int gap, int width, bint may_push) except -1
    @cython.locals(expanded=int[::1], heap=Heap, key=cython.longlong, room=int, first=int,
                   child=int, layer=int)
    cdef int _search(self, int distance, int width) except -2
    cdef bint _visit(self, int vertex, int most) except -1
    cdef void _expand(self, int vertex)
    @cython.locals(nearer=int, aside=int, behind=int, is_nearer=bint, in_corridor=bint)
    cdef void _branch(self, int stage)
    cdef void _run_to_a_hub(self)
    @cython.locals(place=int, cost=int, is_aside=bint)
    cdef void _hop(self)
    @cython.locals(place=int)
    cdef bint _clear_and_walk(self, int first, int last) except -1
    @cython.locals(rank=int)
    cdef bint _clear(self, int place, int first) except -1
    @cython.locals(hole=int, behind=int, step=int)
    cdef void _shift_backwards(self)
    cdef int _try(self, int source, int target) except -1
    @cython.locals(cost=int, index=int)
    cdef int _take_back(self, int begin, int end) noexcept
    @cython.locals(index=int)
    cdef void _go_to(self, int node)
    cdef int _distance(self, int vertex) except -1
    cdef bint _is_nearer(self, int one, int other) except -1
    cdef void _add_node(self, int parent, int vertex, int cost, int depth, bint is_aside)
    cdef inline int _get(self, int node, int entry) noexcept
