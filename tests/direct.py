"""Running solvers with no others behind them, so that no fallback hides their failure."""

from dataclasses import replace

import pytest

import pebblemotion as pm
from pebblemotion.engine import run
from pebblemotion.engine.catalogue import SOLVER_NAMED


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
