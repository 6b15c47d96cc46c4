cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.structure.graph cimport Graph
from pebblemotion.kernels.bridge_counts cimport BridgeCounts
from pebblemotion.kernels.state cimport State
from pebblemotion.distances.goal_rows cimport GoalDistances
from pebblemotion.distances.grid_search cimport GridSearch
from pebblemotion.kernels.push_chains cimport PushChain
from pebblemotion.structure.blocks cimport Blocks
from pebblemotion.structure.bfs cimport Bfs

cdef int _ANY_PRICE

cdef class ActiveBoard(PushChain):
    cdef GoalDistances distances
    cdef public GridSearch grid
    cdef int[::1] locked, degree
    cdef BridgeCounts _bridges
    cdef Marks ahead
    cdef Bfs search
    cdef IntList _path
    cdef int drift, _spare, _mover, _vacated
    cdef Py_ssize_t _counted
    cdef bint is_vast, _has_few_holes
    cdef int prefetched
    cdef void prefetch(self, IntList route, int begin, int end) noexcept
    cdef void close(self, int vertex) noexcept
    cdef void reopen(self, int vertex) noexcept
    cdef int price(self, int vertex, int mover, int vacated, int patience) except -2
    cdef bint clear(self, int vertex, int mover) except -1
    cdef int price_to_go(self, int vertex) noexcept
    cdef int move_price(self, int source, int target) noexcept
    cdef bint fetch(self, int vertex, int through) except -1
    @cython.locals(found=int)
    cdef int shortfall(self, int vertex, int onward, int wanted) except -1
    cdef int expand(self, int vertex, bint seeking_holes) except -1
    cdef void rewind(self, Py_ssize_t mark)
    cdef Py_ssize_t take_back(self, Py_ssize_t mark, int drift)
    cdef int _catch_up(self) except -1
