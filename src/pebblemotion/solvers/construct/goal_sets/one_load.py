"""One pebble with a goal, one hole, and all others idle: the fewest moves, at any size."""

import numpy as np

from pebblemotion.arrays import ints
from pebblemotion.kernels.state import State
from pebblemotion.model.goals import IDLE
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.construct.goal_sets.load_search import LoadSearch


def attempt(problem: Problem, context: Context) -> Solution | None:
    goals = problem.goals
    load = int(np.argmax(goals.of != IDLE))
    is_goal = ints(problem.graph.size)
    is_goal[goals.vertices_of(load)] = 1
    state = State(problem.rules, problem.start, context.limits)
    search = LoadSearch(state, problem.structure.blocks, is_goal)
    if search.deliver(problem.start[load], int(problem.occupants.argmin())):
        return Solution.shortest(state.log.take())
    return None
