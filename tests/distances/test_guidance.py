import networkx as nx
import numpy as np

import boards
from pebblemotion.arrays import as_array, ints
from pebblemotion.distances.guidance import Guidance
from pebblemotion.distances.table_builder import Weights, build_table
from pebblemotion.limits import Limits


def guided_costs(route, oncoming, crowding, start, goal):
    """On a ring of 8 after `route`, the cost from `start` to `goal`, where an edge was 8."""
    graph = boards.compiled(nx.cycle_graph(8))
    guidance = Guidance(graph, ints(16, 8), oncoming, crowding)
    guidance.route(*route)
    assert np.array_equal(as_array(guidance.outward)[graph.reverse_arcs()], guidance.inward)
    weights = Weights(guidance.outward, guidance.inward, 8)
    return build_table(graph, as_array([goal]), weights, Limits()).cost(0, start)


def test_a_route_makes_only_the_way_against_it_dearer():
    assert guided_costs((0, 3), 2, 0, 0, 3) == 3 * 8
    assert guided_costs((0, 3), 2, 0, 3, 0) == 3 * (8 + 2)


def test_a_route_makes_its_vertices_dearer_from_either_side():
    assert guided_costs((0, 3), 0, 3, 0, 1) == guided_costs((0, 3), 0, 3, 2, 1) == 8 + 3


def test_heavy_oncoming_traffic_sends_a_pebble_the_long_way_round():
    assert guided_costs((0, 3), 1e9, 0, 3, 0) == 5 * 8
