"""A floor's lengths, limits and headings and its robots' speeds, as a `Timing`."""

import math

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.distances.timing import Timing, headings_of
from pebblemotion.model.layers import Layers
from pebblemotion.model.robots import Robots
from pebblemotion.structure.geometry import Floats
from pebblemotion.structure.graph import Graph


def timing_of(robots: Robots, layers: Layers, speed: float | None = None) -> Timing:
    """For the arcs of the `layers`. `speed` serves the pebbles whose vehicles have none."""
    graph = layers.structure.forward
    arcs = as_array(layers.on_the_board(graph.arcs()))
    ways = np.zeros(len(arcs), np.complex128)
    lengths = layers.structure.lengths_of(graph.arcs())
    if robots.knows_distances:
        points, levels = robots.floor
        ways = (points[arcs[:, 1]] - points[arcs[:, 0]]) * np.equal(*levels[arcs.T])
    if robots.measures_lanes:
        lengths = np.sqrt(ways.real * ways.real + ways.imag * ways.imag)
    own = np.arange(len(arcs) + 1, dtype=np.int32)
    return Timing(
        graph,
        Graph(own, own[:-1]),
        lengths,
        np.array([_limits(robots, name, arcs) for name in robots.types]),
        headings_of(ways),
        robots.type_of,
        robots.column("speed", speed or math.inf),
        robots.column("turn_rate", math.inf),
    )


def _limits(robots: Robots, name: str | None, arcs: IntArray) -> Floats:
    part = robots.board.part
    if part is None or all(lane.speed_limit is None for lane in part.site.lanes):
        return np.full(len(arcs), math.inf)
    graph, lanes = part.lanes_of(name)
    limits = np.array([*(lane.speed_limit or math.inf for lane in lanes), math.inf])
    return limits[graph.arcs_between(arcs)]
