"""What a plan costs under a problem's objective, and what no plan can beat."""

from typing import TypeAlias

import numpy as np

from pebblemotion.arrays import IntArray, Moves
from pebblemotion.bounds.journeys import least_length, least_moves, length_of
from pebblemotion.kernels.clock import earliest_times, time_costs
from pebblemotion.problem.kinds import Objective
from pebblemotion.problem.problem import Problem

Cost: TypeAlias = tuple[float, ...]
"""The objective; for the makespan, then the sum of costs, which breaks its ties."""

# For the longest distance, only the pebbles that seem farthest need a search.
_MEASURED_EXACTLY = 16


def cost_of(problem: Problem, moves: Moves) -> Cost:
    if problem.objective is Objective.MOVES:
        return (len(moves),)
    if problem.objective is Objective.DISTANCE:
        return (length_of(problem.structure, moves),)
    costs = time_costs_of(problem, moves)
    return costs if problem.objective is Objective.MAKESPAN else costs[1:]


def time_costs_of(problem: Problem, moves: Moves) -> tuple[int, int]:
    """The makespan and the sum of costs of legal moves, whatever the objective."""
    return time_costs(problem.rules, problem.start, moves, problem.goals.counted)


def times_of(problem: Problem, moves: Moves) -> IntArray:
    """The earliest step of each of the legal moves, under all the problem's rules."""
    return earliest_times(problem.rules, problem.start, moves)


def least_cost(problem: Problem) -> Cost:
    """A lower bound on each entry of the cost, from the distances."""
    structure, start, goals = problem.structure, problem.start, problem.goals
    if problem.objective is Objective.DISTANCE:
        return (least_length(structure, start, goals),)
    is_makespan = problem.objective is Objective.MAKESPAN
    distances = least_moves(structure, start, goals, _MEASURED_EXACTLY if is_makespan else None)
    total = int(distances.sum(dtype=np.int64))
    return (int(distances.max(initial=0)), total) if is_makespan else (total,)
