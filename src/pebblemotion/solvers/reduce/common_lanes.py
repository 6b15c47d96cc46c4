"""Treating robots of several kinds as one, on the lanes that all of them may use.

There the complete solvers apply. General ones bring the robots onto those lanes first, and at last
to the goals that lie off them, both of which are short jobs.
"""

from dataclasses import replace

import numpy as np

from pebblemotion.arrays import IntArray, Moves, as_array, ints
from pebblemotion.kernels.clock import movers_of
from pebblemotion.model.board_structure import BoardStructure, structure_from_arcs
from pebblemotion.model.goals import FIRST_SET, IDLE, Goals
from pebblemotion.problem.kinds import Objective
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.attempt import Context, Solution, completed, distinct
from pebblemotion.solvers.goal_choice import assigned_goals
from pebblemotion.solvers.part_verdicts import is_proven_solvable
from pebblemotion.structure.graph import graph_from_arcs
from pebblemotion.structure.lane_groups import LaneGroups
from pebblemotion.structure.strong_components import in_largest, strong_components

_ITSELF = ("common-lanes",)


def attempt(problem: Problem, context: Context) -> Solution | None:
    common = _CommonLanes(problem)
    if common.size <= len(problem.start):
        return None
    head, sets = Solution(ints(0).reshape(0, 2)), tuple(map(np.sort, common.copy))
    entry = replace(problem, goals=Goals(FIRST_SET - common.kind, sets), objective=Objective.MOVES)
    if not entry.is_solved:
        head = context.solve(entry.without_rotation(), _ITSELF)
    start = common.number[problem.after(head.moves)]
    goals = common.goals_near(context.memo(assigned_goals))
    step = problem.step._replace(rotation=False)
    alike = Problem(common.structure(), start, goals, step, problem.objective)
    is_crowded = any(len(alike.rules.overfull(each)) for each in (start, goals.vertices))
    if is_crowded or not is_proven_solvable(alike):
        return None
    middle = context.solve(alike)
    moves = np.concatenate([head.moves, common.lift(start, middle.moves)])
    whole = completed(problem, moves, context, without=_ITSELF)
    return whole._replace(solvers=distinct([*head.solvers, *middle.solvers, *whole.solvers]))


class _CommonLanes:
    """The largest strong component of the arcs that every layer has, with `size` vertices.

    `number` is each vertex's place in it or -1, and `copy[kind]` the reverse for a pebble's `kind`.
    """

    def __init__(self, problem: Problem) -> None:
        assert problem.copies is not None
        self._problem, (place, layer) = problem, problem.copies.T
        kinds, kind = np.unique(abs(layer[problem.start]), return_inverse=True)
        self.kind, is_used = as_array(kind), np.isin(layer, kinds)
        arcs = problem.structure.forward.arcs()
        ways, uses = np.unique(place[arcs[is_used[arcs].all(axis=1)]], axis=0, return_counts=True)
        component = strong_components(graph_from_arcs(place.max() + 1, ways[uses == len(kinds)]))
        is_common = in_largest(component)
        self.size = int(is_common.sum())
        number = as_array(np.where(is_common, is_common.cumsum() - 1, -1))
        self.number = as_array(np.where(is_used, number[place], -1))
        self._arcs = number[ways[(uses == len(kinds)) & is_common[ways].all(axis=1)]]
        self.copy, inside = ints(len(kinds) * self.size).reshape(len(kinds), -1), self.number >= 0
        self.copy[kinds.searchsorted(layer[inside]), self.number[inside]] = np.flatnonzero(inside)

    def structure(self) -> BoardStructure:
        """With the conflicts of every kind."""
        whole, number = self._problem.structure, self.number
        groups = {tuple(sorted(set(number[each].tolist()) - {-1})) for each in whole.exclusive}
        exclusive = tuple(as_array(each) for each in sorted(groups) if len(each) > 1)
        merged = structure_from_arcs(self.size, self._arcs, exclusive)
        lanes, vertices = (np.column_stack([r[:, 0], number[r[:, 1:]]]) for r in whole.lane_groups)
        lanes, vertices = (np.unique(r[(r >= 0).all(axis=1)], axis=0) for r in (lanes, vertices))
        return merged.changed(
            lengths=whole.lengths_of(self.copy[0][merged.graph.arcs()]),
            lane_groups=LaneGroups(lanes[merged.forward.arcs_between(lanes[:, 1:]) >= 0], vertices),
        )

    def goals_near(self, goal: IntArray) -> Goals:
        """Each pebble's own, or else the nearest to it that is no other's."""
        of = as_array(np.where(goal < 0, IDLE, self.number[goal]))
        for pebble in np.flatnonzero((goal >= 0) & (of < 0)).tolist():
            distances = self._problem.goal_rows.table(goal[[pebble]], self.copy[self.kind[pebble]])
            order = distances[0].argsort(kind="stable")
            of[pebble] = order[~np.isin(order, of)][0]
        return Goals(of)

    def lift(self, start: IntArray, moves: Moves) -> Moves:
        lifted: Moves = self.copy[self.kind[movers_of(self.size, start, moves)[0], None], moves]
        return lifted
