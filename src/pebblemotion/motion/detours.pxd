cimport cython
from pebblemotion.motion.log cimport MoveLog

@cython.final
cdef class _Detours:
    cdef MoveLog _log
    cdef object _limits
    cdef Py_ssize_t _mask
    cdef Py_ssize_t[::1] _last_of_pebble, _last_departure
    cdef int[::1] _at, _pebble, _to_previous_move, _to_previous_departure
    cpdef void drop(self)
    cdef Py_ssize_t _live_departure(self, int vertex, Py_ssize_t now)
    cdef void _drop_since(self, int pebble, Py_ssize_t departure)
    cdef int _link(self, Py_ssize_t index, Py_ssize_t earlier)
    @cython.locals(kept=Py_ssize_t)
    cdef void _close_gaps(self)
