# cython: boundscheck=False
"""Who gives way where an aisle is too full to drive into."""

from pebblemotion.arrays import Ints
from pebblemotion.fleet.stepper.look_ahead import LookAhead
from pebblemotion.fleet.stepper.routes import RouteRows
from pebblemotion.kernels.bridge_counts import BridgeCounts


def give_way(
    robots: Ints, ahead: LookAhead, routes: RouteRows, bridges: BridgeCounts, weights: Ints
) -> None:
    """Those of the `robots` that can get on only once others have come out lend them their weight.

    That is so if there are fewer holes ahead than vertices up to its stop, or past the next fork.
    """
    graph, spot = ahead.transitions.graph, ahead.transitions.spot
    for index in range(len(robots)):
        robot = robots[index]
        vertex = ahead.where[robot]
        if (arc := routes.next_arc(robot, vertex)) < 0:
            continue
        holes = bridges.holes_beyond(vertex, graph.indices[arc])
        blocker, needed = -1, 0
        while arc >= 0 and needed <= holes < graph.size:
            vertex, needed = graph.indices[arc], needed + 1
            if ahead.holder(spot[vertex], 0) >= 0:
                blocker = ahead.holder(spot[vertex], 0)
            arc = routes.next_arc(robot, vertex)
            if arc >= 0 and graph.degree(vertex) > 2:
                arc, needed = -1, needed + 1
        if needed > holes:
            if blocker >= 0:
                weights[blocker] = max(weights[blocker], weights[robot])
            weights[robot] = 1
