cimport cython
from pebblemotion.fleet.stepper.look_ahead cimport LookAhead
from pebblemotion.fleet.stepper.routes cimport RouteRows
from pebblemotion.kernels.bridge_counts cimport BridgeCounts
from pebblemotion.structure.graph cimport Graph

@cython.locals(graph=Graph, spot=int[::1], arc=int, blocker=int, needed=int)
cpdef int give_way(int[::1] robots, LookAhead ahead, RouteRows routes, BridgeCounts bridges, int[::1] weights) except -1
