"""Conflict optimization as a solver, for a goal that is few steps away. Each attempt goes on."""

import numpy as np

from pebblemotion.arrays import as_array, ints
from pebblemotion.errors import LimitReached
from pebblemotion.kernels.paths import moves_of, table_of
from pebblemotion.limits import SECOND, Limits, checkpoint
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
# Beside a plan in hand it goes on only if it has had no more waiting than these, or this share.
_FEW, _SMALL_SHARE = 2, 0.15
# Without these features other solvers do well. Unless their plan has so many moves, it beats them
# only where it succeeds at once.
_HARD = Feature.ONE_WAY | Feature.EXCLUSIVE | Feature.ROTATION | Feature.LANE_GROUPS
_LONG_PLAN = 5_000
_BRIEF = SECOND / 250
# It starts afresh once the horizon has grown this often in vain, and once more for each attempt.
_GROWTHS = 3


def attempt(problem: Problem, context: Context) -> Solution | None:
    return context.memo(_Attempts).attempt(context)


class _Attempts:
    """Paths are made with following, as the clock can space any plan's moves afterwards."""

    def __init__(self, problem: Problem, options: Options) -> None:
        goals, start, rows = problem.goals, problem.start, problem.goal_rows
        if len(goals.filled):
            goals = Goals(assigned_goals(problem, options))
        self._problem, self._rng = problem, Random(options.seed)
        self._goal = goals.numbered_by(rows)
        self._astray = as_array(np.flatnonzero(goals.astray(start)))
        self._farthest = 0
        for pebble in self._astray.tolist():
            checkpoint()
            self._farthest = max(self._farthest, rows.between(start[pebble], self._goal[pebble]))
        self._optimizer = self._begun()
        self._fewest = len(self._astray)

    def attempt(self, context: Context) -> Solution | None:
        problem, known, is_named = self._problem, context.known, bool(context.options.solver)
        is_long = known is None or len(known.moves) >= _LONG_PLAN
        is_brief = not (problem.features & _HARD or is_long or is_named)
        is_close = self._fewest <= max(_FEW, _SMALL_SHARE * len(self._astray))
        if context.number and known and not is_named and (is_brief or not is_close):
            raise LimitReached("the pebbles' paths do not fit into few steps")
        if self._optimizer.growths >= _GROWTHS + context.number:
            self._optimizer = self._begun()
        work = min(context.work, _BRIEF) if is_brief else context.work
        if not self._run(work, 1 if context.number else _MOST_PATIENCE, context.limits):
            return None
        moves = moves_of(self._optimizer.table, problem.rules)
        return Solution.joined(problem, [moves], context.limits)

    def _run(self, work: float, patience: float, limits: Limits) -> bool:
        optimizer, began = self._optimizer, limits.work
        while optimizer.waiting.size:
            self._fewest = min(self._fewest, optimizer.fewest)
            is_gaining = optimizer.fruitless_work <= (len(self._astray) / self._fewest - 1) * work
            if limits.work > began + work * (patience if is_gaining else 1):
                return False
            optimizer.advance(limits)
        return True

    def _begun(self) -> ConflictOptimizer:
        problem, nobody = self._problem, ints(0)
        rules = problem.rules.stepping(True, problem.rules.rotation)
        table = table_of(rules, problem.start, nobody.reshape(0, 2), nobody, nobody)
        optimizer = ConflictOptimizer(rules.graph, table, problem.goal_rows, self._goal, self._rng)
        optimizer.begin(self._astray, self._farthest + 1)
        return optimizer
