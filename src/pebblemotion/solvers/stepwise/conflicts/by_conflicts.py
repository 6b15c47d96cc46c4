"""Conflict optimization as a solver, for a goal that is few steps away. Each attempt goes on."""

import numpy as np

from pebblemotion.arrays import as_array, ints
from pebblemotion.errors import LimitReached
from pebblemotion.kernels.paths import moves_of, table_of
from pebblemotion.limits import SECOND, checkpoint
from pebblemotion.model.goals import Goals
from pebblemotion.problem.kinds import Feature
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.goal_choice import assigned_goals
from pebblemotion.solvers.options import Options
from pebblemotion.solvers.stepwise.conflicts.optimizer import ConflictOptimizer

# The first attempt goes on while ever fewer pebbles wait, and the longer the fewer they are, up to
# this many times its usual work.
_MOST_PATIENCE = 10
# Without these features other solvers do well, and it beats them only where it succeeds at once.
_HARD, _BRIEF = Feature.ONE_WAY | Feature.EXCLUSIVE | Feature.ROTATION, SECOND / 250


def attempt(problem: Problem, context: Context) -> Solution | None:
    optimizer, limits, is_first = context.memo(_begun), context.limits, not context.number
    is_brief = not (problem.features & _HARD or context.options.solver)
    work = min(context.work, _BRIEF) if is_brief else context.work
    at_first, began = optimizer.fewest, limits.work
    while optimizer.waiting.size:
        is_gaining = optimizer.fruitless_work <= (at_first / optimizer.fewest - 1) * work
        if limits.work > began + work * (_MOST_PATIENCE if is_first and is_gaining else 1):
            if is_brief:
                raise LimitReached("the pebbles' paths do not fit into few steps")
            return None
        optimizer.advance(limits)
    return Solution.joined(problem, [moves_of(optimizer.table, problem.rules)], limits)


def _begun(problem: Problem, options: Options) -> ConflictOptimizer:
    """Paths are made with following, as the clock can space any plan's moves afterwards."""
    goals, start, rows = problem.goals, problem.start, problem.goal_rows
    if len(goals.filled):
        goals = Goals(assigned_goals(problem, options))
    goal, astray = goals.numbered_by(rows), as_array(np.flatnonzero(goals.astray(start)))
    farthest = 0
    for pebble in astray.tolist():
        checkpoint()
        farthest = max(farthest, rows.between(start[pebble], goal[pebble]))
    rules, nobody = problem.rules.stepping(True, problem.rules.rotation), ints(0)
    table = table_of(rules, start, nobody.reshape(0, 2), nobody, nobody)
    optimizer = ConflictOptimizer(rules.graph, table, rows, goal, Random(options.seed))
    optimizer.begin(astray, farthest + 1)
    return optimizer
