import random

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import boards
from pebblemotion.arrays import as_array
from pebblemotion.distances import sizes
from pebblemotion.distances.goal_rows import GoalDistances
from pebblemotion.model.board_structure import BoardStructure


def known_and_true(graph, goal, entries):
    """Pairs of what `GoalDistances` says and the distance, given a table of at most `entries`."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sizes, "MAX_OPTIONAL_ENTRIES", entries)
        known = GoalDistances(BoardStructure(boards.compiled(graph)), as_array(goal))
    assert bool(known.work) == bool(entries)
    pairs = [
        (known.distance(pebble, vertex), distance)
        for pebble, target in enumerate(goal)
        for vertex, distance in nx.shortest_path_length(graph, target).items()
    ]
    return np.array(pairs).T


@settings(max_examples=30)
@given(boards.randoms, st.sampled_from([(0, 0), (0, 10**6), (12, 10**6)]))
def test_distances_are_exact_with_a_table_or_on_a_tree(rng, case):
    extra_edges, entries = case
    graph = boards.sparse_graph(rng, 20, extra_edges, 3)
    assert np.array_equal(*known_and_true(graph, rng.sample(list(graph), 3), entries))


@pytest.mark.parametrize("seed", range(10))
def test_landmarks_are_never_too_high_and_seldom_much_too_low(seed):
    rng = random.Random(seed)
    graph = boards.sparse_graph(rng, 30, 12, 3)
    known, true = known_and_true(graph, rng.sample(list(graph), 10), 0)
    assert (known <= true).all()
    assert known.sum() >= 0.8 * true.sum()


def test_landmarks_are_exact_on_an_open_grid():
    graph = nx.convert_node_labels_to_integers(nx.grid_2d_graph(9, 12))
    assert np.array_equal(*known_and_true(graph, [0, 17, 50, 100], 0))
