"""A board for a fleet's kinds of robot: their layers and lanes, and the time that those take."""

import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.model.board import Board
from pebblemotion.model.compass import headings_along
from pebblemotion.model.goals import IDLE, Goals
from pebblemotion.model.layers import Layers
from pebblemotion.model.names import ListedNames
from pebblemotion.model.robots import Robots
from pebblemotion.model.vehicle import Vehicle
from pebblemotion.problem.driving import timing_of
from pebblemotion.problem.kinds import Objective, StepRule
from pebblemotion.problem.problem import Problem


class Network:
    """For robots like one of the `vehicles`. A *place* is a vertex of the `board`.

    Attributes
    ----------
    models
        The fastest vehicle for each mix of type and radius.
    problem
        The layers, with no robot on them.
    lanes
        A row (source, target) of places for each of its arcs.
    step
        What a time step may hold.
    headings
        If the robots are `turning`, the way that each lane runs. Otherwise None.
    """

    def __init__(
        self, board: Board, vehicles: Iterable[Vehicle], step: StepRule, turning: bool
    ) -> None:
        self.board = board
        by_speed = sorted(dict.fromkeys(vehicles), key=lambda each: each.speed or math.inf)
        shapes = {self._shape(each): each for each in by_speed}
        self.models, count = list(shapes.values()), len(shapes)
        self._numbers = dict(zip(shapes, range(count), strict=True))
        for each in self.models:
            if board.site and board.site.types:
                board.site.require_type(each.type)
        names = ListedNames(range(count), "vehicle")
        self._robots = robots = Robots(board, names, dict(enumerate(self.models)))
        self.board = robots.board
        self.layers = layers = Layers(robots, ints(count), Goals(ints(count, IDLE)), True)
        empty = Problem(layers.structure, ints(0), Goals(ints(0)), objective=Objective.SECONDS)
        named = empty.in_layers(layers, self.board.vertices, False)
        self.problem = replace(named, start=empty.start, goals=empty.goals)
        self.lanes = as_array(layers.on_the_board(layers.structure.forward.arcs()))
        self.headings = headings_along(self.board, self.lanes) if turning else None
        # A passage lasts several steps, so nobody can follow a robot into one within a step.
        is_careful = robots.has_bodies or self.problem.rules.has_passages
        self.step = StepRule(following=False) if is_careful else step

    def model_of(self, vehicle: Vehicle) -> int | None:
        """The number of that with the same lanes and body, if there is one."""
        return self._numbers.get(self._shape(vehicle))

    def slowness(self, vehicle: Vehicle) -> float:
        """How many times as long as its model it takes, where no lane has a limit."""
        fastest = self.models[self._numbers[self._shape(vehicle)]].speed
        return fastest / vehicle.speed if fastest and vehicle.speed else 1

    def walk(self, model: int, places: Sequence[int]) -> list[int]:
        """The lanes of one move or one passage through these places, or none if it is neither."""
        moves = as_array(list(pairwise(places))).reshape(-1, 2)
        if self.layers.place is not None:
            moves = as_array(self.layers.in_layers(moves, ints(len(moves), model)))
        lanes = self.problem.rules.graph.arcs_between(moves)
        waits = any(map(self.problem.rules.may_wait, moves[1:, 0].tolist()))
        return (
            [] if waits or (lanes < 0).any() or len(set(places)) < len(places) else lanes.tolist()
        )

    def closed_by(self, closures: Collection[tuple[int, ...]]) -> IntArray:
        """The lanes into closures of one place, and those between the two places of the others."""
        if not closures:
            return ints(0)
        lanes, size = self.lanes.astype(np.int64), len(self.board)
        keys = [each[0] * size + each[1] for each in closures if len(each) == 2]
        is_closed = np.isin(lanes.min(axis=1) * size + lanes.max(axis=1), keys)
        is_closed |= np.isin(lanes[:, 1], [each[0] for each in closures if len(each) == 1])
        return as_array(np.flatnonzero(is_closed))

    @cached_property
    def seconds(self) -> NDArray[np.float64]:
        """For each lane, by a model of its layer."""
        timing, layer = timing_of(self._robots, self.layers), abs(self.layers.layer)
        model_in = ints(layer.max(initial=0) + 1)
        for model in range(len(self.models)):
            model_in[layer[self.layers.copies_for(model)]] = model
        sources = timing.graph.arcs()[:, 0]
        return timing.driving(as_array(np.arange(len(sources))), model_in[layer[sources]])

    @cached_property
    def usual_seconds(self) -> float:
        """Those of a usual lane."""
        seconds = self.seconds[self.seconds > 0]
        return float(np.median(seconds)) if len(seconds) else 1

    def _shape(self, vehicle: Vehicle) -> tuple[str | None, float]:
        site = self.board.site
        name = site.type_or_default(vehicle.type) if site and site.types else None
        return name, vehicle.radius or 0
