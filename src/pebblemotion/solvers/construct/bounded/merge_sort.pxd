cimport cython
from pebblemotion.solvers.construct.bounded.stacks cimport Stacks

@cython.final
cdef class MergeSort:
    cdef Stacks _stacks
    cdef int[::1] _keys, _spare
    cdef object _limits
    cdef int _cursor, _spill, _main_room, _siding_room
    cdef long long _crossings
    @cython.locals(place=int)
    cdef int sort(self, list held, list wanted, int main_room, int siding_room) except -1
    cdef void _sort(self, int low, int high)
    @cython.locals(left=int, right=int, place=int)
    cdef void _merge_keys(self, int low, int middle, int high)
    @cython.locals(all_cross=bint)
    cdef void _merge(self, int left, int left_end, int right, int right_end, int middle)
    @cython.locals(at_spill=bint, fits=bint, forwards=bint)
    cdef bint _cross(self, int place, int lefts, int rights) except -1
    cdef void _overtake(self, int near, int far, int siding, int waiting, int passing)
    cdef void _seek(self, int place)
    cdef int _stack_before(self, int place) noexcept
