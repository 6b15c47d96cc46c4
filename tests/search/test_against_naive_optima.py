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
    rules = StepRule(case.following, case.rotation)
    return Problem.of(case.instance(), rules, Objective(objective), bool(case.filled))


def cost(case, modules, objective):
    plan = solve_with(modules, case.instance(), objective=objective, **case.options())
    return cost_of(posed(case, objective), plan.moves)[0]


def test_the_verdict_of_the_search_is_exact():
    kinds = set()
    for case in map(random_case, range(100)):
        verdict = by_search.verdict(posed(case), Undecided("too large"))
        assert bool(verdict) == (case.optimum("moves") is not None)
        kinds.add(verdict.kind)
    assert kinds == {None, "search"}


@pytest.mark.parametrize(
    ("objective", "modules"),
    [
        ("moves", ["optimal.astar_when_small"]),
        ("distance", ["optimal.astar_when_small"]),
        ("distance", ["optimal.any_rule_search"]),
        ("makespan", ["optimal.timed_when_small"]),
        ("makespan", ["optimal.weighted_astar", "optimal.timed_briefly"]),
        ("sum-of-costs", ["optimal.timed_when_small"]),
        ("sum-of-costs", ["optimal.timed_search"]),
    ],
)
def test_each_search_finds_the_optimum(objective, modules):
    for seed in range(60):
        case = random_case(f"{seed} {modules}", unlabelled=False if objective == "moves" else None)
        if (objective != "moves" or posed(case).features) and (best := case.optimum(objective)):
            assert cost(case, modules, objective) == best, seed


def test_the_last_resort_finds_a_plan():
    for case in map(random_case, range(40)):
        if fewest := case.optimum("moves"):
            assert cost(case, "optimal.weighted_astar", "moves") >= fewest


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
    rows = ["optimal.weighted_astar", "unlabelled_steps.by_flow"]
    for seed in range(60):
        case = random_case(seed, unlabelled=True, plain=True)
        if best := case.optimum("makespan"):
            assert cost(case, "unlabelled_steps.by_tswap", "makespan") >= best
            if case.following:
                assert cost(case, rows, "makespan") == best, seed
                assert cost(case, "optimal.unlabelled_makespan", "makespan") == best, seed
