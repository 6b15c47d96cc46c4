"""Conflict optimization as a solver, for a goal that is few steps away. Each attempt goes on."""

import numpy as np

from pebblemotion.arrays import as_array, ints
from pebblemotion.kernels.paths import moves_of, table_of
from pebblemotion.limits import checkpoint
from pebblemotion.model.goals import Goals
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.goal_choice import assigned_goals
from pebblemotion.solvers.options import Options
from pebblemotion.solvers.stepwise.conflicts.optimizer import ConflictOptimizer

# The first attempt goes on while ever fewer pebbles wait, and the longer the fewer they are, up to
# this many times its usual work.
_MOST_PATIENCE = 10


def attempt(problem: Problem, context: Context) -> Solution | None:
    optimizer, limits = context.memo(_begun), context.limits
    at_first, began = optimizer.fewest, limits.work
    most = context.work * (1 if context.number else _MOST_PATIENCE)
    while optimizer.waiting.size:
        patience = (at_first / optimizer.fewest - 1) * context.work
        is_stuck = not context.number and optimizer.fruitless_work > patience
        if limits.work > began + (context.work if is_stuck else most):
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
