"""A lower makespan, by asking a SAT solver to do some consecutive steps of the plan in one less.

The windows sweep over the plan, and widen when a whole sweep gains nothing.
"""

import os
from contextlib import suppress

import numpy as np

from pebblemotion.arrays import Moves
from pebblemotion.errors import LimitReached
from pebblemotion.limits import OutOfTime
from pebblemotion.problem.problem import Problem
from pebblemotion.search.space import OutOfWork
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.costs import times_of
from pebblemotion.solvers.exact.sat.formula import StepModel
from pebblemotion.solvers.improve.window import Window
from pebblemotion.solvers.options import Options

_FIRST_WIDTH, _WIDENING = int(os.environ.get("W0", 6)), float(os.environ.get("WG", 1.4))
_SHARE = float(os.environ.get("SH", 0.33))
_CUT = float(os.environ.get("CUT", 0))


def attempt(problem: Problem, context: Context) -> Solution:
    return context.memo(_Sweep).attempt(context)


class _Sweep:
    def __init__(self, problem: Problem, options: Options) -> None:
        self._problem = problem
        self._width, self._first, self._has_gained = _FIRST_WIDTH, 1, False

    def attempt(self, context: Context) -> Solution:
        problem, limits, best = self._problem, context.limits, context.best
        moves, end = best.moves, limits.work + context.work
        with suppress(OutOfTime):  # What has been gained by then is still wanted.
            while limits.work < end:
                times = times_of(problem, moves)
                makespan = int(times.max())
                if makespan <= context.least_cost[0]:
                    break
                self._move_on(makespan)
                order = np.argsort(times, kind="stable")
                width = min(self._width, makespan)
                first = min(self._first, makespan - width + 1)
                begin, stop = np.searchsorted(times[order], [first, first + width])
                window = Window(problem, moves[order], begin, stop)
                limits.spend(20_000 + 10 * len(moves))
                found = self._shorter(window, width - max(1, int(_CUT * width)), context)
                if found is not None:
                    moves, self._has_gained = window.spliced(found), True
                self._first = first + (width if first + width > makespan else width // 2)
        return Solution.joined(problem, [moves], limits)._replace(solvers=best.solvers)

    def _move_on(self, makespan: int) -> None:
        if self._first > makespan - 2:
            if not self._has_gained:
                if self._width >= makespan:
                    self._width = _FIRST_WIDTH
                self._width = int(self._width * _WIDENING)
            self._first, self._has_gained = 1, False

    def _shorter(self, window: Window, steps: int, context: Context) -> Moves | None:
        limits = context.limits
        end = limits.work + _SHARE * context.work
        with suppress(OutOfWork):
            formula = context.memo(StepModel).formula(window.problem, steps, limits, end)
            return formula and formula.solve(limits, end)
        return None
