"""`solver=`: one algorithm alone, or the reason why it does not apply."""

import networkx as nx
import pytest

import pebblemotion as pm
from goal_cases import assert_meets_goals

GRID = pm.generate("grid", 6, pebbles=12)
TREE = pm.generate("tree", 60, pebbles=10)


@pytest.mark.parametrize("name", ["bubble-swap", "roomy-sort", "windows", "peeling", "push-chains"])
@pytest.mark.parametrize("objective", ["moves", "makespan"])
def test_a_solver_runs_alone_for_any_objective(name, objective):
    plan = pm.solve(
        TREE if name != "push-chains" else GRID, objective=objective, solver=name, effort=0.1
    )
    assert {each.solver for each in plan.history} == {name} == set(plan.solvers)


def test_it_is_reached_through_components_pins_and_idle_pebbles():
    graph = nx.disjoint_union(nx.grid_2d_graph(4, 4), nx.grid_2d_graph(4, 4))
    goal = [15, pm.ANYWHERE, 0, 3, 31, 16]
    instance = pm.Instance(graph, [0, 5, 15, 3, 16, 31], goal, pinned=[3])
    plan = pm.solve(instance, solver="bubble-swap")
    assert_meets_goals(instance, plan)
    assert "bubble-swap" in plan.solvers
    assert set(plan.solvers) <= {"bubble-swap", "goal-assignment"}


def test_an_improver_starts_from_the_first_plan():
    instance = pm.generate("grid", 8, pebbles=32)
    first, plan = pm.solve(instance, effort=0), pm.solve(instance, solver="reinsertion")
    assert plan.history[0].cost == first.cost > plan.cost
    assert {each.solver for each in plan.history[1:]} == {"reinsertion"}


def test_a_prover_proves():
    plan = pm.solve(pm.generate("puzzle", 3, walk=30), solver="ida-star")
    assert (plan.optimal, plan.solvers) == (True, ("ida-star",))


@pytest.mark.parametrize(
    ("name", "instance", "options", "reason"),
    [
        ("theta-sort", GRID, {}, "it needs one hole on three paths between two hubs"),
        ("windows", pm.generate("grid", 4), {}, "it needs 8 holes or more on a tree"),
        ("roomy-sort", pm.generate("grid", 6), {}, "it needs about three vertices for each"),
        ("windows", pm.generate("streets", 4, pebbles=5), {}, "it does not support one-way edges"),
        ("peeling", GRID, {"unlabelled": True}, "it does not support unlabelled pebbles"),
        ("lns", GRID, {}, 'it aims at "makespan" or "sum-of-costs" or "seconds", and the '),
        ("ida-star", GRID, {}, "it needs exactly one hole"),
        ("laps", GRID, {}, "it needs a one-way edge"),
    ],
)
def test_a_solver_that_does_not_apply_is_refused_with_the_reason(name, instance, options, reason):
    with pytest.raises(pm.InputError, match=f'the solver "{name}" does not apply: {reason}'):
        pm.solve(instance, solver=name, **options)


def test_an_unknown_name_gets_the_known_ones():
    with pytest.raises(pm.InputError, match=r"unknown solver 'peel'; use .* peeling, "):
        pm.solve(GRID, solver="peel")


def test_an_unsolvable_instance_is_still_called_so():
    with pytest.raises(pm.Unsolvable):
        pm.solve(pm.Instance([(0, 1), (1, 2)], [0, 1], [1, 0]), solver="peeling")


def test_a_refusal_says_when_it_is_about_a_part():
    graph = nx.disjoint_union(nx.grid_2d_graph(3, 3), nx.path_graph(3))
    with pytest.raises(pm.InputError, match=r'needs a hub.* in each part that "components" leaves'):
        pm.solve(pm.Instance(graph, [0, 9], [8, 11]), solver="peeling")
