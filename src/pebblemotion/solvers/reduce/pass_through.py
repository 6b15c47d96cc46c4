"""Letting no pebble stop in a group.

The groups leave the board, and each way through them becomes an edge. Since pebbles move one at a
time, at most one is ever inside. Those that start inside are pushed out first, and those that must
end inside come in last. It suits groups of any shape, but fails where their room is needed.
"""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, Moves, as_array
from pebblemotion.kernels.state import State
from pebblemotion.limits import Limits, checkpoint
from pebblemotion.model.board_structure import structure_from_arcs
from pebblemotion.model.goals import FIRST_SET, Goals
from pebblemotion.problem.problem import Part, Problem
from pebblemotion.solvers.attempt import Context, Reduction
from pebblemotion.solvers.part_verdicts import may_be_solvable
from pebblemotion.solvers.reduce.evacuation import evacuate
from pebblemotion.solvers.reduce.group_walks import walks_from

_MOVES_BETWEEN_CHECKS = 1 << 14


def attempt(problem: Problem, context: Context) -> Reduction | None:
    limits, is_inside = context.limits, problem.rules.holdings.degrees()[: problem.graph.size] > 1
    outside = as_array(np.flatnonzero(~is_inside))
    goals = _with_sets_outside(problem.goals, is_inside)
    owners = np.flatnonzero(goals.of >= 0)
    ends = as_array(np.concatenate([goals.of[owners], goals.filled]))
    if len(problem.rules.overfull(ends)):
        return None
    state, from_goal = (
        State(problem.rules, problem.start, limits),
        State(problem.rules.reversed(), ends, limits),
    )
    if not all(map(evacuate, (state, from_goal))):
        return None
    ends, of = from_goal.positions(), goals.of.copy()
    of[owners] = ends[: len(owners)]
    goals = Goals(of, goals.sets, ends[len(owners) :])
    crossings = _crossings(problem, outside, is_inside.tolist(), limits)
    arcs = outside.searchsorted(np.array(list(crossings), np.int32).reshape(-1, 2))
    smaller = Problem(
        structure_from_arcs(len(outside), arcs),
        as_array(outside.searchsorted(state.positions())),
        goals.restricted(as_array(np.arange(len(of))), outside),
    )
    if not may_be_solvable(smaller):
        return None
    head, tail = state.log.take(), np.flip(from_goal.log.take())

    def lift(moves: Moves) -> Moves:
        pieces = [head]
        for begin in range(0, len(moves), _MOVES_BETWEEN_CHECKS):
            limits.check()
            pairs = outside[moves[begin : begin + _MOVES_BETWEEN_CHECKS]].tolist()
            walked = [
                move for source, target in pairs for move in pairwise(crossings[source, target])
            ]
            pieces.append(np.array(walked, np.int32))
        return np.concatenate([*pieces, tail])

    return Reduction([Part(smaller)], lift=lift)


def _with_sets_outside(goals: Goals, is_inside: NDArray[np.bool_]) -> Goals:
    """A set with no vertex outside the groups becomes single goals."""
    of = goals.of.copy()
    for number, members in enumerate(goals.sets):
        checkpoint()
        if is_inside[members].all():
            own = of == FIRST_SET - number
            of[own] = np.resize(members, np.count_nonzero(own))
    return Goals(of, goals.sets, goals.filled)


def _crossings(
    problem: Problem, outside: IntArray, is_inside: list[bool], limits: Limits
) -> dict[tuple[int, int], list[int]]:
    """The shortest walk from each vertex outside the groups to each that it can stop on next."""
    crossings = {}
    for source in outside.tolist():
        limits.check()
        for walk in walks_from(problem.structure.forward, source, is_inside.__getitem__):
            if len(walk) > 1 and not is_inside[walk[-1]]:
                crossings[source, walk[-1]] = walk
    return crossings
