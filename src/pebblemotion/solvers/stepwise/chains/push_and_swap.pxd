cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.structure.graph cimport Graph
from pebblemotion.kernels.push_chains cimport nearest_hole
from pebblemotion.kernels.state cimport State
from pebblemotion.structure.bfs cimport Bfs

cdef int _HUBS_TO_TRY, _HUBS_AFTER_SUCCESS

@cython.final
cdef class PushAndSwap:
    cdef readonly long long work
    cdef State _state
    cdef Graph _graph
    cdef Bfs _hubs, _holes
    cdef Marks _nothing
    cdef IntList _route, _path
    cdef int _lead, _trail, _left, _right
    @cython.locals(fewest=Py_ssize_t)
    cpdef bint swap(self, int one, int other) except -1
    cdef bint _prepare(self, int hub, int one, int other) except -1
    cdef bint _open_two(self) except -1
    cdef bint _open_through_hub(self) except -1
    cdef bint _clear_hub(self, int hub) except -1
    cdef bint _advance(self, int target) except -1
    cdef bint _clear(self, int vertex, int kept, int also_kept) except -1
