cimport cython
from pebblemotion.solvers.exact.cbs.avoidance cimport AvoidanceTable, Path
from pebblemotion.solvers.exact.cbs.mdd cimport Mdd, MddStore
from pebblemotion.solvers.exact.cbs.splitting cimport ConflictSplitter
from pebblemotion.solvers.exact.cbs.vertex_cover cimport WeightedCover

cdef int _LOOKS_A_PAIR, _PAIRS_A_LOOK, _LOOKS_A_NODE, _MOST_RISE, _MOST_WEIGHTS, _WORK_A_LOOK

@cython.final
@cython.no_gc
cdef class _Conflict:
    cdef int one, other, weight
    cdef tuple rank
    cdef list branches

@cython.final
@cython.no_gc
cdef class _TreeNode:
    cdef list paths, conflicts, changes
    cdef int cost, bound
    cdef bint is_weighed

@cython.final
cdef class ConflictBasedSearch:
    cdef readonly int bound
    cdef public int ceiling
    cdef readonly long long looks
    cdef readonly list found, open
    cdef long long _serial
    cdef MddStore _store
    cdef ConflictSplitter _splitter
    cdef AvoidanceTable _table
    cdef ConflictBasedSearch _pairs
    cdef WeightedCover _cover
    cdef dict _weights
    cdef object _ring
    cpdef long long work(self) noexcept
    cpdef Path first_path(self, int pebble, Mdd mdd)
    @cython.locals(path=Path, rival=int)
    cpdef int begin(self, list paths, int ceiling) except -1
    @cython.locals(node=_TreeNode)
    cpdef bint advance(self) except -1
    cdef int _least_open(self) except -1
    cdef int _push(self, _TreeNode node) except -1
    cdef int _show(self, _TreeNode node) except -1
    @cython.locals(mdd=Mdd, path=Path, pebble=int, cost=int)
    cdef int _cost_after(self, _TreeNode node) except -1
    @cython.locals(mdd=Mdd, pebble=int)
    cdef int _replan(self, _TreeNode node) except -1
    @cython.locals(rival=int)
    cdef int _adopt(self, _TreeNode node, int pebble, Path path, list rivals) except -1
    @cython.locals(conflict=_Conflict)
    cdef list _without(self, _TreeNode node, int pebble)
    @cython.locals(conflict=_Conflict, left=int)
    cdef int _weigh(self, _TreeNode node, ConflictBasedSearch pairs) except -1
    @cython.locals(one=Path, other=Path, cost=int)
    cdef int _weight(self, _TreeNode node, _Conflict conflict, ConflictBasedSearch pairs) except -1
    cdef int _expand(self, _TreeNode node) except -1
    @cython.locals(conflict=_Conflict, best=_Conflict)
    cdef _Conflict _choose(self, _TreeNode node)
    cdef int _classify(self, _TreeNode node, _Conflict conflict) except -1
    @cython.locals(path=Path)
    cdef list _changes(self, _TreeNode node, list branches)
    @cython.locals(mdd=Mdd, path=Path, pebble=int)
    cdef int _rise(self, _TreeNode node, _Conflict conflict, int branch) except -1
    @cython.locals(mdd=Mdd, old=Path, pebble=int)
    cdef bint _bypass(self, _TreeNode node, _Conflict conflict) except -1
