cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.structure.graph cimport Graph
from pebblemotion.kernels.bridge_counts cimport BridgeCounts
from pebblemotion.kernels.state cimport State
from pebblemotion.distances.goal_rows cimport GoalDistances
from pebblemotion.distances.grid_search cimport GridSearch
from pebblemotion.structure.heap cimport Heap
from pebblemotion.structure.blocks cimport Blocks
from pebblemotion.structure.bfs cimport Bfs

@cython.final
cdef class ActiveBoard:
    cdef readonly State state
    cdef readonly long long effort
    cdef readonly Graph graph
    cdef GoalDistances distances
    cdef public GridSearch grid
    cdef int[::1] locked, degree, _behind
    cdef BridgeCounts _bridges
    cdef Marks ahead, _seen
    cdef Bfs search
    cdef Heap _heap
    cdef IntList _path
    cdef int drift, _spare, _hole
    cdef Py_ssize_t _counted
    cdef bint is_vast
    cdef int prefetched
    cdef void prefetch(self, IntList route, int begin, int end) noexcept
    cdef void close(self, int vertex) noexcept
    cdef void reopen(self, int vertex) noexcept
    cdef int price(self, int vertex, int mover, int vacated, int patience) except -2
    cdef bint clear(self, int vertex, int mover) except -1
    cdef int push(self) except -1
    cdef bint ends_on(self, int vertex) noexcept
    cdef bint fetch(self, int vertex, int through) except -1
    @cython.locals(found=int)
    cdef int shortfall(self, int vertex, int onward, int wanted) except -1
    cdef int expand(self, int vertex, bint seeking_holes) except -1
    cdef void rewind(self, Py_ssize_t mark)
    cdef Py_ssize_t take_back(self, Py_ssize_t mark, int drift)
    cdef int _catch_up(self) except -1
