cimport cython
from pebblemotion.buffers cimport IntList, Marks
from pebblemotion.motion.state cimport State
from pebblemotion.structure.search cimport Search

@cython.final
cdef class Carrier:
    cdef readonly State state
    cdef readonly Marks allowed
    cdef Search _search, _tree
    cdef IntList _path
    cdef int _root
    cpdef int steer(self, int hole, int target, int kept)
    cpdef int carry(self, int hole, int pebble, int target)
    @cython.locals(rank=int)
    cdef int _step(self, int hole, int vertex)
    cdef void _pull(self, Search search, int vertex)
