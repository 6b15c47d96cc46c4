"""Far pebbles: carry each to whatever stands on its goal, and exchange the two in a patch there.

The carry is made from both ends. Played backwards it puts back all that it disturbed, and takes
the other pebble of the exchange along on the way, so no pebble walks twice. With a single hole,
exchanges of two may be impossible, so three pebbles meet.
"""

from typing import NamedTuple

import numpy as np

from pebblemotion.arrays import as_array
from pebblemotion.buffers import IntList
from pebblemotion.kernels.state import State
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.construct.local.clusters import ways_between
from pebblemotion.solvers.construct.local.hop_search import HopSearch
from pebblemotion.solvers.construct.local.patches import PatchGrower
from pebblemotion.solvers.construct.local.two_ends import TwoEnds

# Pebbles this near each other are left to the patch, which finds their best way itself.
_NEAR_ENOUGH = 2


class ExchangeParameters(NamedTuple):
    """The choices that make one round of exchanges differ from another."""

    width: int
    """Of the carry's beam."""
    apart: bool
    """Pebbles travel alone, and not two for the price of one detour. Best with room to walk."""
    noise: float = 0
    """How much chance may lengthen each distance that a choice goes by."""


class _Spot(NamedTuple):
    """Where one of the two states has a pebble, wherever it is pushed."""

    state: State
    pebble: int

    @property
    def vertex(self) -> int:
        return self.state.where[self.pebble]


class Exchanges:
    """Sends pebbles home one at a time, along each orbit."""

    def __init__(self, problem: Problem, ends: TwoEnds, patches: PatchGrower, rng: Random) -> None:
        self.hops = HopSearch(ends, problem.structure.blocks)
        self._problem = problem
        self._ends = ends
        self._patches = patches
        self._distances = problem.structure.distances
        self._rng = rng
        self._parameters = ExchangeParameters(1, False)

    def send_home(self, parameters: ExchangeParameters) -> None:
        """Every misplaced pebble, or those before the first that cannot be."""
        self._parameters = parameters
        ends = self._ends
        self._free_a_vertex()
        waiting = sorted(ends.astray().tolist(), key=self._urgency, reverse=True)
        following: list[int] = []
        while True:
            while waiting and not self._is_astray(waiting[-1]):
                waiting.pop()
            if not waiting:
                return
            ends.early.limits.check()
            following = [each for each in following if self._is_astray(each)]
            pebble = min(following or waiting[-1:], key=self._urgency)
            spots = [_Spot(ends.early, pebble), _Spot(ends.late, pebble)]
            if self._problem.holes == 1:
                spots += self._third(spots, waiting)
            self._meet(spots)
            following = [each for spot in spots for each in self._held(spot.vertex)]
            if not self._exchange([spot.vertex for spot in spots]):
                return

    def _free_a_vertex(self) -> None:
        """Bring a hole of the start to one of the goal, if no vertex is free in both."""
        ends, path = self._ends, IntList()
        if not as_array(ends.weight).all():
            return
        early, late = as_array(ends.early.at), as_array(ends.late.at)
        ends.search.restart()
        for vertex in np.flatnonzero(late < 0).tolist():
            ends.search.seed(vertex)
        ends.search.spread(None, -1)
        holes = np.flatnonzero(early < 0)
        ends.search.trace(holes[as_array(ends.search.depth)[holes].argmin()], path)
        way = path.array()
        ends.play(np.column_stack([way[1:], way[:-1]]))

    def _third(self, spots: list[_Spot], waiting: list[int]) -> list[_Spot]:
        """The nearest spot that lets two pebbles get home, or else any with a misplaced one."""
        pair = [spot.vertex for spot in spots]
        others = self._partners(spots) or [
            _Spot(self._ends.early, each)
            for each in waiting
            if self._is_astray(each) and self._ends.early.where[each] not in pair
        ]
        return sorted(others, key=lambda spot: self._far(spot.vertex, pair[1]))[:1]

    def _partners(self, spots: list[_Spot]) -> list[_Spot]:
        """The other ends of the misplaced pebbles on `spots`."""
        early, late = self._ends.early, self._ends.late
        vertices = [spot.vertex for spot in spots]
        found = [_Spot(late, early.at[each]) for each in vertices]
        found += [_Spot(early, late.at[each]) for each in vertices]
        return [spot for spot in found if spot.pebble >= 0 and spot.vertex not in vertices]

    def _meet(self, spots: list[_Spot]) -> None:
        """Gather at the spot from which the work goes on best. A lone pebble travels cheapest."""
        if self._parameters.apart and len(spots) == 2:
            self._step_towards(*spots)
            self._step_towards(*spots[::-1])
        onward = [spot.vertex for spot in self._partners(spots)]
        weight = self._ends.weight

        def price(host: _Spot) -> tuple[float, ...]:
            fetching = sum(self._far(host.vertex, s.vertex) for s in spots) if spots[2:] else 0
            going_on = sum(self._far(host.vertex, each) for each in onward)
            return -weight[host.vertex], fetching + going_on, self._rng.uniform()

        host = min(spots, key=price)
        for guest in spots:
            if guest is not host:
                self._bring(guest, host)

    def _bring(self, guest: _Spot, host: _Spot) -> None:
        """As near as it will come. The patch has to span what is left."""
        carry, width = self.hops.carry, self._parameters.width
        between = self._distances.between
        if (
            not self._parameters.apart
            and (way_out := self._way_to_a_hub(host.vertex, guest.vertex)) > 1
        ):
            # Nothing can be exchanged in a corridor, so the host would have to come out anyway.
            gap = between(host.vertex, guest.vertex) - way_out + 1
            if gap > _NEAR_ENOUGH:
                carry(host.vertex, guest.vertex, gap, width, True)
        ways = (
            (guest, host, False),
            (host, guest, False),
            (guest, host, True),
            (host, guest, True),
        )
        for mover, other, may_push in ways:
            if between(guest.vertex, host.vertex) > _NEAR_ENOUGH:
                carry(mover.vertex, other.vertex, 1, width, may_push)

    def _way_to_a_hub(self, vertex: int, target: int) -> int:
        """How many edges lead from `vertex` towards `target` before the first hub."""
        graph, search = self._ends.graph, self._ends.search
        if graph.degree(vertex) > 2:
            return 0
        search.run(target, None, vertex)
        edges = 0
        while vertex != target and graph.degree(vertex) <= 2:
            vertex, edges = search.parent[vertex], edges + 1
        return edges

    def _step_towards(self, spot: _Spot, other: _Spot) -> None:
        """Part a pebble from the one that the other state has on its vertex."""
        ends, vertex = self._ends, spot.vertex
        if ends.weight[vertex] == 2:
            free = [each for each in ends.graph.neighbours(vertex) if not ends.weight[each]]
            if free:
                nearest = min(free, key=lambda each: self._distances.between(each, other.vertex))
                ends.move(spot.state, vertex, nearest)

    def _exchange(self, vertices: list[int]) -> bool:
        """The pebble from the start on each vertex goes to the next, and the last to the first."""
        ends = self._ends
        steps = dict(zip(vertices, vertices[1:] + vertices[:1], strict=True))
        places = {source: target for source, target in steps.items() if ends.early.at[source] >= 0}
        if vertices[0] == vertices[1]:
            return True
        if len(places) == 1 and len(vertices) == 2 and ends.graph.joined(*vertices):
            ends.move(ends.early, *vertices)
            return True
        first_ways = dict(list(steps.items())[:-1])
        return self._patches.rearrange(places, ways_between(ends, first_ways))

    def _held(self, vertex: int) -> list[int]:
        return [
            each for each in (self._ends.early.at[vertex], self._ends.late.at[vertex]) if each >= 0
        ]

    def _is_astray(self, pebble: int) -> bool:
        return self._ends.early.where[pebble] != self._ends.late.where[pebble]

    def _urgency(self, pebble: int) -> tuple[bool, float]:
        """First those whose goal is empty, as they need no exchange; then the nearest."""
        early, goal = self._ends.early, self._ends.late.where[pebble]
        return early.at[goal] >= 0, self._far(early.where[pebble], goal)

    def _far(self, one: int, other: int) -> float:
        distance = self._distances.landmarks.estimate(one, other)
        return distance * (1 + self._parameters.noise * self._rng.uniform())
