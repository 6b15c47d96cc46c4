"""A complete solver's plan that gets one robot on, where the look-ahead has stalled."""

from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.engine.decide import first_plan
from pebblemotion.errors import LimitReached, Unsolvable
from pebblemotion.fleet.headings import OrderedMoves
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


class ClearingSearch:
    """Plans from where the `planner` has the robots, who have these `names`.

    The solvers are complete only on the plain roadmap, so any turns are added to their plan.
    """

    def __init__(self, roadmap: Roadmap, planner: Planner, names: NDArray[Any]) -> None:
        self._roadmap, self._planner, self._names = roadmap, planner, names
        self._headings, self._graph = roadmap.headings, roadmap.problem.rules.graph
        self._is_final = roadmap.is_final[self._headings.arc_of]
        self._step = roadmap.network.step if planner.ahead.transitions.following else StepRule()
        self._near: Bfs | None = None

    def around(self, robot: int, size: int) -> list[int]:
        """So many vertices by their distance from a robot, each with one of its headings."""
        count = self._headings.count
        return list((count * self._around([self._planner.where[robot] // count], size)).tolist())

    def find(self, robot: int, is_closed: IntArray, earlier: int, work: float) -> OrderedMoves:
        """One for a robot that has had `earlier` ones, in as small a region as will do.

        Raises Unsolvable or LimitReached for its stop and the whole floor. Each region may take
        so much `work`.
        """
        planner, graph, headings = self._planner, self._graph, self._headings
        route = headings.plain_arcs(planner.router.route(robot, headings.graph.size))
        is_open = (is_closed[headings.arc_of] == 0) & ~self._is_final
        is_open[route] = True
        way = [planner.where.item(robot) // headings.count, *(graph.indices[arc] for arc in route)]
        near = way[: 1 + (_FIRST_REACH << min(earlier, 24))]
        solve = partial(self._solve, robot, is_open, work)
        size, whole = _WIDTH * len(near) + _MARGIN, self._around(way, graph.size)
        # Where the route's next part is all of it, the whole floor is left for the last try.
        while route and size < (1 if near == way else 2) * len(whole):
            with suppress(Unsolvable, LimitReached):
                return solve(as_array(near[-1:]), self._around(near, size), False)
            size *= 2
        return solve(np.unique(planner.router.ends[robot] // headings.count), whole, True)

    def _around(self, vertices: list[int], size: int) -> IntArray:
        """From these on, so many plain vertices by their distance, or else all that can matter."""
        search = self._near = self._near or Bfs(self._roadmap.near)
        search.restart()
        for vertex in vertices:
            search.seed(vertex)
        while search.order.size < size and search.expand(None):
            pass
        return search.order.array()

    def _solve(
        self,
        robot: int,
        is_open: NDArray[np.bool_],
        work: float,
        ends: IntArray,
        region: IntArray,
        is_last: bool,
    ) -> OrderedMoves:
        """The plan up to the robot's arrival."""
        part, robots = self._pose(robot, ends, np.sort(region), is_open)
        problem, options = part.problem, Options(effort=0, seed=self._planner.router.steps)
        moves = first_plan(problem, options, Limits().working(work), is_last)
        movers, goes_on = movers_of(problem.graph.size, problem.start, moves)
        moves, movers = part.lift(moves), robots[movers]
        end = 1 + int(np.argmax((movers == robot) & np.isin(moves[:, 1], ends)))
        while end < len(moves) and goes_on[end]:
            end += 1
        arcs = self._graph.arcs_between(moves[:end])
        if (self._is_final[arcs] & (movers[:end] != robot)).any():
            raise LimitReached("the plan that was found sends a robot where it cannot return from")
        plain = OrderedMoves(movers[:end], arcs, as_array(goes_on[:end]))
        return self._headings.with_turns(plain, self._planner.where)

    def _pose(
        self, robot: int, ends: IntArray, region: IntArray, is_open: NDArray[np.bool_]
    ) -> tuple[Part, IntArray]:
        """The problem of the robots in the region, and who they are. The others stand still."""
        roadmap, where = self._roadmap, self._planner.where // self._headings.count
        present = as_array(np.flatnonzero(where >= 0))
        is_inside = np.isin(where[present], region)
        robots, outside = present[is_inside], self._planner.where[present[~is_inside]]
        if roadmap.problem.rules.has_groups:
            is_open = is_open & ~roadmap.sharing(roadmap.standing(outside))[self._headings.arc_of]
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
        shut = arcs[~is_open[self._graph.arcs_between(region[arcs])]]
        problem = replace(problem, structure=problem.structure.without_arcs(shut))
        return Part(problem, region), robots

    def _reachable(
        self, starts: IntArray, region: IntArray, is_open: NDArray[np.bool_]
    ) -> IntArray:
        """What its robots can get to. Without the rest, more problems are the textbook's."""
        graph = self._graph
        arcs = graph.induced(region).arcs()
        search = Bfs(graph_from_arcs(len(region), arcs[is_open[graph.arcs_between(region[arcs])]]))
        for vertex in region.searchsorted(starts).tolist():
            search.seed(vertex)
        search.spread(None, -1)
        return region[np.sort(search.order.array())]
