import random

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment

import naive
import pebblemotion as pm
from boards import random_instance, sparse_graph
from pebblemotion.solvers.construct.special import unlabelled


def cheapest_flow(graph, instance):
    network = nx.DiGraph(graph)
    nx.set_edge_attributes(network, 1, "weight")
    start, goal = set(instance.start.values()), set(instance.goal.values())
    nx.set_node_attributes(network, {v: (v in goal) - (v in start) for v in graph}, "demand")
    return nx.min_cost_flow_cost(network)


def solved(graph, instance, method="auto"):
    plan = pm.solve(instance, method, unlabelled=True)
    end = naive.replay(graph, instance.start.values(), [move[1:] for move in plan])
    assert set(end) == set(instance.goal.values())
    return plan


@pytest.mark.parametrize("method", ["auto", "bounded", "optimal"])
def test_the_fewest_moves_by_search(method):
    rng = random.Random(0)
    for _ in range(20):
        graph = sparse_graph(rng, 7, rng.randint(0, 3))
        instance = random_instance(rng, graph, rng.randint(0, 4))
        distance = naive.reachable(graph, instance.start.values())
        goal = set(instance.goal.values())
        plan = solved(graph, instance, method)
        assert len(plan) == min(d for state, d in distance.items() if set(state) == goal)
        assert plan.optimal


def test_the_fewest_moves_on_larger_boards():
    rng = random.Random(0)
    for _ in range(30):
        graph = sparse_graph(rng, 60, rng.choice([0, 5, 60]), 2)
        instance = random_instance(rng, graph, rng.randint(1, len(graph)))
        plan = solved(graph, instance)
        assert len(plan) == plan.lower_bound == cheapest_flow(graph, instance)


@pytest.mark.parametrize("piece", [nx.path_graph(4), nx.cycle_graph(4)])
def test_pebbles_stay_in_their_components(piece):
    graph = nx.disjoint_union_all([piece, piece, nx.empty_graph(1)])
    assert len(solved(graph, pm.Instance(graph, [0, 5, 8], [6, 8, 2]))) == 3


def test_with_its_work_spent_the_flow_keeps_its_bounds(monkeypatch):
    monkeypatch.setattr(unlabelled, "_FLOW_STEPS", 0)
    monkeypatch.setattr(unlabelled, "_FEWEST_ROUNDS", 1)
    graph = nx.grid_2d_graph(20, 20)
    instance = random_instance(random.Random(0), graph, 150)
    plan = solved(graph, instance)
    assert plan.lower_bound < cheapest_flow(graph, instance) <= len(plan) <= 150 * 38
    assert solved(graph, instance, "optimal").optimal


@pytest.mark.parametrize("spare", ["pebbles", "goals"])
def test_the_fewest_moves_with_some_to_spare(spare):
    rng = random.Random(3)
    for _ in range(25):
        graph = sparse_graph(rng, 40, rng.choice([0, 8]))
        few, many = (rng.sample(list(graph), count) for count in (rng.randint(1, 15), 18))
        distance = dict(nx.all_pairs_shortest_path_length(graph))
        costs = np.array([[distance[one][other] for other in many] for one in few])
        if spare == "pebbles":
            instance = pm.Instance(graph, many, few + [pm.ANYWHERE] * (len(many) - len(few)))
        else:
            instance = pm.Instance(graph, few, [pm.AnyOf(many)] * len(few))
        plan = pm.solve(instance, unlabelled=True)
        end = set(naive.replay(graph, instance.start.values(), [move[1:] for move in plan]))
        assert set(few) <= end if spare == "pebbles" else end <= set(many)
        assert len(plan) == costs[linear_sum_assignment(costs)].sum()
        assert plan.optimal


def test_spare_pebbles_do_not_help_another_component():
    graph, start = nx.Graph([(0, 1), (1, 2), (3, 4)]), [0, 1, 3]
    verdict = pm.decide(pm.Instance(graph, start, [3, 4, pm.ANYWHERE]), unlabelled=True)
    assert "holds 1 pebble but 2 goals" in verdict.reason
    assert len(pm.solve(pm.Instance(graph, start, [4, 2, pm.ANYWHERE]), unlabelled=True)) == 2
