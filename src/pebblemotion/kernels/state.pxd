cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.rules cimport Rules
from pebblemotion.structure.graph cimport Graph

@cython.final
cdef class MoveLog:
    cdef public Py_ssize_t size
    cdef object _limits, _buffer
    cdef short[::1] _narrow
    cdef int[::1] _wide
    cdef Py_ssize_t _reserved
    cdef int _until_check
    cdef bint _is_narrow
    cpdef int append(self, int source, int target) except -1
    cpdef int source(self, Py_ssize_t index) noexcept
    cpdef int target(self, Py_ssize_t index) noexcept
    cdef void strike(self, Py_ssize_t index) noexcept
    @cython.locals(kept=Py_ssize_t, is_return=bint)
    cpdef void close_gaps(self, Py_ssize_t mark, bint cancel=*)
    cdef inline void _write(self, Py_ssize_t index, int source, int target) noexcept
    cdef void _reserve(self, Py_ssize_t reserved)

@cython.final
cdef class State:
    cdef readonly Rules rules
    cdef readonly Graph graph
    cdef readonly object limits
    cdef readonly int[::1] at, where
    cdef readonly MoveLog log
    cdef readonly bint rotation
    cdef Marks _on_cycle
    cdef IntList _unfinished
    cdef bint _has_groups
    cdef int[::1] _held_from
    cpdef int held_from(self, int resource) noexcept
    cpdef int blocker(self, int source, int target) except -2
    cpdef int group_blocker(self, int source, int target) except -2
    cpdef int lane_blocker(self, int source, int target) except -2
    cdef bint _takes_lane(self, int source, int target) except -1
    cdef void _take(self, int vertex)
    cpdef int move(self, int source, int target) except -1
    cpdef void rotate(self, IntList cycle)
    cpdef void walk(self, IntList path)
    cpdef void shift(self, IntList path)
    cpdef void undo(self, Py_ssize_t begin, Py_ssize_t end)
    cpdef void rewind(self, Py_ssize_t mark)
    cdef void _play(self, int[::1] flat)
    cpdef int read(self, int source, int target) except -1
    cdef int _read_rotation(self, int source, int target) except -1
    cdef int _finish_reading(self) except -1
    cdef bint _may_rotate(self, IntList cycle) except -1
    cdef void _rewind_rotation(self)
