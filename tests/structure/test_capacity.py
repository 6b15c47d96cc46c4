import math

import networkx as nx
import pytest

import boards
import naive
from pebblemotion.structure.blocks import Blocks
from pebblemotion.structure.capacity import capacities

SMALL = [graph for graph in nx.graph_atlas_g()[1:53] if nx.is_connected(graph)]


def theta(*inner):
    graph = nx.empty_graph(2)
    for count in inner:
        nx.add_path(graph, [0, *range(len(graph), len(graph) + count), 1])
    return graph


def is_feasible(graph, pebbles):
    return len(naive.reachable(graph, range(pebbles))) == math.perm(len(graph), pebbles)


@pytest.mark.parametrize(
    "graph", [*SMALL, theta(1, 2, 2), theta(1, 1, 3), theta(0, 1, 4), nx.barbell_graph(3, 1)]
)
def test_capacity_is_the_most_pebbles_that_reach_every_arrangement(graph):
    (most,) = capacities(Blocks(boards.compiled(graph)))
    assert is_feasible(graph, most)
    assert most == len(graph) or not is_feasible(graph, most + 1)
