"""A complete solver's plan that gets one robot on, where the look-ahead has stalled."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.engine.decide import first_plan
from pebblemotion.errors import LimitReached, Unsolvable
from pebblemotion.fleet.planner import Planner
from pebblemotion.fleet.roadmap import Roadmap
from pebblemotion.kernels.clock import movers_of
from pebblemotion.limits import Limits
from pebblemotion.model.goals import FIRST_SET, IDLE, Goals
from pebblemotion.problem.kinds import Objective, StepRule
from pebblemotion.problem.problem import Part
from pebblemotion.solvers.options import Options
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.graph import graph_from_arcs

# A robot's first clearing for a stop takes it so many arcs on, and each further one twice as far.
_FIRST_REACH = 8
# The first region has so many vertices for each of those, and this many more.
_WIDTH, _MARGIN = 3, 16


class Clearing(NamedTuple):
    """Each move's robot and arc, and whether it goes on with a rotation."""

    robots: IntArray
    arcs: IntArray
    goes_on: IntArray


class ClearingSearch:
    """Plans from where the `planner` has the robots, who have these `names`."""

    def __init__(self, roadmap: Roadmap, planner: Planner, names: NDArray[Any]) -> None:
        self._roadmap, self._planner, self._names = roadmap, planner, names
        self._is_final = roadmap.is_final
        self._step = roadmap.network.step if planner.ahead.transitions.following else StepRule()
        self._near: Bfs | None = None

    def around(self, vertices: Sequence[int], size: int) -> IntArray:
        """From these on, so many vertices by their distance, or else all that can matter."""
        search = self._near = self._near or Bfs(self._roadmap.near)
        search.restart()
        for vertex in vertices:
            search.seed(vertex)
        while search.order.size < size and search.expand(None):
            pass
        return search.order.array()

    def find(self, robot: int, is_closed: IntArray, earlier: int, work: float) -> Clearing:
        """One for a robot that has had `earlier` ones, in as small a region as will do.

        Raises Unsolvable or LimitReached for its stop and the whole floor. Each region may take
        so much `work`.
        """
        planner, graph = self._planner, self._roadmap.graph
        route, is_open = planner.router.route(robot, graph.size), (is_closed == 0) & ~self._is_final
        is_open[route] = True
        way = [planner.where.item(robot), *(graph.indices[arc] for arc in route)]
        near = way[: 1 + (_FIRST_REACH << min(earlier, 24))]
        solve = partial(self._solve, robot, is_open, work)
        size, whole = _WIDTH * len(near) + _MARGIN, self.around(way, graph.size)
        # Where the route's next part is all of it, the whole floor is left for the last try.
        while route and size < (1 if near == way else 2) * len(whole):
            with suppress(Unsolvable, LimitReached):
                return solve(as_array(near[-1:]), self.around(near, size), False)
            size *= 2
        return solve(planner.router.ends[robot], whole, True)

    def _solve(
        self,
        robot: int,
        is_open: NDArray[np.bool_],
        work: float,
        ends: IntArray,
        region: IntArray,
        is_last: bool,
    ) -> Clearing:
        """The plan up to the robot's arrival."""
        part, robots = self._pose(robot, ends, np.sort(region), is_open)
        problem, options = part.problem, Options(effort=0, seed=self._planner.router.steps)
        moves = first_plan(problem, options, Limits().working(work), is_last)
        movers, goes_on = movers_of(problem.graph.size, problem.start, moves)
        moves, movers = part.lift(moves), robots[movers]
        end = 1 + int(np.argmax((movers == robot) & np.isin(moves[:, 1], ends)))
        while end < len(moves) and goes_on[end]:
            end += 1
        arcs = self._roadmap.graph.arcs_between(moves[:end])
        if (self._is_final[arcs] & (movers[:end] != robot)).any():
            raise LimitReached("the plan that was found sends a robot where it cannot return from")
        return Clearing(movers[:end], arcs, as_array(goes_on[:end]))

    def _pose(
        self, robot: int, ends: IntArray, region: IntArray, is_open: NDArray[np.bool_]
    ) -> tuple[Part, IntArray]:
        """The problem of the robots in the region, and who they are. The others stand still."""
        roadmap, where = self._roadmap, self._planner.where
        present = as_array(np.flatnonzero(where >= 0))
        is_inside = np.isin(where[present], region)
        robots, outside = present[is_inside], where[present[~is_inside]]
        if roadmap.problem.rules.has_groups:
            is_open = is_open & ~roadmap.sharing(roadmap.standing(outside))[: len(is_open)]
        region = self._reachable(where[robots], region, is_open)
        if not len(ends := np.intersect1d(ends, region)):
            raise LimitReached("its way is shut")
        of = np.where(robots == robot, ends[0] if len(ends) == 1 else FIRST_SET, IDLE)
        whole = replace(
            roadmap.problem,
            start=where[robots],
            goals=Goals(as_array(of), (ends,) if len(ends) > 1 else ()),
            step=self._step,
            objective=Objective.MOVES,
            pebble_names=self._names[robots].tolist(),
        )
        problem = whole.restrict(region).problem
        arcs = problem.structure.forward.arcs()
        shut = arcs[~is_open[roadmap.graph.arcs_between(region[arcs])]]
        problem = replace(problem, structure=problem.structure.without_arcs(shut))
        return Part(problem, region), robots

    def _reachable(
        self, starts: IntArray, region: IntArray, is_open: NDArray[np.bool_]
    ) -> IntArray:
        """What its robots can get to. Without the rest, more problems are the textbook's."""
        graph = self._roadmap.graph
        arcs = graph.induced(region).arcs()
        search = Bfs(graph_from_arcs(len(region), arcs[is_open[graph.arcs_between(region[arcs])]]))
        for vertex in region.searchsorted(starts).tolist():
            search.seed(vertex)
        search.spread(None, -1)
        return region[np.sort(search.order.array())]
