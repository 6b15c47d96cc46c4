cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.kernels.state cimport State
from pebblemotion.kernels.push_chains cimport PushChain
from pebblemotion.randomness cimport Random
from pebblemotion.distances.goal_rows cimport GoalDistances
from pebblemotion.structure.heap cimport Heap

cdef int _MOVE, _UNREACHABLE, _CROSSING, _LOOKAHEAD, _SETBACKS
cdef long long _NO_LIMIT

cdef class LanePusher(PushChain):
    cdef readonly int[::1] goal, closed, onward
    cdef readonly GoalDistances distances
    cdef readonly Marks busy
    cdef int[::1] _component, _parent
    cdef long long[::1] _cost
    cdef int _detour, _most_steps, _crowd, _settled, _ahead, _noise
    cdef Random _rng
    cdef Heap _heap
    cdef Marks _reached, _done, _near
    cdef IntList _route
    cdef int _spared
    @cython.locals(total=int, index=Py_ssize_t, pebble=int)
    cpdef int progress(self, Py_ssize_t mark) except? -1
    @cython.locals(index=Py_ssize_t)
    cpdef list displaced(self, Py_ssize_t mark)
    @cython.locals(nearest=int, setbacks=int, index=int)
    cpdef bint carry(self, int pebble, int target) except -1
    cpdef bint step(self, int pebble, int target) except -1
    @cython.locals(moved=int, source=int, goal=int)
    cpdef int drift(self, int[::1] pebbles, long long most) except -1
    cpdef bint vacate(self, int vertex) except -1
    @cython.locals(distance=int, found=int)
    cdef int _nearer(self, int source, int pebble) except -2
    cdef int _occupy(self, int pebble) except -1
    @cython.locals(index=int)
    cdef bint _advance(self, int pebble) except -1
    @cython.locals(vertex=int, cost=cython.longlong)
    cdef bint _find_route(self, int pebble, int target) except -1
    cdef bint _push(self, int first, int spared, long long most) except -1
    @cython.locals(price=int, steps=int)
    cdef int move_price(self, int source, int target) noexcept
    cdef bint _leads(self, int source, int other, int target) noexcept
    cdef int _begin(self, int source) except -1
    cdef int _reach(self, int vertex, int parent, long long cost, int estimate) except -1
    cdef int _next(self) except -2
    cdef int _trace(self, int vertex, IntList path) except -1
