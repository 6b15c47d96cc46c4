"""Any pebble to any goal: at most nD moves, and the fewest on all but huge boards with cycles."""

import numpy as np

from pebblemotion.arrays import as_array
from pebblemotion.kernels.state import State
from pebblemotion.kernels.transport import Transport
from pebblemotion.problem.problem import Problem
from pebblemotion.problem.shared_goals import shared_goals
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.construct.special.min_cost_flow import send_cheaply
from pebblemotion.structure.bfs import Bfs

# The vertices and edges that one flow may pass over. The last few pebbles need most of the rounds,
# and a fresh flow for them alone is far quicker than one that must keep the whole cheapest.
_FLOW_STEPS = 30_000_000
_FEWEST_ROUNDS = 6


def attempt(problem: Problem, context: Context) -> Solution:
    graph, start, limits = problem.graph, problem.start, context.limits
    goal = shared_goals(problem)
    state = State(problem.rules, start, limits)
    roots = np.flatnonzero(as_array(problem.structure.blocks.parent) < 0).tolist()
    if len(goal) == len(start) and not problem.structure.has_cycle:
        forest = Bfs(graph)
        for root in roots:
            forest.seed(root)
        forest.spread(None, -1)
        Transport(state).fill(forest, goal)
        return Solution.shortest(state.log.take())
    rounds = max(_FEWEST_ROUNDS, _FLOW_STEPS // (graph.size + graph.edge_count))
    if context.options.method == "optimal":
        rounds = len(start)  # Each round places a pebble at least.
    lower_bound = send_cheaply(state, goal, rounds)
    return Solution(state.log.take(), lower_bound)
