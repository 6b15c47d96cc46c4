import random

import networkx as nx
import pytest

import naive
import pebblemotion as pm
from boards import random_instance


def weighted_grid(rng, side):
    graph = nx.grid_2d_graph(side, side)
    nx.set_edge_attributes(graph, {edge: rng.choice([0, 1, 1.5, 9]) for edge in graph.edges}, "m")
    return graph


def travelled(graph, plan):
    return sum(graph[source][target]["m"] for _, source, target in plan)


def reinserted(graph, start, goal, **keywords):
    instance = pm.Instance(pm.Board(graph, lengths="m", **keywords), start, goal)
    fewest = pm.solve(instance, effort=0)
    plan = pm.solve(instance, objective="distance", solver="reinsertion", start_from=fewest)
    naive.assert_solves(instance, plan)
    return plan


@pytest.mark.parametrize("seed", range(5))
def test_a_lone_pebble_takes_the_shortest_way_by_length(seed):
    graph = weighted_grid(random.Random(seed), 9)
    plan = reinserted(graph, [(0, 0)], [(8, 7)])
    assert travelled(graph, plan) == nx.shortest_path_length(graph, (0, 0), (8, 7), "m")


@pytest.mark.parametrize(("pebbles", "share"), [(10, 0.6), (40, 0.7), (90, 1)])
def test_a_crowd_travels_less_than_with_the_fewest_moves(pebbles, share):
    rng = random.Random(pebbles)
    graph = weighted_grid(rng, 10)
    plain = random_instance(rng, graph, pebbles)
    plan = reinserted(graph, plain.start, plain.goal)
    assert plan.solvers[-1] == "reinsertion"
    assert travelled(graph, plan) < share * travelled(graph, pm.solve(plain))


def test_a_shorter_way_through_a_group_that_another_holds_is_not_taken():
    graph = nx.Graph([("a", "b", {"m": 1}), ("b", "c", {"m": 1}), ("a", "c", {"m": 9})])
    graph.add_node("e")
    assert travelled(graph, reinserted(graph, ["a", "e"], ["c", "e"])) == 2
    assert travelled(graph, reinserted(graph, ["a", "e"], ["c", "e"], exclusive=[["b", "e"]])) == 9
