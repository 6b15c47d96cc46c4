cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.solvers.stepwise.trees.rooted cimport RootedTree

cdef int _WAITING_PLACES, _BITS
cdef long long _FULL

@cython.locals(one=cython.longlong, place=int)
cdef long long _bit(int step) noexcept

@cython.final
cdef class Timetable:
    cdef RootedTree _tree
    cdef readonly int[::1] last
    cdef readonly long long work
    cdef int _words, _margin, _steps, _places, _stages, _first_word, _end_word
    cdef long long[:, ::1] _free, _taken, _reached
    cdef int[::1] _arrived, _vertex, _came_from, _earlier
    cdef IntList _moves
    cdef Marks _on_way
    @cython.locals(source=int, since=int, stage=int, step=int)
    cpdef bint book(self, list way) except -1
    @cython.locals(source=int, stage=int, word=int, place=int)
    cdef int _sweep(self, list way) except -2
    @cython.locals(arc=int)
    cdef int _wait_beside(self, int stage, int behind) except -1
    @cython.locals(word=int, shifted=cython.longlong, carry=cython.longlong, added=cython.longlong,
                   before=cython.longlong, room=cython.longlong, entries=cython.longlong,
                   total=cython.longlong, known=cython.longlong)
    cdef int _enter(self, int came_from, int target, int earlier) noexcept
    @cython.locals(entry=int)
    cdef int _trace(self, int stage, int step) except -1
    cdef inline int _edge(self, int source, int target) noexcept
    cdef inline bint _is_taken(self, int source, int target, int step) noexcept
    cdef inline bint _is_reached(self, int stage, int step) noexcept
    @cython.locals(step=int)
    cdef void _reserve(self, int vertex, int first, int last) noexcept
    @cython.locals(later=cython.longlong, word=int)
    cdef void _set_from(self, int vertex, int step, bint is_free) noexcept
