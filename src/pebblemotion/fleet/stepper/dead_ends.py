# cython: boundscheck=False
"""Who gives way where an aisle is too full to drive into."""

from pebblemotion.arrays import Ints
from pebblemotion.fleet.stepper.look_ahead import LookAhead
from pebblemotion.fleet.stepper.routes import RouteRows
from pebblemotion.kernels.bridge_counts import BridgeCounts
from pebblemotion.structure.graph import Graph


def give_way(
    robots: Ints,
    ahead: LookAhead,
    routes: RouteRows,
    plain: Graph,
    bridges: BridgeCounts,
    weights: Ints,
) -> None:
    """Those of the `robots` that can get on only once others have come out lend them their weight.

    That is so if there are fewer holes ahead than vertices up to its stop, or past the next fork.
    The `bridges` are those of the `plain` graph, which has no headings.
    """
    graph, spot = ahead.transitions.graph, ahead.transitions.spot
    headings = ahead.transitions.headings
    for index in range(len(robots)):
        robot = robots[index]
        vertex = ahead.where[robot]
        if (onward := _next_elsewhere(routes, graph, headings, robot, vertex)) < 0:
            continue
        holes = bridges.holes_beyond(vertex // headings, onward // headings)
        blocker, needed = -1, 0
        while onward >= 0 and needed <= holes < plain.size:
            vertex, needed = onward, needed + 1
            if ahead.holder(spot[vertex], 0) >= 0:
                blocker = ahead.holder(spot[vertex], 0)
            onward = _next_elsewhere(routes, graph, headings, robot, vertex)
            if onward >= 0 and plain.degree(vertex // headings) > 2:
                onward, needed = -1, needed + 1
        if needed > holes:
            if blocker >= 0:
                weights[blocker] = max(weights[blocker], weights[robot])
            weights[robot] = 1


def _next_elsewhere(routes: RouteRows, graph: Graph, headings: int, robot: int, vertex: int) -> int:
    """The vertex on its route after any turns, or -1."""
    here = vertex // headings
    while (arc := routes.next_arc(robot, vertex)) >= 0:
        vertex = graph.indices[arc]
        if vertex // headings != here:
            return vertex
    return -1
