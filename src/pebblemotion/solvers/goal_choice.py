"""One goal vertex for each pebble that has a choice. Idle pebbles stay idle unless it says so."""

from collections.abc import Iterator
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pebblemotion.arrays import IntArray, as_array, ints
from pebblemotion.distances.dijkstra import FAR
from pebblemotion.distances.goal_rows import GoalRows
from pebblemotion.errors import LimitReached, Unsolvable
from pebblemotion.kernels.state import State
from pebblemotion.limits import checkpoint, current_limits, interruptibly, library
from pebblemotion.model.goals import FIRST_SET, IDLE
from pebblemotion.problem.kinds import Feature
from pebblemotion.problem.problem import Problem
from pebblemotion.rules import Rules
from pebblemotion.solvability.goal_sets.reachable import matched_goal, reachable_goal
from pebblemotion.solvability.rotation import with_reachable_goal
from pebblemotion.solvability.undecided import Undecided
from pebblemotion.solvability.verdicts import verdict_of
from pebblemotion.solvers.construct.special.min_cost_flow import send_cheaply
from pebblemotion.solvers.options import Options

# A larger table of pebbles by vertices takes gigabytes, and its assignment minutes.
_MOST_PAIRS = 30_000_000
# The vertices and edges that the flows of all groups together may pass over, and the fewest
# rounds with which a flow is worth making.
_FLOW_STEPS, _FEWEST_ROUNDS = 30_000_000, 4


def assigned_goals(problem: Problem, options: Options) -> IntArray:
    """For `Context.memo`: the choice of least distance along the lanes. Raises LimitReached.

    For time steps the distances are squared, which keeps the longest way short too.
    """
    goals = problem.goals
    if not (goals.sets or len(goals.filled)):
        return goals.of
    pebbles = np.flatnonzero(goals.of <= FIRST_SET) if goals.sets else np.arange(len(goals.of))
    vertices = as_array(np.setdiff1d(np.concatenate([goals.filled, *goals.sets]), goals.of))
    costs = distance_table(problem, problem.start[pebbles], vertices)
    if costs is not None and (len(vertices) >= len(pebbles) or not goals.sets):
        for row, pebble in enumerate(pebbles.tolist() if goals.sets else ()):
            checkpoint()
            number = ints(len(vertices), FIRST_SET - goals.of[pebble])
            costs[row, goals.members.find_arcs(number, vertices) < 0] = np.inf
        if pairs := cheapest_pairs(costs * costs if problem.objective.is_timed else costs):
            chosen = goals.of.copy()
            chosen[pebbles[pairs[0]]] = vertices[pairs[1]]
            return chosen
    raise LimitReached("no assignment of the pebbles to their goals was found")


def distance_table(
    problem: Problem, sources: IntArray, targets: IntArray
) -> NDArray[np.float64] | None:
    """Infinite where no lanes lead. None if it would be too large."""
    if len(sources) * len(targets) > _MOST_PAIRS:
        return None
    if len(targets) <= len(sources):
        table = problem.goal_rows.table(targets, sources).T
    else:
        table = GoalRows(problem.rules.backward, problem.rules.graph).table(sources, targets)
    return np.where(table < FAR, table, np.inf)


def assignment(costs: NDArray[Any]) -> tuple[IntArray, IntArray]:
    """Rows and their columns of least cost, which use up the fewer of the two."""
    assign = library("scipy.optimize").linear_sum_assignment
    rows, columns = interruptibly(partial(assign, costs))
    return as_array(rows), as_array(columns)


def cheapest_pairs(costs: NDArray[np.float64]) -> tuple[IntArray, IntArray] | None:
    """The same, or None if every assignment costs infinity."""
    try:
        return assignment(costs)
    except ValueError:  # SciPy's way to say so.
        return None


def near_goals(problem: Problem, options: Options) -> IntArray:
    """For `Context.memo`: a choice by flows, which need no table but a connected two-way board."""
    of = problem.goals.of
    if not problem.goals.sets:
        return of
    return np.where(of == IDLE, IDLE, _nearer(problem, matched_goal(problem)))


def fixed_problem(problem: Problem, options: Options) -> Problem:
    """For `Context.memo`: one goal for idle pebbles too, if possible with a plan for certain.

    Under further rules that may be unknown. Raises LimitReached if no choice is worth trying.
    """
    doubtful = None
    for goal in [problem.goal] if problem.goals.are_fixed else _choices(problem):
        fixed = problem.between(problem.start, goal)
        try:
            if verdict_of(fixed):
                return fixed
        except Undecided:
            doubtful = doubtful or fixed
    if doubtful is None:
        raise LimitReached("no choice of goals that can be reached was found")
    return doubtful


def _choices(problem: Problem) -> Iterator[IntArray]:
    """Near goals first, and then those that the exact tests find, which may be farther."""
    with suppress(Unsolvable, Undecided):
        checkpoint()
        matched = matched_goal(problem)
        checkpoint()
        if problem.structure.is_connected:
            yield _nearer(problem, matched)
        yield matched
        yield reachable_goal(problem)
    if problem.features == Feature.ROTATION | Feature.GOAL_SETS:
        with suppress(Unsolvable):
            if (fixed := with_reachable_goal(problem)) is not None:
                yield fixed.goal


def _nearer(problem: Problem, goal: IntArray) -> IntArray:
    """`goal`, with each group in turn sent to the nearest vertices that the others leave it.

    The idle pebbles come last, so most of them stay.
    """
    graph, of, goal = problem.graph, problem.goals.of, goal.copy()
    order = np.argsort(of, kind="stable")[: np.count_nonzero(of < 0)]
    groups = np.split(order, np.flatnonzero(np.diff(of[order])) + 1)
    rounds = _FLOW_STEPS // (len(groups) * (graph.size + graph.edge_count))
    if rounds < _FEWEST_ROUNDS:
        return goal
    is_taken = ints(graph.size)
    is_taken[goal[of != IDLE]] = 1
    for pebbles in groups:
        checkpoint()
        if of[pebbles[0]] == IDLE:
            offered = as_array(np.flatnonzero(is_taken == 0))
        else:
            is_taken[goal[pebbles]] = 0
            members = problem.goals.vertices_of(pebbles[0])
            offered = members[is_taken[members] == 0]
        alone = State(Rules(graph), problem.start[pebbles], current_limits())
        send_cheaply(alone, offered, rounds)
        goal[pebbles] = alone.positions()
        is_taken[goal[pebbles]] = 1
    return goal
