cimport cython

@cython.locals(counts=int[::1], seen=int[::1], point=int)
cpdef exchanges(int[::1] permutation)
