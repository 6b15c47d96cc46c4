cimport cython
from pebblemotion.kernels.state cimport MoveLog
from pebblemotion.rules cimport Rules
from pebblemotion.kernels.state cimport State

@cython.locals(log=MoveLog, is_entered=int[::1], must_move=int[::1], pebble=int)
cpdef void drop_needless_moves(State state, int[::1] is_idle)

@cython.final
cdef class _Detours:
    cdef MoveLog _log
    cdef object _limits
    cdef Rules _rules
    cdef Py_ssize_t _mark, _mask
    cdef Py_ssize_t[::1] _last_of_pebble, _last_departure, _last_rotation
    cdef int[::1] _at, _links, _last_leaver
    cdef readonly bint has_rotations
    @cython.locals(entered=int, lifted=int, pebble=int)
    cpdef void drop(self)
    cdef inline bint _may_stay(self, int vertex) except -1
    cdef int _drop_since(self, int pebble, Py_ssize_t departure, Py_ssize_t now) except -1
    cdef void _uncover(self, int vertex, Py_ssize_t now) noexcept
