cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.solvers.exact.cbs.avoidance cimport Path
from pebblemotion.solvers.exact.cbs.mdd cimport MddStore
from pebblemotion.structure.graph cimport Graph

cdef long long _MOST_PAIRS

@cython.final
cdef class _Layer:
    cdef MddStore _store
    cdef long long begin, end
    cdef int first_tail, first_head, width, own
    cdef int[::1] vertex
    @cython.locals(layer=int)
    cdef void turn_to(self, Path path, int step) noexcept
    @cython.locals(node=int)
    cdef void locate(self, Path path, int step) noexcept

@cython.final
cdef class Rectangles:
    cdef readonly long long work
    cdef readonly int step
    cdef readonly IntList barrier, other_barrier
    cdef MddStore _store
    cdef Graph _claimed
    cdef _Layer _one, _other
    cdef Marks _marks
    cdef signed char[::1] _fits, _fitted
    @cython.locals(last=int, step=int, mutexes=int, do_meet=bint)
    cpdef bint find(self, Path path, Path rival, int first) except -1
    cdef bint _do_meet(self) except -1
    cdef inline bint _is_contested(self, int action) noexcept
    @cython.locals(mutexes=int, pair=int, tails=int, heads=int, is_contested=bint)
    cdef int _propagate(self, int width_before, bint do_meet) noexcept
    @cython.locals(rows=int, columns=int)
    cdef int _choose(self) except -1
    cdef int _list(self, _Layer one, _Layer other, int down, int across, IntList wide, IntList narrow) except -1
