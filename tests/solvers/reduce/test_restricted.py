import random

import networkx as nx
import pytest

import naive
import pebblemotion as pm
from boards import sparse_graph
from exhaustive import walked


@pytest.mark.parametrize("seed", range(16))
def test_a_random_walk_on_hundreds_of_vertices_is_retraced(seed):
    rng = random.Random(seed)
    graph = sparse_graph(rng, 150, rng.choice([0, 3, 20]), rng.choice([1, 2, 4]))
    instance = walked(rng, graph, len(graph) - (1, 2, 3, 5)[seed % 4], 10_000)
    for method in ("auto", "bounded"):
        naive.assert_solves(instance, pm.solve(instance, method, effort=0))


def test_zones_that_are_in_order_are_not_visited():
    graph = nx.path_graph(300)
    graph.add_edges_from((hub, 300 + hub) for hub in range(2, 299, 5))
    start = [vertex for vertex in graph if vertex not in (0, 1, 2)]
    goal = [{3: 302, 302: 3}.get(vertex, vertex) for vertex in start]
    plan = pm.solve(pm.Instance(graph, start, goal), "bounded")
    assert {move.target for move in plan} <= {0, 1, 2, 3, 4, 302}


def test_one_hole_on_a_tree_goes_straight():
    plan = pm.solve(pm.Instance(nx.star_graph(200), range(200), [200, 0, *range(2, 200)]))
    assert len(plan) == 2
    assert plan.optimal
