cimport cython
from pebblemotion.verifier.replay cimport Replay

@cython.final
cdef class TimedReplay:
    cdef readonly int[::1] where
    cdef readonly object fault, first_following, first_rotation
    cdef Replay _board
    cdef int[::1] _pebbles, _sources, _targets, _leaver, _enterer, _walked
    cpdef void run(self, int[::1] steps, int[::1] pebbles, int[::1] sources, int[::1] targets)
    cdef bint _each_is_a_move(self, int begin, int end) except -1
    cdef bint _none_collide(self, int begin, int end) except -1
    @cython.locals(board=Replay)
    cdef bint _none_share_a_group(self, int begin, int end) except -1
    cdef void _seek_rotation(self, int begin, int end)
