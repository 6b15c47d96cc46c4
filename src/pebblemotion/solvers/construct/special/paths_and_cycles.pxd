cimport cython
from pebblemotion.buffers cimport IntList
from pebblemotion.structure.graph cimport Graph
from pebblemotion.kernels.state cimport State

@cython.locals(line=int[::1])
cdef _line(Graph graph)

@cython.locals(ready=IntList, pebble=int, place=int, direction=int, size=int, count=int)
cdef void _slide(State state, int[::1] line, int[::1] now, int[::1] wanted)
