cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.kernels.ring cimport Ring
from pebblemotion.kernels.state cimport State
from pebblemotion.structure.bfs cimport Bfs
from pebblemotion.structure.cycles cimport Cycles
from pebblemotion.structure.graph cimport Graph

cdef int _CROSSING_COST

@cython.final
cdef class Bubble:
    cdef State state
    cdef Marks inside, _on_route
    cdef IntList keep, _route, _walk
    cdef int courier
    cdef Bfs _search
    cdef void reset(self, IntList vertices, int courier)
    cdef void absorb(self, int vertex, Ring ring, int place)
    cdef void bring_courier(self, int target)
    cdef void carry(self, int source, int target)
    cdef void _make_way(self, int entering)

@cython.final
cdef class BubbleSwap:
    cdef State _state
    cdef Graph _graph
    cdef Bfs _tree
    cdef int _holes, _home
    cdef IntList _home_bubble, _path, _sides
    cdef Bubble _bubble
    cdef Cycles _cycles
    @cython.locals(pebble=int)
    cpdef void sort(self, int[::1] goal)
    @cython.locals(arriving=bint, longest_stretch=int, turned=int)
    cpdef void swap(self, int target)
    cdef void _follow(self, Ring ring, int first, int last)
    cdef void _cross_stretch(self, int here, int ahead, bint arriving)
    cdef void _absorb_beyond(self, int here, int step, int vertex, int one, int other)
    cdef void _cross_by_ring(self, Ring ring, int length)
    cdef void _meet_on_ring(self, Py_ssize_t begin, Ring ring, int place)
    cdef void _swap_and_undo(self, Py_ssize_t begin, int spare, int here)
    cdef void _surround(self, int hub, int one, int other)
    cdef void _keep_three(self, int one, int second, int third)
    cdef void _choose_sides(self, int hub, int barred, int also_barred, int count)
