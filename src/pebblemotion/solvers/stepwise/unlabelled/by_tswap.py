"""A bottleneck assignment, and then TSWAP.

Precondition: all pebbles have the same goals. The makespan is proven least where it equals the
assignment's longest way. It fails only if the assignment takes too long.
"""

import numpy as np

from pebblemotion.arrays import IntArray, as_array
from pebblemotion.buffers import IntList
from pebblemotion.errors import LimitReached
from pebblemotion.limits import Limits
from pebblemotion.problem.kinds import Objective
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.stepwise.unlabelled.bottleneck_assignment import BottleneckAssignment
from pebblemotion.solvers.stepwise.unlabelled.target_swapping import TargetSwapping
from pebblemotion.structure.bfs import Bfs


def attempt(problem: Problem, context: Context) -> Solution:
    assignment, limits = context.memo(BottleneckAssignment), context.limits
    if (pairs := assignment.find(context.work, limits)) is None:
        raise LimitReached("the bottleneck assignment took too long")
    paths = _paths(problem, *pairs, limits)
    swapping = TargetSwapping(problem.graph.size, paths, len(pairs[0]), problem.rules.following)
    while swapping.step():
        limits.check(swapping.moves.size // 2)
    if problem.objective is Objective.MAKESPAN:
        context.prove(assignment.radius)
    return Solution(swapping.moves.array().reshape(-1, 2))


def _paths(problem: Problem, starts: IntArray, goals: IntArray, limits: Limits) -> IntArray:
    """As `TargetSwapping` takes them, the longest first."""
    search, path, paths = Bfs(problem.structure.backward), IntList(), []
    for start, goal in zip(starts.tolist(), goals.tolist(), strict=True):
        limits.check()
        search.run(goal, None, start)
        search.trace(start, path)
        path.push(-1)
        paths.append(path.array())
    spare = np.setdiff1d(problem.start, starts)
    staying = np.column_stack([spare, np.full(len(spare), -1)]).ravel()
    return as_array(np.concatenate([*sorted(paths, key=len, reverse=True), staying]))
