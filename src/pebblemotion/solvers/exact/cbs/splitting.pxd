cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.kernels.claims cimport Claims
from pebblemotion.solvers.exact.cbs.avoidance cimport Path
from pebblemotion.solvers.exact.cbs.mdd cimport MddStore
from pebblemotion.solvers.exact.cbs.rectangles cimport Rectangles
from pebblemotion.structure.graph cimport Graph

@cython.final
@cython.no_gc
cdef class Split:
    cdef readonly int step
    cdef readonly list branches

@cython.final
cdef class ConflictSplitter:
    cdef readonly Rectangles rectangles
    cdef MddStore _store
    cdef Claims _claims
    cdef Graph _graph
    cdef int _headway
    @cython.locals(step=int)
    cpdef Split split(self, Path one, Path other)
    cdef Split _plainly(self, Path one, Path other, int step)
    @cython.locals(step=int)
    cdef Split _at_target(self, Path parked, Path other)
    @cython.locals(moved=int)
    cdef Split _head_on(self, Path one, Path other, int step)
    @cython.locals(edges=int, out=int, visit=int)
    cdef Split _in_corridor(self, Path one, Path other, list corridor, int step)
    cdef _keeping_back(self, Path path, list corridor, int last)
    @cython.locals(depth=int, last=int, beyond=int)
    cdef _arriving_later(self, Path path, list corridor, int first)
    cdef int _first_way_round(self, Path path, list corridor, int most) except? -1
    cdef list _onward(self, int previous, int vertex)
    cdef int _end(self, Path path) noexcept
    @cython.locals(step=int)
    cdef bint _takes(self, Path path, int action, int first) noexcept
    @cython.locals(step=int)
    cdef int _visit(self, Path path, int vertex) noexcept
    cdef Split _in_rectangle(self, Path one, Path other, int step)
    cdef _keeping_off(self, IntList vertices, int step)
