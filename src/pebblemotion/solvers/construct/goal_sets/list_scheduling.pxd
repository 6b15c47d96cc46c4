cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.distances.goal_rows cimport GoalDistances
from pebblemotion.distances.pairs cimport Landmarks
from pebblemotion.kernels.state cimport State
from pebblemotion.randomness cimport Random
from pebblemotion.structure.bfs cimport Bfs

cdef int _SOUGHT
cdef long long _NEVER

@cython.final
cdef class ListScheduler:
    cdef readonly long long work
    cdef State _state
    cdef GoalDistances _distances
    cdef Landmarks _landmarks
    cdef Random _rng
    cdef Bfs _search
    cdef IntList _path, _astray, _blocked
    cdef int[::1] _goal, _clock, _arrival, _came_from, _has_waited
    cdef int _headway, _noise, _hole, _sidesteps
    cdef long long _pace, _toil, _skew
    cpdef void run(self, long long most_work)
    @cython.locals(least=cython.longlong, slack=cython.longlong, best=int)
    cdef int _take_most_urgent(self) except -1
    cdef bint _sidestep(self, int pebble) except -1
    @cython.locals(least=cython.longlong, price=cython.longlong, best=int)
    cdef bint _step(self, int pebble, bint must_near) except -1
    cdef inline bint _is_free(self, int vertex) except -1
    @cython.locals(least=cython.longlong, price=cython.longlong, rank=int, arrival=int)
    cdef long long _price(self, int onward, int vertex)
    cdef inline int _ready(self, int vertex) except -1
    @cython.locals(time=int)
    cdef void _move(self, int source, int target)
