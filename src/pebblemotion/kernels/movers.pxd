cimport cython

@cython.locals(
    at=int[::1], flat=int[::1], movers=int[::1], goes_on=int[::1], pivot=int, lifted=int
)
cpdef tuple movers_of(int vertex_count, start, moves)
