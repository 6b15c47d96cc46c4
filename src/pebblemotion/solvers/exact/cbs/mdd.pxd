cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.distances.goal_rows cimport GoalRows
from pebblemotion.kernels.claims cimport Claims

cdef int _FIRST_ROOM, _MOST_LINKS, _LINKS_BETWEEN_CHECKS, _MOST_KEPT, _NEVER

@cython.final
@cython.no_gc
cdef class Mdd:
    cdef readonly long long number
    cdef readonly int start, goal, cost, length, deadline
    cdef readonly bint is_exact, arrives_late
    cdef int tries, layer, generation
    cdef Mdd parent
    cdef object constraint

@cython.final
cdef class MddStore:
    cdef readonly Claims claims
    cdef readonly long long work
    cdef long long _count
    cdef int[::1] tail, head, action
    cdef IntList first_link, first_node, _step_links, _bars
    cdef GoalRows _rows
    cdef dict _children
    cdef int[::1] _vertex, _leads_on, _number, _node_at, _bar_of
    cdef int _generation, _links, _row, _least
    cpdef Mdd root(self, int start, int goal)
    cpdef Mdd child(self, Mdd parent, constraint)
    @cython.locals(is_idle=bint, has_one_goal=bint, least=int, most=int)
    cpdef int deepen(self, Mdd mdd) except -1
    cpdef int fetch(self, Mdd mdd) except -1
    cpdef int first_visit(self, Mdd mdd, int vertex, int without, int most) except? -1
    @cython.locals(bar=int, first=int, last=int, actions=tuple)
    cdef int _impose(self, Mdd mdd) except -1
    cdef int _bar(self, int action, int first, int last) except -1
    cdef inline bint _is_barred(self, int action, int step) noexcept
    @cython.locals(step=int)
    cdef int _free_from(self, int vertex) noexcept
    @cython.locals(is_arrival=bint)
    cdef bint _is_an_end(self, Mdd mdd, int action, int step) noexcept
    cdef bint _build(self, Mdd mdd, int least, int most) except -1
    @cython.locals(begin=int, end=int, nodes=int, link=int, step=int, node=int, head=int, is_over=bint)
    cdef int _spread(self, Mdd mdd, int most) except -2
    cdef int _grow(self) except -1
    @cython.locals(step=int, leads_on=bint)
    cdef void _drop_dead_ends(self, Mdd mdd) noexcept
    @cython.locals(nodes=int, step=int)
    cdef int _keep(self, int length) except -1
