cimport cython
from pebblemotion.fleet.stepper.look_ahead cimport LookAhead
from pebblemotion.fleet.stepper.routes cimport RouteRows
from pebblemotion.kernels.bridge_counts cimport BridgeCounts
from pebblemotion.structure.graph cimport Graph

@cython.locals(graph=Graph, spot=int[::1], headings=int, vertex=int, onward=int, blocker=int, needed=int)
cpdef int give_way(int[::1] robots, LookAhead ahead, RouteRows routes, Graph plain, BridgeCounts bridges, int[::1] weights) except -1
@cython.locals(here=int, arc=int)
cdef int _next_elsewhere(RouteRows routes, Graph graph, int headings, int robot, int vertex) noexcept
