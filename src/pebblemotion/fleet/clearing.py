"""A complete solver's plan that gets one robot on, where the look-ahead has stalled."""

import os
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from pebblemotion.arrays import IntArray, Moves, as_array, ints
from pebblemotion.engine.decide import settle
from pebblemotion.engine.run import Run
from pebblemotion.errors import LimitReached, Unsolvable
from pebblemotion.fleet.planner import Planner
from pebblemotion.fleet.roadmap import Roadmap
from pebblemotion.kernels.clock import movers_of
from pebblemotion.limits import Limits
from pebblemotion.model.goals import FIRST_SET, IDLE, Goals
from pebblemotion.model.names import Name
from pebblemotion.problem.kinds import Objective, StepRule
from pebblemotion.problem.problem import Part, Problem
from pebblemotion.solvability.undecided import Undecided
from pebblemotion.solvability.verdicts import verdict_of
from pebblemotion.solvers.options import Options
from pebblemotion.structure.bfs import Bfs

# The first region has so many vertices for each of the route's, and this many more.
_WIDTH, _MARGIN = int(os.environ.get("WIDTH", 3)), 16
OBJ = Objective(os.environ.get("OBJ", "moves"))


class Clearing(NamedTuple):
    """Each move's robot and arc, and whether it goes on with a rotation."""

    robots: IntArray
    arcs: IntArray
    goes_on: IntArray


class ClearingSearch:
    """Plans from where the `planner` has the robots, who have these `names`."""

    def __init__(self, roadmap: Roadmap, planner: Planner, names: Sequence[Name]) -> None:
        self._roadmap, self._planner, self._names = roadmap, planner, names
        self._near = Bfs(roadmap.near)
        transitions = planner.ahead.transitions
        self._is_final = as_array(transitions.is_final) > 0
        # Here a group is not handed over within a step, as it would be in a rotation.
        rotation = transitions.rotation and not roadmap.problem.rules.has_groups
        self._step = StepRule(transitions.following, rotation)

    def around(self, vertices: Sequence[int], size: int) -> IntArray:
        """About so many vertices nearest to these, or all that can matter there."""
        search = self._near
        search.restart()
        for vertex in vertices:
            search.seed(vertex)
        while search.order.size < size and search.expand(None):
            pass
        return np.sort(search.order.array())

    def find(self, robot: int, reach: int, is_closed: IntArray, seed: int) -> Clearing:
        """Take it so many arcs along its route, within the least region that will do.

        Raises Unsolvable or LimitReached, which are about its stop and the whole floor.
        """
        graph, ends = self._roadmap.graph, self._planner.ends[robot]
        route = self._planner.route(robot, reach)
        way = [int(self._planner.where[robot]), *(graph.indices[arc] for arc in route)]
        is_open = (is_closed == 0) & ~self._is_final
        is_open[route] = True
        size = _WIDTH * len(way) + _MARGIN
        while len(region := self.around(way, size)) >= size and route:
            try:
                return self._solve(robot, as_array(way[-1:]), region, is_open, seed, False)
            except (Unsolvable, LimitReached):
                size *= 2
        if len(route) == reach:
            try:
                return self._solve(robot, as_array(way[-1:]), region, is_open, seed, False)
            except (Unsolvable, LimitReached):
                is_open[self._planner.route(robot, graph.size)] = True
        return self._solve(robot, ends, self.around(way, graph.size), is_open, seed, True)

    def _solve(
        self, robot: int, ends: IntArray, region: IntArray, is_open: IntArray, seed: int, is_last: bool
    ) -> Clearing:
        part, robots = self._pose(robot, ends, region, is_open)
        problem, limits = part.problem, Limits()
        with limits.in_force():
            moves = _plan(problem, Options(effort=0, seed=seed), limits, is_last)
        movers, goes_on = movers_of(problem.graph.size, problem.start, moves)
        moves, movers = part.lift(moves), robots[movers]
        last = int(np.argmax((movers == robot) & np.isin(moves[:, 1], ends)))
        while last + 1 < len(moves) and goes_on[last + 1]:
            last += 1
        arcs = self._roadmap.graph.arcs_between(moves[: last + 1])
        clearing = Clearing(movers[: last + 1], arcs, as_array(goes_on[: last + 1]))
        if (self._is_final[arcs] & (clearing.robots != robot)).any():
            raise LimitReached("the plan that was found sends a robot where it cannot return from")
        return clearing

    def _pose(
        self, robot: int, ends: IntArray, region: IntArray, is_open: IntArray
    ) -> tuple[Part, IntArray]:
        """The problem of the robots in the region, and who they are. The others stand still."""
        roadmap, where = self._roadmap, self._planner.where
        present = as_array(np.flatnonzero(where >= 0))
        is_inside = np.isin(where[present], region)
        robots = present[is_inside]
        if roadmap.problem.rules.has_groups:
            outside = roadmap.standing(where[present[~is_inside]])
            is_open = is_open & ~roadmap.sharing(outside)[: len(is_open)]
        region = self._reachable(where[robots], region, is_open)
        ends = np.intersect1d(ends, region)
        if not len(ends):
            raise LimitReached("its way is shut")
        of = np.where(robots == robot, ends[0] if len(ends) == 1 else FIRST_SET, IDLE)
        whole = replace(
            roadmap.problem,
            start=where[robots],
            goals=Goals(as_array(of), (ends,) if len(ends) > 1 else ()),
            step=self._step,
            objective=OBJ,
            pebble_names=[self._names[each] for each in robots.tolist()],
        )
        problem = whole.restrict(region).problem
        structure, arcs = problem.structure, problem.structure.forward.arcs()
        structure = structure.without_arcs(arcs[~is_open[roadmap.graph.arcs_between(region[arcs])]])
        return Part(replace(problem, structure=structure), region), robots

    def _reachable(self, starts: IntArray, region: IntArray, is_open: IntArray) -> IntArray:
        if is_open.all() and self._roadmap.problem.copies is None:
            return region
        inside = self._roadmap.graph.induced(region)
        arcs = inside.arcs()
        arcs = arcs[is_open[self._roadmap.graph.arcs_between(region[arcs])]]
        from pebblemotion.structure.graph import graph_from_arcs

        search = Bfs(graph_from_arcs(len(region), arcs))
        for vertex in region.searchsorted(starts).tolist():
            search.seed(vertex)
        search.spread(None, -1)
        return region[np.sort(search.order.array())]


def _plan(problem: Problem, options: Options, limits: Limits, is_last: bool) -> Moves:
    ask, run = partial(verdict_of, problem), Run(problem, options, limits)
    try:
        verdict = ask(False)
    except Undecided as undecided:
        try:
            run.find_a_plan(is_last)
            return run.incumbent.solution().moves
        except LimitReached as failure:
            if not is_last or (verdict := settle(ask, undecided, failure)):
                raise
    if not verdict:
        raise Unsolvable(verdict)
    run.find_a_plan(is_last)
    return run.incumbent.solution().moves
