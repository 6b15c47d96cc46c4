"""Any pebble to any goal, along the lanes of any board.

Shifting the pebbles along a path costs one move an edge, whatever stands on it. So the cheapest
assignment of spare pebbles to empty goals gives the fewest moves.

Where the table of distances would be too large, each goal takes the nearest pebble, which may fail.
"""

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.buffers import IntList
from pebblemotion.kernels.state import State
from pebblemotion.problem.problem import Problem
from pebblemotion.problem.shared_goals import shared_goals
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.goal_choice import cheapest_pairs, distance_table
from pebblemotion.structure.bfs import Bfs
from pebblemotion.structure.nearest_first import nearest_first


def attempt(problem: Problem, context: Context) -> Solution | None:
    structure, goals = problem.structure, problem.goals
    filled = shared_goals(problem)
    spare = as_array(np.setdiff1d(problem.start, filled))
    empty = as_array(np.setdiff1d(filled, problem.start))
    state = State(problem.rules, problem.start, context.limits)
    search, path = Bfs(structure.backward), IntList()
    costs = distance_table(problem, spare, empty)
    if costs is None:
        _fill_from_nearest(state, search, spare, empty)
        if goals.are_met(state.positions()):
            return Solution(state.log.take())
    elif (pairs := cheapest_pairs(costs)) is not None:
        for source, target in zip(spare[pairs[0]].tolist(), empty[pairs[1]].tolist(), strict=True):
            search.run(target, None, source)
            search.trace(source, path)
            state.shift(path)
        return Solution.shortest(state.log.take())
    return None


def _fill_from_nearest(state: State, search: Bfs, spare: IntArray, empty: IntArray) -> None:
    """For too many pebbles to assign. It cannot fail where every edge has a way back."""
    left, path = set(spare.tolist()), IntList()
    for target in empty.tolist():
        if not left:
            break
        state.limits.check()
        source = next((each for each in nearest_first(search, target) if each in left), None)
        if source is not None:
            left.remove(source)
            search.trace(source, path)
            state.shift(path)
