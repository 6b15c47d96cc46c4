cimport cython
from pebblemotion.randomness cimport Random
from pebblemotion.solvers.construct.goal_sets.load_carry cimport LoadCarrier
from pebblemotion.kernels.plan_tree cimport PlanTree
from pebblemotion.solvers.construct.goal_sets.loads cimport Loads
from pebblemotion.solvers.construct.peel.active_board cimport ActiveBoard

cdef int _PATIENCE

cdef class LoadBeam(PlanTree):
    cdef ActiveBoard _board
    cdef Loads _loads
    cdef LoadCarrier _carrier
    cdef Random _rng
    cdef bint _by_steps
    cdef int _width, _choices
    cdef long long _distance, _skew, _squares, _level, _estimate, _fingerprint
    cdef Py_ssize_t _mark
    cdef dict _waiting, _cutoffs
    cdef int make(self, int source, int target) except -1
    cdef int take_back(self, int source, int target) except -1
    cpdef void search(self, long long level, long long most_work)
    @cython.locals(has_grown=bint, tried=int, index=int, count=int)
    cdef bint _try_steps(self, int patience) except -1
    @cython.locals(has_grown=bint, grown=int, index=int, count=int)
    cdef void _try_carries(self)
    @cython.locals(level=cython.longlong, estimate=cython.longlong, score=cython.longlong, fingerprint=cython.longlong)
    cdef bint _offer(self, bint has_succeeded) except -1
    @cython.locals(others=dict)
    cdef bint _keep(self, level, tuple plan) except -1
