import random

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import naive
import pebblemotion as pm
from boards import feasible_instance, most_pebbles, random_instance, randoms, sparse_graph

methods = pytest.mark.parametrize("method", ["auto", "bounded"])


@methods
@given(randoms, st.integers(4, 14), st.integers(1, 5))
def test_random_trees(method, rng, size, stretch):
    instance = feasible_instance(rng, sparse_graph(rng, size, 0, stretch))
    naive.assert_solves(instance, pm.solve(instance, method))


@methods
@settings(max_examples=200)
@given(randoms, st.integers(4, 14), st.integers(1, 12), st.integers(1, 5))
def test_random_graphs(method, rng, size, extra_edges, stretch):
    instance = feasible_instance(rng, sparse_graph(rng, size, extra_edges, stretch))
    naive.assert_solves(instance, pm.solve(instance, method))


def test_components_are_solved_on_their_own():
    graph = nx.disjoint_union_all([nx.star_graph(3), nx.cycle_graph(5), nx.path_graph(3)])
    graph.add_node(12)
    instance = pm.Instance(graph, [1, 2, 4, 5, 6, 9, 12], [2, 1, 6, 8, 4, 11, 12])
    naive.assert_solves(instance, pm.solve(instance))


def test_a_board_too_large_for_16_bit_indices():
    board = pm.Board.from_grid(np.ones((200, 200)))
    instance = pm.Instance(board, [(199, 199), (0, 199)], [(0, 199), (199, 199)])
    plan = pm.solve(instance)
    assert plan.moves.dtype == np.int32
    naive.assert_solves(instance, plan)


@pytest.fixture
def crowded():
    graph = nx.grid_2d_graph(12, 12)
    return random_instance(random.Random(0), graph, most_pebbles(graph))


@methods
def test_the_same_seed_gives_the_same_plan(crowded, method):
    assert np.array_equal(pm.solve(crowded, method).moves, pm.solve(crowded, method).moves)


def test_the_move_limit_is_exact(crowded):
    length = len(pm.solve(crowded, "bounded"))
    assert len(pm.solve(crowded, "bounded", max_moves=length)) == length
    with pytest.raises(pm.LimitReached, match="moves"):
        pm.solve(crowded, "bounded", max_moves=length - 1)


@methods
def test_the_time_limit_ends_the_work(crowded, method):
    with pytest.raises(pm.LimitReached, match="time limit"):
        pm.solve(crowded, method, time_limit=1e-9)


@pytest.mark.parametrize(
    ("options", "culprit"),
    [({"method": "fast"}, "fast"), ({"time_limit": -1}, "-1"), ({"max_moves": -2}, "-2")],
)
def test_bad_options_are_named(crowded, options, culprit):
    with pytest.raises(pm.InputError, match=culprit):
        pm.solve(crowded, **options)


@pytest.mark.parametrize("theta", [4, 8])
def test_theta_must_be_from_the_isthmus_to_below_the_holes(theta):
    instance = pm.Instance(nx.barbell_graph(4, 3), [0, 1, 2], [10, 9, 8])
    for allowed in (5, 7):
        naive.assert_solves(instance, pm.solve(instance, "bounded", theta=allowed))
    with pytest.raises(pm.InputError, match=rf"from 5 .* to 7 .* not {theta}"):
        pm.solve(instance, "bounded", theta=theta)
