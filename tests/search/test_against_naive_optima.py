import pytest

import pebblemotion as pm
from direct import solve_with
from naive_optima import random_case
from pebblemotion.problem.kinds import Objective, StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.solvability import by_search
from pebblemotion.solvability.undecided import Undecided
from pebblemotion.solvers.costs import cost_of


def posed(case, objective="moves"):
    step = StepRule(case.following, case.rotation)
    return Problem.of(case.instance(), step, Objective(objective), bool(case.filled))


def cost(case, solvers, objective, **options):
    plan = solve_with(solvers, case.instance(), objective=objective, **case.options(), **options)
    return cost_of(posed(case, objective), plan.moves)[0]


def test_the_verdict_of_the_search_is_exact():
    kinds = set()
    for case in map(random_case, range(100)):
        verdict = by_search.verdict(posed(case), Undecided("too large"))
        assert bool(verdict) == (case.optimum("moves") is not None)
        kinds.add(verdict.kind)
    assert kinds == {None, "search"}


@pytest.mark.parametrize(
    ("objective", "solvers", "method"),
    [
        ("moves", ["a-star"], "auto"),
        ("distance", ["a-star"], "auto"),
        ("distance", ["weighted-a-star", "a-star"], "optimal"),
        ("makespan", ["operator-decomposition"], "auto"),
        ("makespan", ["weighted-a-star", "operator-decomposition"], "auto"),
        ("sum-of-costs", ["operator-decomposition"], "auto"),
        ("sum-of-costs", ["weighted-a-star", "operator-decomposition"], "optimal"),
    ],
)
def test_each_search_finds_the_optimum(objective, solvers, method):
    # With no effort, a proof has the first plan to beat.
    options = {"method": method, "effort": int(method == "auto")}
    for seed in range(60):
        case = random_case(f"{seed} {solvers}", unlabelled=False if objective == "moves" else None)
        if best := case.optimum(objective):
            assert cost(case, solvers, objective, **options) == best, seed


def test_the_last_resort_finds_a_plan():
    for case in map(random_case, range(40)):
        if fewest := case.optimum("moves"):
            assert cost(case, "weighted-a-star", "moves") >= fewest


@pytest.mark.parametrize("objective", ["moves", "distance", "makespan", "sum-of-costs"])
@pytest.mark.parametrize("method", ["auto", "optimal"])
def test_small_instances_get_the_optimum(objective, method):
    for seed in range(20):
        case = random_case(f"{seed} {objective} {method}")
        if (best := case.optimum(objective)) is None:
            with pytest.raises(pm.Unsolvable):
                pm.solve(case.instance(), method, objective, **case.options())
        else:
            plan = pm.solve(case.instance(), method, objective, **case.options())
            assert cost_of(posed(case, objective), plan.moves)[0] == best, seed


def test_the_flow_finds_the_least_makespan():
    solvers = ["weighted-a-star", "time-expanded-flow"]
    for seed in range(60):
        case = random_case(seed, unlabelled=True, plain=True)
        if best := case.optimum("makespan"):
            assert cost(case, "tswap", "makespan") >= best
            if case.following:
                assert cost(case, solvers, "makespan") == best, seed
                assert cost(case, solvers, "makespan", method="optimal", effort=0) == best, seed
