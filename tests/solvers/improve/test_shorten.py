import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import naive
import pebblemotion as pm
from boards import feasible_instance, randoms, sparse_graph


@settings(max_examples=30)
@given(randoms, st.integers(0, 4))
def test_a_shortened_plan_is_correct_and_no_longer(rng, extra_edges):
    instance = feasible_instance(rng, sparse_graph(rng, 8, extra_edges, 2))
    plan = pm.solve(instance, "bounded")
    shorter = plan.shortened()
    naive.assert_solves(instance, shorter)
    assert len(shorter) <= len(plan)


def test_the_long_way_round_is_found_out():
    instance = pm.Instance(nx.cycle_graph(7), [0], [6])
    plan = pm.Plan(instance, [(vertex, vertex + 1) for vertex in range(6)])
    assert list(plan.shortened()) == [(0, 0, 6)]


def test_shortening_keeps_what_is_known_of_the_plan():
    plan = pm.solve(pm.Instance(nx.star_graph(3), [1, 2], [2, 1]))
    assert (len(plan.shortened()), plan.shortened().optimal) == (6, True)
    plan = pm.solve(pm.Instance(nx.path_graph(3), [0, 1], [2, 1]), unlabelled=True)
    assert plan.shortened().unlabelled


def test_an_illegal_plan_is_not_shortened():
    with pytest.raises(pm.InvalidPlan):
        pm.Plan(pm.Instance(nx.path_graph(3), [0], [2]), [(0, 2)]).shortened()


@pytest.mark.parametrize("options", [{"improve": 1}, {"improve": 1e6, "time_limit": 1}])
def test_improving_shortens_the_first_plan_until_its_time_or_the_limit_is_up(ticking, options):
    instance = pm.generate("comb", 6, length=4, seed=1)
    better = pm.solve(instance, effort=0, **options)
    naive.assert_solves(instance, better)
    assert len(better) < len(pm.solve(instance, effort=0))


def test_replanning_shortens_a_peeling():
    first = pm.solve(pm.generate("comb", 6, length=4, seed=1), solver="peeling", effort=0)
    options = {"solver": "replanning", "start_from": first, "effort": 0.3}
    better = min((pm.solve(first.instance, seed=seed, **options) for seed in range(4)), key=len)
    assert len(better) < len(first)
    assert "replanning" in better.solvers


@pytest.mark.parametrize("unlabelled", [False, True])
def test_improving_stops_at_a_shortest_plan(unlabelled):
    instance = pm.Instance(nx.star_graph(3), [1, 2], [2, 1])
    assert pm.solve(instance, improve=1e6, unlabelled=unlabelled).optimal
