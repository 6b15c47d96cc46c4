cimport cython
from pebblemotion.kernels.reservations cimport ReservationTable
from pebblemotion.kernels.safe_intervals cimport SafeIntervalSearch
from pebblemotion.randomness cimport Random
from pebblemotion.solvers.improve.neighbourhoods cimport Neighbourhoods

cdef int _LAST_STEP_PRICE, _LAST_PEBBLE_ODDS, _WORK_A_NEIGHBOURHOOD

@cython.final
cdef class Lns:
    cdef readonly ReservationTable table
    cdef readonly Neighbourhoods choice
    cdef readonly long long makespan, work
    cdef public double tolerance
    cdef SafeIntervalSearch _search
    cdef Random _rng
    cdef int[::1] _counts, _counted, _is_measured
    cdef long long[::1] _old, _hoped, _shortest
    cdef long long _dearest, _credit, _row_work, _step
    cdef double _scale
    cdef bint _is_makespan
    cpdef void measure(self) noexcept nogil
    @cython.locals(total=cython.longlong)
    cpdef bint has_reached(self, tuple least) except -1
    @cython.locals(is_changed=bint, limit=double)
    cpdef bint search(self, double work, bint until_changed) except -1
    @cython.locals(is_changed=bint, before=cython.longlong, gain=cython.longlong, work=cython.longlong)
    cdef bint _try_neighbourhood(self) except -1 nogil
    cdef int _choose_seed(self) except -1 nogil
    cdef long long _delay(self, int pebble) except? 0 nogil
    cdef long long _least_cost(self, int pebble, long long tick) except? 0 nogil
    cdef void _shuffle(self) noexcept nogil
    cdef void _exchange(self, int one, int other) noexcept nogil
    @cython.locals(total=cython.longlong)
    cdef long long _cut(self) except? 0 nogil
    @cython.locals(allowance=cython.longlong, hoped=cython.longlong)
    cdef bint _replan(self) except -1 nogil
    @cython.locals(lateness=cython.longlong)
    cdef long long _price(self, int pebble, long long cost) noexcept nogil
    @cython.locals(early=cython.longlong, spare=cython.longlong)
    cdef long long _ceiling(self, int pebble, long long allowance) noexcept nogil
