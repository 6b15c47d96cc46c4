import random
from functools import partial

import networkx as nx
import pytest

import pebblemotion as pm
import rotating
from boards import random_instance
from direct import solve_with
from pebblemotion.problem.kinds import StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.solvability import rotation
from pebblemotion.solvability.undecided import Undecided
from pebblemotion.solvability.verdicts import verdict_of

COSTS = {
    "moves": len,
    "makespan": lambda plan: plan.schedule().makespan,
    "sum-of-costs": lambda plan: plan.schedule().sum_of_costs,
}


@pytest.mark.parametrize("objective", COSTS)
@pytest.mark.parametrize("idle", [0, 8])
def test_allowing_rotation_costs_little_in_all_and_nothing_from_a_given_plan(objective, idle):
    graph = nx.compose(nx.grid_2d_graph(3, 6), nx.path_graph([(0, 0), "a", "b"]))
    cost, rng, without, allowed = COSTS[objective], random.Random(idle), 0, 0
    for _ in range(6):  # The improvers' luck differs, so that a single plan says little.
        fixed = random_instance(rng, graph, 14)
        goal = dict(fixed.goal) | dict.fromkeys(range(idle), pm.ANYWHERE)
        solve = partial(pm.solve, pm.Instance(graph, fixed.start, goal), objective=objective)
        sliding = solve()
        assert cost(solve(rotation=True, start_from=sliding, effort=0.1)) <= cost(sliding)
        without, allowed = without + cost(sliding), allowed + cost(solve(rotation=True))
    assert allowed <= 1.1 * without


def test_slides_compete_with_sorting_by_rotation():
    instance = pm.generate("maze", 9, loops=3)
    sorting = pm.solve(instance, rotation=True, solver="rotation-sort")
    assert 2 * len(pm.solve(instance, rotation=True)) < len(sorting)


def test_a_plan_that_is_shortest_without_rotation_is_not_called_optimal():
    instance = pm.Instance(nx.wheel_graph(4), [1, 2, 3], [2, 3, 1])
    plan = pm.solve(instance, solver="without-rotation", rotation=True)
    assert (len(plan), plan.optimal) == (4, False)


@pytest.mark.parametrize("seed", range(60))
def test_what_is_claimed_for_sets_of_goals_is_true(seed):
    rng = random.Random(seed)
    while len(graph := rotating.cycles_and_corridors(rng, rng.randint(2, 3), 3)) not in (5, 6):
        pass
    start = rng.sample(list(graph), len(graph) - seed % 2)
    ends = rng.sample(list(graph), len(start)) if seed % 3 else rng.sample(start, len(start))
    allowed = [set(graph) if rng.random() < 0.5 else {end} for end in ends]
    allowed[0] = set(ends[:2])
    goal = [pm.ANYWHERE if len(each) == len(graph) else pm.AnyOf(each) for each in allowed]
    instance = pm.Instance(graph, start, goal)
    is_met = any(
        all(map(set.__contains__, allowed, each)) for each in rotating.reachable(graph, start)
    )
    try:
        found = rotation.verdict(Problem.of(instance, StepRule(rotation=True)), verdict_of)
    except Undecided:
        found = pm.decide(instance, rotation=True)
    else:
        if found:
            solve_with(["without-rotation", "goal-assignment"], instance, rotation=True)
    assert bool(found) == is_met


def test_groups_on_a_full_board_with_a_bridge():
    graph = nx.barbell_graph(12, 0)
    halves = [pm.AnyOf(range(0, 24, 2)), pm.AnyOf(range(1, 24, 2))]
    balanced = pm.Instance(graph, list(graph), [halves[v // 6 % 2] for v in graph])
    assert pm.solve(balanced, rotation=True).rotates
    apart = pm.Instance(graph, list(graph), [halves[v // 12] for v in graph])
    assert pm.decide(apart, rotation=True).kind == "no-hole"
