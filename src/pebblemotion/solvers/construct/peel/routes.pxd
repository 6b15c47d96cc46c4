cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.structure.heap cimport Heap
from pebblemotion.solvers.construct.peel.active_board cimport ActiveBoard
from pebblemotion.solvers.construct.peel.grid_routes cimport GridRouter

@cython.final
cdef class Router:
    cdef ActiveBoard _board
    cdef long long _allowance, _excess_work, _extra_weight, _steps, _surcharge
    cdef int _patience, _search_number
    cdef Heap _heap
    cdef GridRouter _on_grid
    cdef int[::1] _nodes
    cdef bint find(self, int pebble, int target, IntList route) except -1
    cdef void _learn(self, long long steps, long long price, long long work)
    @cython.locals(spent=cython.longlong, key=cython.longlong, held_key=cython.longlong, held=int, onward=int)
    cdef bint _search(self, int pebble, int source, int target) except -1
    cdef void _prefetch_around(self, int vertex, int pebble) noexcept
