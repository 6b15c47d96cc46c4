"""The improvers for moves, each on its own, under every rule."""

from types import SimpleNamespace

import pytest

import pebblemotion as pm
from pebblemotion.limits import Limits
from pebblemotion.problem.kinds import StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.randomness import Random
from pebblemotion.solvability.by_search import any_plan
from pebblemotion.solvers.attempt import Solution
from pebblemotion.solvers.improve import replan, shorten
from wandering import wander


@pytest.mark.parametrize("solver", [replan.SOLVER, shorten.SOLVER], ids=lambda each: each.name)
def test_random_plans_stay_legal_and_get_shorter(solver):
    before = after = 0
    for seed in range(60):
        plan = wander(seed, free=seed % 2)
        if not len(plan):
            continue
        context = SimpleNamespace(
            best=Solution(plan.moves),
            limits=Limits(),
            memo=lambda make, seed=seed: Random(seed),
            solve=lambda rest, options: Solution(any_plan(rest, Limits())),
        )
        for found in solver.run(Problem.of(plan.instance, StepRule(rotation=True)), context):
            pm.verify(plan.instance, pm.Plan(plan.instance, found.moves, rotation=True))
            before, after = before + len(plan), after + len(found.moves)
    assert after < before
