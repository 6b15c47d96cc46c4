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
    cdef Marks _is_reserved
    cdef IntList _to_halt
    cpdef int transition(self, int robot, int step) noexcept
    cdef void write(self, int robot, int step, int transition) noexcept
    cpdef int holder(self, int resource, int step) noexcept
    cdef void book(self, int robot, int first) noexcept
    cdef void unbook(self, int robot, int first) noexcept
    @cython.locals(count=int, is_barred=bint)
    cdef int meet(self, int transition, int step) noexcept
    cpdef int stand(self, int[::1] robots, int[::1] vertices) except -1
    cpdef int halt(self, int robot, int step) except -1
    @cython.locals(step=int)
    cpdef int halt_before(self, int[::1] is_closed) except -1
    cpdef int clear(self) except -1
    cpdef int pause(self, int robot, int steps) except -1
    @cython.locals(is_free=bint)
    cpdef bint reserve(self, int robot, int arc, int steps) except -1
    cdef bint reserve_source(self, int robot, int arc) except -1
    cpdef bint is_reserved(self, int transition) except -1
    @cython.locals(moves=IntList, stay=int)
    cpdef advance(self)
    cpdef int next_free_move(self, int robot) noexcept
    cpdef void make_next_move(self, int robot) noexcept
    cdef inline int _slot(self, int step) noexcept
    @cython.locals(entry=Py_ssize_t)
    cdef inline void _hand_over(self, int transition, int step, int giver, int taker) noexcept
    cdef void _forget_move(self, int robot, int step) noexcept
    cdef bint _waits_for(self, int robot, int other, int step) noexcept
    @cython.locals(step=int)
    cdef int _next_move(self, int robot) noexcept
    cdef inline int _reservation(self, int resource) noexcept
    @cython.locals(is_free=bint, step=int)
    cdef bint _reserve(self, int robot, int resource, int steps) except -1
    cdef int _note_halt(self, int robot, int step) except -1
    cdef int _halt_others(self) except -1
    @cython.locals(stay=int, entry=Py_ssize_t, step=int)
    cdef int _stay(self, int robot, int first, int vertex) except -1
