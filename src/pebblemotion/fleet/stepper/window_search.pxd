cimport cython
from pebblemotion.buffers cimport Marks
from pebblemotion.distances.dijkstra cimport FAR
from pebblemotion.fleet.stepper.look_ahead cimport LookAhead
from pebblemotion.fleet.stepper.routes cimport OWN, STEP
from pebblemotion.randomness cimport Random
from pebblemotion.structure.heap cimport Heap

cdef int _NODES_A_STEP, _LONGEST_DELAY, _BARRED, _NOT_LOOKED_UP

@cython.final
cdef class WindowSearch:
    cdef Marks fixed
    cdef readonly long long work
    cdef LookAhead _ahead
    cdef Random _rng
    cdef Heap _open
    cdef Marks _expanded
    cdef short[:, ::1] _rows
    cdef int[::1] _stays, _row_of, _base, _first_arc, _source, _target, _is_one_way
    cdef int[::1] _is_crossing, _is_final
    cdef int[::1] _parent, _transition, _step, _has_arrived, _delay, _penalties, _last_met
    cdef int _waits, _row, _nodes
    cdef bint _leaves_stop
    @cython.locals(total=int, has_arrived=bint, step=int)
    cpdef int delay(self, int robot, int after) noexcept
    @cython.locals(node=int)
    cdef int find(self, int robot, int after, int penalty, int haste, int most) except -2
    @cython.locals(step=int)
    cdef inline bint _aim(self, int robot, int after) noexcept
    cdef inline bint _arrives(self, int transition) noexcept
    @cython.locals(is_bound=bint, loss=int, here=int, there=int)
    cdef inline int _delay_of(self, int transition, bint has_arrived) noexcept
    cdef inline int _state(self, int node) noexcept
    @cython.locals(arc=int, delay=int, transition=int)
    cdef inline void _expand(self, int node, int most) noexcept
    @cython.locals(added=int)
    cdef inline bint _settle(self, int node, int penalty) except -1
    cdef inline int _add(self, int parent, int transition, int delay) noexcept
    @cython.locals(key=cython.longlong)
    cdef inline void _push(self, int node) noexcept
