"""The least makespan: a flow on the time-expanded graph, with ever more steps.

Precondition: all pebbles have the same goals. Without following the flow gives only a lower bound,
and a second flow, in which odd and even vertices take turns to send, gives a schedule.
"""

import math
from contextlib import suppress

import numpy as np

from pebblemotion.arrays import IntArray, Moves, as_array, ints
from pebblemotion.limits import Limits
from pebblemotion.problem.problem import Problem
from pebblemotion.problem.shared_goals import shared_goals
from pebblemotion.search.space import SearchTooLarge
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.costs import cost_of
from pebblemotion.solvers.stepwise.unlabelled.bottleneck_assignment import BottleneckAssignment
from pebblemotion.solvers.stepwise.unlabelled.time_expanded import TimeExpandedFlow
from pebblemotion.structure.bfs import Bfs

# The nodes, of 16 bytes each, that a flow may have: 128 MiB, and 1 GiB when a proof is asked for.
_NODES, _NODES_FOR_A_PROOF = 1 << 23, 1 << 26
_WORK_AN_ARC = 0.67


def attempt(problem: Problem, context: Context) -> Solution:
    known, work, limits = int(context.cost[0]), context.work, context.limits
    steps = range(max(context.memo(BottleneckAssignment).radius, int(context.least_cost[0])), known)
    if not (found := least_makespan(problem, steps, work, limits)):
        return context.best._replace(optimal=True)
    least, moves = found
    context.prove(least)
    steps = range(least, min(known, int(cost_of(problem, moves)[0])))
    with suppress(SearchTooLarge):
        _, moves = least_makespan(problem, steps, work, limits, _sides(problem)) or found
    return Solution(moves)


def least_makespan(
    problem: Problem, steps: range, work: float, limits: Limits, side: IntArray | None = None
) -> tuple[int, Moves] | None:
    """The first of `steps` that suffices, and the moves; None if none. Raises SearchTooLarge."""
    graph, nodes = problem.structure.forward, _NODES if work < math.inf else _NODES_FOR_A_PROOF
    room = min(steps.stop, nodes // graph.size) - 1
    if steps.start <= room:
        flow = TimeExpandedFlow(graph, problem.start, _to_goal(problem), room, side)
        paid = 0
        while flow.missing:
            limits.check()
            limits.spend(_WORK_AN_ARC * (flow.work - paid))
            paid = flow.work
            if _WORK_AN_ARC * flow.work > work:
                raise SearchTooLarge("the flow on the time-expanded graph took too long")
            if flow.steps < steps.start or not flow.augment():
                if flow.steps == room:
                    break
                flow.lengthen()
        else:
            return flow.steps, flow.moves()
    if max(steps.start, room + 1) < steps.stop:
        raise SearchTooLarge(f"the time-expanded graph would pass {nodes:,} nodes")
    return None


def _to_goal(problem: Problem) -> IntArray:
    search = Bfs(problem.structure.backward)
    for goal in shared_goals(problem).tolist():
        search.seed(goal)
    search.spread(None, -1)
    distances, reached = ints(problem.graph.size, np.iinfo(np.int32).max), search.order.array()
    distances[reached] = as_array(search.depth)[reached]
    return distances


def _sides(problem: Problem) -> IntArray:
    """The parity of each vertex's depth in a breadth-first forest, which splits most edges."""
    search = Bfs(problem.graph)
    for root in np.flatnonzero(as_array(problem.structure.blocks.parent) < 0).tolist():
        search.seed(root)
    search.spread(None, -1)
    return as_array(search.depth) & 1
