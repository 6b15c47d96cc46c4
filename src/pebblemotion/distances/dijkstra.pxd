cimport cython
from pebblemotion.structure.bfs cimport Bfs
from pebblemotion.structure.graph cimport Graph

@cython.locals(wanted=int[::1], order=int[::1], done=int, rank=int, search=Bfs)
cpdef clustered_order(Graph graph, int[::1] vertices, int run)

@cython.locals(nearest=int[::1], search=Bfs)
cpdef nearest_centres(Graph graph, int[::1] centres)

cpdef enum:
    COLUMNS = 32
    MAX_WEIGHT = 255
    FAR = 32500

cdef int _UNREACHED, _SWEPT_EDGES, _BFS_VISITS, _DIJKSTRA_VISITS, _HEAD_START, _CHECKED_VERTICES
cdef int _RELAXED_BETWEEN_CHECKS

@cython.final
cdef class Dijkstra:
    cdef readonly int[::1] cost, order
    cdef int[::1] _indptr, _indices, _back_indptr, _back_indices
    cdef int[::1] _buckets, _entries, _rank, _source
    cdef long long _relaxed
    cdef signed char[::1] _stale
    cdef short[::1] _row
    cdef readonly int reached
    cdef int _lowest
    @cython.locals(waiting=int, used=int, level=int, total=int, reached=int, arc=int, vertex=int)
    cdef void _run(self, int[::1] sources, int[::1] inward, int target, int count) noexcept nogil
    cpdef void run(self, int[::1] sources, int[::1] inward, int target) noexcept nogil
    cdef void run_nearby(self, int[::1] sources, int[::1] inward, int count) noexcept nogil
    cpdef bint has_reached(self, int vertex) noexcept
    cpdef void fill_row(self, short[::1] row, int source) noexcept nogil
    @cython.locals(head=int, tail=int, level=int, arc=int, vertex=int)
    cpdef void fill_nearest(self, short[::1] row, int[::1] sources) noexcept nogil
    @cython.locals(column=Py_ssize_t, rank=int, front=int, level=int, visits=int, checked=cython.longlong)
    cpdef void fill_tile(self, short[::1] tile, int[::1] sources, int[::1] outward, int[::1] inward, int base_weight)
    @cython.locals(vertex=Py_ssize_t)
    cdef int _fill_by_columns(self, short[::1] tile, int[::1] sources, int[::1] inward, int base_weight) except -1 nogil
    @cython.locals(rank=int)
    cdef void _sweep(self, short[::1] tile, int[::1] outward, int front) noexcept nogil
    @cython.locals(
        best=short[32], weight=short, total=short, change=short,
        vertex=Py_ssize_t, neighbour=Py_ssize_t, column=Py_ssize_t, arc=int,
    )
    cdef inline void _relax(self, short[::1] tile, int[::1] outward, int rank) noexcept nogil
