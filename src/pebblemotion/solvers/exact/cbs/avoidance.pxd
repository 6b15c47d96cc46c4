cimport cython
from pebblemotion.kernels.reservations cimport RowPool
from pebblemotion.solvers.exact.cbs.mdd cimport Mdd, MddStore
from pebblemotion.structure.graph cimport Graph

cdef int _FIRST, _LAST, _PEBBLE, _ENTRY, _NEVER
cdef long long _MOVES_A_CONFLICT

@cython.final
@cython.no_gc
cdef class Path:
    cdef readonly Mdd mdd
    cdef readonly int[::1] actions
    cpdef int at(self, int step) noexcept

@cython.final
cdef class AvoidanceTable:
    cdef readonly long long work
    cdef MddStore _store
    cdef Graph _claimed
    cdef RowPool _rows
    cdef list _shown
    cdef long long[::1] _price
    cdef int[::1] _via
    cpdef int show(self, int pebble, Path path) except -1
    @cython.locals(found=list, final=int, step=int, entry=int, last=int, is_met=bint)
    cpdef list rivals(self, int pebble, Path path)
    @cython.locals(actions=int[::1], step=int, node=int, best=int, layer=int)
    cpdef Path best_path(self, int pebble, Mdd mdd)
    @cython.locals(price=cython.longlong)
    cdef inline void _relax(self, int pebble, int link, int step, bint is_last) noexcept
    @cython.locals(count=int, entry=int)
    cdef inline int _conflicts(self, int pebble, int action, int first, int last) noexcept
    cdef inline bint _meets(self, int entry, int pebble, int first, int last) noexcept
    @cython.locals(final=int, step=int)
    cdef int _book(self, int pebble, Path path, bint is_added) except -1
    @cython.locals(entry=int, last=int, field=int)
    cdef inline void _remove(self, int resource, int pebble) noexcept
