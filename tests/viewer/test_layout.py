import itertools
import random

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

import boards
import pebblemotion as pm
from pebblemotion.viewer.layout import lay_out


def closest_pair(points):
    gaps = np.abs(points[:, None] - points)
    return gaps[np.triu_indices(len(points), 1)].min()


def cross(a, b, c, d):
    def side(origin, towards, point):
        return ((towards - origin).conjugate() * (point - origin)).imag

    return side(a, b, c) * side(a, b, d) < -1e-9 and side(c, d, a) * side(c, d, b) < -1e-9


@settings(max_examples=30)
@given(boards.randoms)
def test_a_forest_has_no_overlap_and_no_crossing(rng):
    trees = [boards.sparse_graph(rng, rng.randint(4, 25), 0, rng.randint(1, 3)) for _ in range(2)]
    forest = nx.disjoint_union_all([*trees, nx.path_graph(rng.randint(1, 40))])
    points = lay_out(pm.Board(forest)).points
    assert closest_pair(points) >= 1
    segments = points[np.array(forest.edges)].tolist()
    assert not any(cross(*one, *other) for one, other in itertools.combinations(segments, 2))


@pytest.mark.parametrize("tree", [nx.star_graph(100), nx.balanced_tree(3, 5)])
def test_a_wide_tree_is_drawn_in_rings(tree):
    layout = lay_out(pm.Board(tree))
    assert closest_pair(layout.points) >= 1
    assert layout.extent.real == pytest.approx(layout.extent.imag, rel=0.05)


def test_a_lattice_without_positions_is_drawn_flat():
    graph = boards.shuffled(random.Random(0), nx.grid_2d_graph(9, 7))
    points = lay_out(pm.Board(graph)).points
    one, other = points[np.array(graph.edges).T]
    assert 1 <= closest_pair(points) <= np.abs(one - other).max() < 1.6


def test_cells_are_recognised_by_their_names_or_positions():
    graph = nx.grid_2d_graph(3, 2)
    graph.remove_node((1, 1))
    positions = {(x, y): (7 + x / 10, y / 10) for x, y in graph}
    for board in (pm.Board(graph), pm.Board(graph, positions=positions)):
        assert lay_out(board).floor.tolist() == [[True, True, True], [True, False, True]]


def test_a_grid_that_lacks_an_edge_is_drawn_as_a_graph():
    graph = nx.grid_2d_graph(3, 3)
    graph.remove_edge((0, 0), (0, 1))
    assert lay_out(pm.Board(graph)).floor is None


def test_positions_that_all_coincide_are_ignored():
    graph = nx.cycle_graph(5)
    assert closest_pair(lay_out(pm.Board(graph, positions=dict.fromkeys(graph, (0, 0)))).points) > 1
