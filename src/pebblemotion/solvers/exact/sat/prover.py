"""The least makespan: a formula for each number of steps, from the bound up to the incumbent's.

Each attempt goes on with the formula that the last one left open.
"""

from pebblemotion.bounds.cuts import cut_bound
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.attempt import Context, Solution
from pebblemotion.solvers.exact.sat.formula import Formula, StepModel
from pebblemotion.solvers.options import Options


def attempt(problem: Problem, context: Context) -> Solution:
    return context.memo(_LeastMakespan).attempt(context)


class _LeastMakespan:
    def __init__(self, problem: Problem, options: Options) -> None:
        self._problem = problem
        self._steps = cut_bound(problem.graph, problem.start, problem.goals, problem.step.following)
        self._formula: Formula | None = None

    def attempt(self, context: Context) -> Solution:
        problem, limits, end = self._problem, context.limits, context.limits.work + context.work
        self._steps = max(self._steps, int(context.least_cost[0]))
        while self._steps < context.cost[0]:
            context.prove(self._steps)
            model = context.memo(StepModel)
            self._formula = self._formula or model.formula(problem, self._steps, limits, end)
            if self._formula and (moves := self._formula.solve(limits, end)) is not None:
                return Solution.joined(problem, [moves], limits)._replace(optimal=True)
            self._steps, self._formula = self._steps + 1, None
        return context.best._replace(optimal=True)
