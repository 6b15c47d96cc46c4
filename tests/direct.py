"""Running solvers with no others behind them, so that no fallback hides their failure."""

from dataclasses import replace
from functools import cache

import pytest

import pebblemotion as pm
from pebblemotion.engine import run
from pebblemotion.engine.catalogue import SOLVER_NAMED
from pebblemotion.limits import Limits
from pebblemotion.solvers.attempt import Solution
from pebblemotion.solvers.costs import cost_of, least_cost
from pebblemotion.solvers.options import Options


def solve_with(solvers, instance, **options):
    """`pm.solve` with only these solvers, given by name or whole, and always worth an attempt.

    Parts, and what a solver leaves to others, keep the whole list.
    """
    solvers = [solvers] if isinstance(solvers, str) else solvers
    chosen = [
        replace(SOLVER_NAMED[each], when=lambda _: True, cap=None)
        if isinstance(each, str)
        else each
        for each in solvers
    ]
    usual, lists = run.solvers_for, [chosen]

    def solvers_for(features, objective, options):
        if not lists:
            return usual(features, objective, options)
        return [each for each in lists.pop() if features in each.supports]

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(run, "solvers_for", solvers_for)
        return pm.solve(instance, **options)


class Bench:
    """The context of one prover, whose incumbent is said to cost `ceiling`.

    The engine would cut a false bound down to its incumbent's cost. Here `bounds` keeps them all.
    """

    def __init__(self, problem, ceiling, work):
        self.problem, self.work, self.limits = problem, work, Limits()
        self.cost, self.least_cost = (ceiling,), least_cost(problem)
        self.best, self.bounds, self.number = Solution(None), [], 1
        self.prove = self.bounds.append
        self.memo = cache(lambda make: make(problem, Options()))

    def attempt(self, name):
        """The cost of the solver's verified plan, or the ceiling if it finds none better."""
        moves = SOLVER_NAMED[name].attempt(self.problem, self).moves
        if moves is None:
            return self.cost[0]
        assert self.problem.goals.are_met(self.problem.after(moves))
        self.moves = moves
        return cost_of(self.problem, moves)[0]
