"""The seconds that a vehicle takes for one move after another."""

from functools import cache
from typing import TypeAlias

import numpy as np

from pebblemotion.arrays import as_array, ints
from pebblemotion.distances.timing import NO_HEADING
from pebblemotion.model.instance import Instance
from pebblemotion.model.layers import Layers
from pebblemotion.model.names import Name
from pebblemotion.problem.driving import timing_of
from pebblemotion.records.record import Move

_Lane: TypeAlias = tuple[Name, Name]


class TravelTimes:
    """How long each robot takes to turn before its next move, and to drive it.

    A `usual` move takes so long.
    """

    def __init__(self, instance: Instance) -> None:
        robots, self._vertex = instance.robots, instance.board.vertices.find
        self._layers = Layers(robots.as_points(True), instance.start_indices, instance.goals, True)
        self._timing = timing = timing_of(robots, self._layers)
        first_like: dict[object, int] = {}
        self._like = [first_like.setdefault(robots.vehicle(n), n) for n in range(len(robots.names))]
        # The last lane of each robot that gave it a heading.
        self._headed: list[tuple[_Lane, ...]] = [() for _ in self._like]
        self._known = cache(self._measure)
        arcs = as_array(np.arange(len(timing.graph.indices)))
        seconds = timing.driving(arcs, ints(len(arcs)))
        self.usual = float(np.median(seconds[seconds > 0])) if seconds.any() else 1

    def of_next(self, robot: int, move: Move) -> tuple[float, float]:
        lane = move.source, move.target
        turning, driving, is_headed = self._known(self._like[robot], *self._headed[robot], lane)
        self._headed[robot] = (lane,) if is_headed else self._headed[robot]
        return turning, driving

    def _measure(self, robot: int, *lanes: _Lane) -> tuple[float, float, bool]:
        timing, places = self._timing, as_array([list(map(self._vertex, each)) for each in lanes])
        rows = self._layers.copies_for(robot)[[0, 1], places]
        driving, turning = timing.of_moves(rows, ints(len(lanes), robot))
        is_headed = timing.headings[timing.graph.arc(*rows[-1].tolist()), 0] != NO_HEADING
        return turning.item(-1), driving.item(-1), bool(is_headed)
