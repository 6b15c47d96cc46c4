"""The graph that a fleet plans on: its board's layers, with one arc for each passage."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.fleet.stepper.routes import STEP
from pebblemotion.fleet.stepper.transitions import Transitions
from pebblemotion.model.board import Board
from pebblemotion.model.goals import IDLE, Goals
from pebblemotion.model.layers import Layers
from pebblemotion.model.names import ListedNames, shown
from pebblemotion.model.robots import Robots
from pebblemotion.model.vehicle import Vehicle
from pebblemotion.problem.driving import timing_of
from pebblemotion.problem.kinds import Objective, StepRule
from pebblemotion.problem.passages import Passages
from pebblemotion.problem.problem import Problem
from pebblemotion.structure.graph import Graph, graph_from_edges, rows_of
from pebblemotion.structure.strong_components import strong_components

# A lane's own price leaves room for that of its traffic.
_HIGHEST_PRICE = 25 * STEP


class Roadmap:
    """For robots like one of the `vehicles`. A *place* is a vertex of the `board`.

    Attributes
    ----------
    problem, graph
        The roadmap with no robots on it, and its arcs.
    place
        That of each vertex.
    onward
        Where a robot goes on from that has driven to a vertex: another copy if nobody waits there.
    walks
        For each arc, its lanes as rows of `lanes`, which are (source, target) places.
    home
        Robots can return between vertices that have the same.
    held
        The resources that each transition holds from its beginning to its end.
    """

    def __init__(self, board: Board, vehicles: Sequence[Vehicle], step: StepRule) -> None:
        self.vehicles = list(vehicles)
        count = len(vehicles)
        robots = Robots(board, ListedNames(range(count), "vehicle"), dict(enumerate(vehicles)))
        self.board = robots.board
        layers = Layers(robots, ints(count), Goals(ints(count, IDLE)), for_a_fleet=True)
        whole = Problem(layers.structure, ints(0), Goals(ints(0)), objective=Objective.SECONDS)
        whole = replace(
            whole.in_layers(layers, self.board.vertices, False), start=whole.start, goals=whole.goals
        )
        self._robots, self._layers = robots, layers
        self.lanes = as_array(layers.on_the_board(whole.rules.graph.arcs()))
        self.has_passages = whole.rules.has_passages
        self._reduce(whole)
        self.graph = self.problem.rules.graph
        self._index_copies(whole)
        # A passage lasts several steps, so nobody can follow a robot into one within a step.
        following = step.following and not (robots.has_bodies or self.has_passages)
        self.step = StepRule(following, following and step.rotation and layers.place is None)
        self._transitions: dict[StepRule, Transitions] = {}
        self.held = self.transitions(StepRule(following=False)).held

    def transitions(self, step: StepRule) -> Transitions:
        if step not in self._transitions:
            is_final = as_array(np.not_equal(*self.home[self.graph.arcs().T]))
            rules = self.problem.rules.stepping(*step)
            self._transitions[step] = Transitions(rules, self.place, is_final)
        return self._transitions[step]

    def model_of(self, vehicle: Vehicle) -> int | None:
        """The number of that of the `vehicles` which has the same lanes and body, if any."""
        return self._models.get(_shape(self.board, vehicle))

    def start(self, model: int, place: int) -> int:
        """The vertex of a robot that stands there."""
        return int(self._copies[model, 0, place])

    def ends(self, places: list[int]) -> IntArray:
        """The rising vertices on which some robot is at one of the distinct `places`."""
        if self._layers.place is None:
            return as_array(sorted(places))
        return np.sort(self._at_place.arcs_from(as_array(places))[1])

    def arc(self, model: int, places: Sequence[int]) -> int:
        """That which leads through these places, or -1."""
        arc = self.graph.arc(self._copies[model, 0, places[0]], self._copies[model, 1, places[-1]])
        return arc if arc >= 0 and self.walk(arc) == list(places) else -1

    def walk(self, arc: int) -> list[int]:
        """The places of an arc, from its source to its target."""
        lanes = self.walks.neighbours(arc)
        return [self.lanes.item(lanes[0], 0), *(self.lanes.item(lane, 1) for lane in lanes)]

    def standing(self, vertices: IntArray) -> IntArray:
        """The transitions of robots that wait there."""
        return as_array(vertices + len(self.graph.indices))

    def sharing(self, transitions: IntArray) -> NDArray[np.bool_]:
        """Whether each transition holds a resource that one of these does."""
        is_met = np.zeros(self.held.size, np.bool_)
        is_met[self._holders.arcs_from(self.held.arcs_from(transitions)[1])[1]] = True
        return is_met

    def in_words(self, transition: int) -> str:
        name, vertex = self.board.vertices.__getitem__, transition - len(self.graph.indices)
        if vertex >= 0:
            return f"on {shown(name(self.place.item(vertex)))}"
        source, *_, target = map(name, self.walk(transition))
        return f"from {shown(source)} to {shown(target)}"

    def slowness(self, vehicle: Vehicle) -> float:
        """How many times as long it takes as the prices in seconds say, limits apart."""
        fastest = self.vehicles[self.model_of(vehicle) or 0].speed
        return fastest / vehicle.speed if fastest and vehicle.speed else 1

    def prices(self, in_seconds: bool) -> IntArray:
        """What each arc costs with no traffic. A usual lane costs STEP."""
        if not (in_seconds and len(self.lanes)):
            return as_array((STEP * self.walks.degrees()).clip(max=_HIGHEST_PRICE))
        arcs, lanes = self.walks.arcs().T
        seconds = np.bincount(arcs, self._seconds[lanes], self.walks.size)
        return as_array((STEP * seconds / self.usual_seconds).round().clip(1, _HIGHEST_PRICE))

    @cached_property
    def usual_seconds(self) -> float:
        """For one lane."""
        seconds = self._seconds[self._seconds > 0]
        return float(np.median(seconds)) if len(seconds) else 1

    @cached_property
    def near(self) -> Graph:
        """Joins the vertices whose robots can be in each other's way within a move."""
        if not self.problem.rules.has_groups:
            return self.problem.graph
        transitions, resources = self.held.arcs().T
        is_wait = transitions >= len(self.graph.indices)
        vertices = as_array(self.transitions(StepRule(following=False)).source)[transitions]
        standing = rows_of(self._holders.size, resources[is_wait], vertices[is_wait])
        pairs, others = standing.arcs_from(resources)
        return graph_from_edges(self.graph.size, np.column_stack([vertices[pairs], others]))

    @cached_property
    def _models(self) -> dict[tuple[str | None, float], int]:
        return {_shape(self.board, each): number for number, each in enumerate(self.vehicles)}

    @cached_property
    def _holders(self) -> Graph:
        transitions, resources = self.held.arcs().T
        return rows_of(self.problem.rules.holdings.size, resources, transitions)

    @cached_property
    def _at_place(self) -> Graph:
        return rows_of(len(self.board), self.place, as_array(np.arange(self.graph.size)))

    @cached_property
    def _seconds(self) -> NDArray[np.float64]:
        """For each of the `lanes`, by some vehicle of its layer."""
        timing, user = timing_of(self._robots, self._layers), ints(self._layers.structure.graph.size)
        for model in range(len(self.vehicles)):
            user[self._layers.copies_for(model)] = model
        layer = abs(self._layers.layer)
        of_layer = ints(layer.max(initial=0) + 1)
        of_layer[layer[self._kept]] = user[self._kept]
        models = of_layer[layer[timing.graph.arcs()[:, 0]]]
        return timing.driving(as_array(np.arange(len(models))), models)

    def _reduce(self, whole: Problem) -> None:
        own = as_array(np.arange(len(self.lanes) + 1))
        self.problem, self.walks = whole, Graph(own, own[:-1])
        self._kept = as_array(np.arange(whole.graph.size))
        if self.has_passages:
            passages = Passages(whole)
            self.problem, self.walks, self._kept = passages.problem, passages.walks, passages.kept

    def _index_copies(self, whole: Problem) -> None:
        layers, kept = self._layers, self._kept
        self.place = kept if layers.place is None else layers.place[kept]
        copies = [layers.copies_for(model) for model in range(len(self.vehicles))]
        self._copies = as_array(kept.searchsorted(copies))
        self.onward = as_array(np.arange(len(kept)))
        self.onward[self._copies[:, 1]] = self._copies[:, 0]
        self.may_wait = ~np.isin(self.place, self.board.structure.no_waiting)
        self.home = strong_components(self.graph)
        # No arc leads to a copy that is only for starts, so it counts as where it leads to most.
        for vertex in np.unique(self.onward[self.onward != np.arange(len(kept))]).tolist():
            ends = [each for each in self.graph.neighbours(vertex) if self.onward[each] == each]
            self.home[vertex] = self.home[ends].max(initial=0) if ends else self.home[vertex]


def models_among(board: Board, vehicles: Iterable[Vehicle]) -> list[Vehicle]:
    """The fastest vehicle for each mix of lanes and body."""
    ordered = sorted(dict.fromkeys(vehicles), key=lambda each: each.speed or math.inf)
    return list({_shape(board, each): each for each in ordered}.values())


def _shape(board: Board, vehicle: Vehicle) -> tuple[str | None, float]:
    has_types = board.site is not None and bool(board.site.types)
    return board.site.type_or_default(vehicle.type) if has_types else None, vehicle.radius or 0
