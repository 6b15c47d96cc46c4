cimport cython
from pebblemotion.buffers cimport Marks
from pebblemotion.solvers.stepwise.trees.rooted cimport RootedTree

cdef double _NEVER
cdef int _MOST_COVERED

@cython.final
cdef class Parking:
    cdef RootedTree _tree
    cdef int[::1] _goal, _last, _needed_by, _queue, _came_from
    cdef readonly int[::1] where, at, is_finished
    cdef readonly long long work
    cdef double _digging, _blocker, _far_goal, _push, _need, _few, _cover, _delay
    cdef double[::1] _costs
    cdef Marks _on_way
    cpdef void move(self, int source, int target)
    @cython.locals(best=int, least=double, index=int, up=int, down=int, length=int, price=double, leaves=int, ahead=int, behind=int, vertex=int, moves=int, toll=double)
    cpdef int soonest(self, int[::1] pebbles) except -2
    @cython.locals(vertex=int, begin=int, end=int, pebble=int, before=int, user=int)
    cpdef list clear(self, list way)
    cpdef void finish(self, int pebble)
    cdef list _route(self, int source, int barred)
    @cython.locals(place=int)
    cdef list _from_last_on_way(self, list route)
    @cython.locals(best=int, least=double, first=int, end=int, arc=int, cost=double, price=double, others=int)
    cdef int _best_hole(self, int source, int barred) except -1
    cdef int _top(self, int one, int other) noexcept
    cdef void _count_way(self, int pebble, int change) noexcept
