cimport cython
from pebblemotion.randomness cimport Random
from pebblemotion.distances.goal_rows cimport GoalRows
from pebblemotion.structure.graph cimport Graph

cdef int _SHIFT, _TARGET, _KEY_BITS, _WEIGHTLESS_KEY, _MOST_SLOT_BITS, _BUCKETS, _WORK_A_STATE
cdef int _WORK_A_LAYER, _WORK_BETWEEN_CHECKS, _LISTED_BETWEEN_CHECKS
cdef long long _LOWEST

cdef class DistanceScore:
    cdef GoalRows _rows
    cdef int[::1] weights, at
    cdef long long change(self, int source, int target) noexcept
    @cython.locals(total=int)
    cpdef int total(self, int[::1] positions, int[::1] goal) except -1

@cython.final
cdef class TreeBeam:
    cdef readonly long long work
    cdef Graph _graph
    cdef DistanceScore _score
    cdef long long _goal_hash
    cdef Random _rng
    cdef object _limits
    cdef int[::1] _counts, _at, _holes, _path, _seen, _chosen
    cdef int[::1] _branches, _ends, _lengths, _spare_branches, _spare_ends, _spare_lengths
    cdef int[::1] _moves, _parents, _next_moves, _next_parents
    cdef long long[::1] _keys, _scores, _hashes, _next_scores, _next_hashes
    cdef int _depth, _quota, _listed, _count
    @cython.locals(lowest=cython.longlong, checked=cython.longlong, best=int[::1], length=int,
                   agreed=int, depth=int, leader=int, step=int)
    cpdef run(self, start, goal, DistanceScore score, int width, int most_moves, limits,
              int patience=*, long long slack=*)
    @cython.locals(size=int, index=int, vertex=int)
    cdef int _begin(self, start, goal, int width, int most_moves) except -1
    @cython.locals(size=int, listed=int, score=cython.longlong, code=cython.longlong, target=int,
                   arc=int, source=int, goal=int, step=cython.longlong)
    cdef inline void _list_moves(self, int state, int last) noexcept
    @cython.locals(chosen=int, mask=int, count=int, tried=int, entry=int, code=cython.longlong,
                   slot=int, tag=int)
    cdef int _select(self, int width) except -1
    @cython.locals(listed=int, low=cython.longlong, high=cython.longlong, entry=int, wanted=int,
                   ties=int, shift=int, bucket=int, score=cython.longlong, inside=int,
                   span=cython.longlong, chosen=int, credit=int)
    cdef int _choose(self, int quota) noexcept
    @cython.locals(needed=int, leader=int, end=int, longest=int, previous=int, state=int,
                   begin=int, parent=int, stop=int, index=int, checked=int)
    cdef int _visit(self, int depth) except -1
    @cython.locals(fork=int, step=int, move=int)
    cdef inline void _follow(self, int begin, int end, int depth) noexcept
    @cython.locals(hole=int)
    cdef inline void _slide(self, int source, int target) noexcept
    @cython.locals(written=int, each=int, begin=int)
    cdef void _write_path(self, int state, int depth, int[::1] path) noexcept
