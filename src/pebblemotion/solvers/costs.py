"""What a plan costs under a problem's objective, and what no plan can beat."""

from typing import TypeAlias

import numpy as np

from pebblemotion.arrays import IntArray, Moves
from pebblemotion.bounds.journeys import least_length, least_moves, length_of
from pebblemotion.bounds.seconds import least_seconds
from pebblemotion.distances.timing import Timing, rounded
from pebblemotion.kernels.clock import earliest_times, movers_of, rotations_of, time_costs
from pebblemotion.kernels.waits import Waits
from pebblemotion.problem.kinds import Objective
from pebblemotion.problem.problem import Problem

Cost: TypeAlias = tuple[float, ...]
"""The objective; for the makespan or seconds, then the sum of the arrivals, to break ties."""

# For the longest distance, only the pebbles that seem farthest need a search.
_MEASURED_EXACTLY = 16


def cost_of(problem: Problem, moves: Moves) -> Cost:
    if problem.objective is Objective.MOVES:
        return (len(moves),)
    if problem.objective is Objective.DISTANCE:
        return (length_of(problem.structure, moves),)
    if problem.timing:
        return seconds_costs(problem, problem.timing, moves)
    costs = time_costs_of(problem, moves)
    return costs if problem.objective is Objective.MAKESPAN else costs[1:]


def seconds_costs(problem: Problem, timing: Timing, moves: Moves) -> tuple[float, float]:
    """The last arrival, and the sum of all."""
    movers, goes_on = movers_of(problem.graph.size, problem.start, moves)
    waits = Waits(problem.rules, moves, rotations_of(goes_on))
    arrivals = np.zeros(len(problem.start))
    np.maximum.at(arrivals, movers, waits.seconds(*timing.of_moves(moves, movers))[:, 1])
    return rounded(arrivals.max(initial=0)), rounded(arrivals.sum())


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
    if problem.timing:
        return least_seconds(problem, problem.timing), 0
    is_makespan = problem.objective is Objective.MAKESPAN
    distances = least_moves(structure, start, goals, _MEASURED_EXACTLY if is_makespan else None)
    total = int(distances.sum(dtype=np.int64))
    return (int(distances.max(initial=0)), total) if is_makespan else (total,)
