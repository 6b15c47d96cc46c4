"""Earlier arrivals, by asking a SAT solver to do some consecutive steps of the plan in one less.

The windows sweep over the plan, and widen when a whole sweep gains nothing.
"""

from contextlib import suppress

import numpy as np

from pebblemotion.arrays import Moves
from pebblemotion.limits import SECOND, OutOfTime
from pebblemotion.problem.problem import Problem
from pebblemotion.search.space import OutOfWork
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.costs import cost_of, times_of
from pebblemotion.solvers.exact.sat.formula import StepModel
from pebblemotion.solvers.improve.window import Window
from pebblemotion.solvers.options import Options

_FIRST_WIDTH, _WIDENING = 8, 1.4
# A window may take this share of an attempt's work, or else this much.
_SHARE, _LEAST_WORK = 1 / 3, SECOND / 8
_WORK_A_WINDOW, _WORK_A_MOVE = 30_000, 10


def attempt(problem: Problem, context: Context) -> Solution:
    return context.memo(_StepWindows).attempt(context)


class _StepWindows:
    """The next window has so many steps as its `_width`, after the first `_skipped` ones."""

    def __init__(self, problem: Problem, options: Options) -> None:
        self._problem = problem
        self._width, self._skipped, self._has_gained = _FIRST_WIDTH, 0, False

    def attempt(self, context: Context) -> Solution:
        problem, limits, best = self._problem, context.limits, context.best
        moves, cost, end = best.moves, context.cost, limits.work + context.work
        with suppress(OutOfTime, OutOfWork):  # What has been gained by then is still wanted.
            while limits.work < end and cost[0] > context.least_cost[0]:
                times = times_of(problem, moves)
                if not (steps := self._next(int(times.max()))):
                    break
                order = np.argsort(times, kind="stable")
                begin, stop = np.searchsorted(times[order], [steps.start, steps.stop])
                window = Window(problem, moves[order], begin, stop)
                limits.spend(_WORK_A_WINDOW + _WORK_A_MOVE * len(moves))
                if (found := _within(window, len(steps) - 1, context)) is None:
                    continue
                shorter = Solution.joined(problem, [window.spliced(found)], limits).moves
                if (lower := cost_of(problem, shorter)) < cost:
                    moves, cost, self._has_gained = shorter, lower, True
        return Solution(moves, solvers=best.solvers)

    def _next(self, makespan: int) -> range:
        """A window's steps, which overlap the last one's by half. None after the widest."""
        if self._skipped >= makespan:
            has_gained, self._skipped, self._has_gained = self._has_gained, 0, False
            if not has_gained and self._width >= makespan:
                self._width = _FIRST_WIDTH
                return range(0)
            self._width = self._width if has_gained else int(_WIDENING * self._width)
        last = min(self._skipped + self._width, makespan)
        self._skipped = last if last == makespan else last - self._width // 2
        return range(max(last - self._width, 0) + 1, last + 1)


def _within(window: Window, steps: int, context: Context) -> Moves | None:
    """Raises OutOfWork if even the formula is too large."""
    limits = context.limits
    end = limits.work + max(_SHARE * context.work, _LEAST_WORK)
    if formula := context.memo(StepModel).formula(window.problem, steps, limits, end):
        with suppress(OutOfWork):
            return formula.solve(limits, end)
    return None
