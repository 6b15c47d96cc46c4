cimport cython
from pebblemotion.structure.blocks cimport Blocks

@cython.locals(longest=int[::1])
cpdef longest_isthmuses(Blocks blocks)
