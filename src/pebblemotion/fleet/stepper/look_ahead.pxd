cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.fleet.stepper.transitions cimport Transitions

cdef int _SEVERAL

@cython.final
cdef class LookAhead:
    cdef readonly Transitions transitions
    cdef readonly int depth
    cdef readonly int[::1] where, paused
    cdef int[::1] met, _first_held, _held, _source, _target, _spot, _paths, _holder
    cdef int[::1] _reserved_by, _reserved_until, _halts_at
    cdef int _waits, _slots, _now
    cdef bint _has_reserved
    cdef Marks _is_reserved, _is_seen
    cdef IntList _stack
    cpdef int transition(self, int robot, int step) noexcept
    cdef void write(self, int robot, int step, int transition) noexcept
    cpdef int holder(self, int resource, int step) noexcept
    cdef void book(self, int robot, int first) noexcept
    cdef void unbook(self, int robot, int first) noexcept
    @cython.locals(count=int, is_settled=bint)
    cdef int meet(self, int transition, int step) except -2
    cpdef int stand(self, int[::1] robots, int[::1] vertices) except -1
    cdef int _halt(self, int robot, int step) except -1
    @cython.locals(step=int)
    cpdef int halt_before(self, int[::1] is_closed) except -1
    cpdef int clear(self) except -1
    cpdef int pause(self, int robot, int steps) except -1
    @cython.locals(is_free=bint)
    cpdef bint reserve(self, int robot, int transition, int steps) except -1
    cpdef int reserve_move(self, int robot, int arc, int steps) except -1
    cpdef bint is_reserved(self, int vertex) except -1
    @cython.locals(moves=IntList, stay=int)
    cpdef advance(self)
    @cython.locals(moves=IntList, arc=int)
    cpdef make_free_moves(self, int[::1] is_ready)
    cdef int _free_move(self, int robot) noexcept
    cdef inline int _slot(self, int step) noexcept
    @cython.locals(entry=Py_ssize_t)
    cdef inline void _hand_over(self, int transition, int step, int giver, int taker) noexcept
    cdef void _rewrite(self, int robot, int step, int transition) noexcept
    @cython.locals(step=int, robot=int)
    cpdef void close_up(self) noexcept
    cdef inline bint _bring_forward(self, int robot, int step) noexcept
    @cython.locals(stay=int)
    cdef inline bint _is_taken(self, int vertex, int step, int robot) noexcept
    cdef bint _closes_cycle(self, int arc, int step) except -1
    cdef int _note_leaders(self, int arc, int step) except -1
    @cython.locals(step=int)
    cdef int _next_move(self, int robot) noexcept
    cdef inline int _reservation(self, int resource) noexcept
    @cython.locals(is_free=bint, step=int)
    cdef bint _reserve(self, int robot, int resource, int steps) except -1
    cdef int _note_halt(self, int robot, int step) except -1
    cdef int _halt_others(self) except -1
    @cython.locals(stay=int, entry=Py_ssize_t, step=int)
    cdef int _stay(self, int robot, int first, int vertex) except -1
