import random

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

import boards
from pebblemotion.arrays import as_array
from pebblemotion.distances.table_builder import Weights, build_table
from pebblemotion.kernels.state import State
from pebblemotion.limits import Limits
from pebblemotion.rules import Rules
from pebblemotion.solvers.stepwise.chains.push_and_swap import PushAndSwap
from pebblemotion.solvers.stepwise.chains.token_swap import finish_by_token_swaps


def grid(side):
    return nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side))


def swaps(graph, pair, others):
    """Whether the swap succeeds. Either way nothing else may change."""
    state = State(Rules(boards.compiled(graph)), as_array([*pair, *others]), Limits())
    swapped = PushAndSwap(state).swap(*pair)
    assert state.positions().tolist() == [*(pair[::-1] if swapped else pair), *others]
    assert swapped or not state.log.size
    return swapped


@settings(max_examples=150)
@given(boards.randoms)
def test_a_swap_exchanges_two_pebbles_or_changes_nothing(rng):
    graph = boards.sparse_graph(rng, rng.randint(4, 9), rng.randrange(4), 2)
    pair = rng.choice(list(graph.edges))
    others = rng.sample(sorted(set(graph) - set(pair)), rng.randint(0, len(graph) - 3))
    assert swaps(graph, pair, others) or others


@pytest.mark.parametrize("seed", range(5))
def test_any_two_neighbours_swap_on_a_grid_with_two_holes(seed):
    rng, graph = random.Random(seed), grid(5)
    for pair in graph.edges:
        assert swaps(graph, pair, rng.sample(sorted(set(graph) - set(pair)), 21))


def test_a_swap_drains_one_branch_across_the_hub_into_another():
    graph = nx.empty_graph(7)
    graph.add_edges_from([(0, 1), (1, 2), (0, 3), (0, 4), (4, 5), (2, 6)])
    assert swaps(graph, (0, 1), [3])


def test_there_is_no_swap_without_a_hub():
    assert not swaps(nx.cycle_graph(6), (0, 1), [])


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("pebbles", [10, 34])
def test_token_swaps_alone_bring_every_pebble_home(seed, pebbles):
    rng, graph = random.Random(seed), boards.compiled(grid(6))
    start, goal = (as_array(rng.sample(range(36), pebbles)) for _ in range(2))
    state = State(Rules(graph), start, Limits())
    finish_by_token_swaps(state, build_table(graph, goal, Weights.plain(graph), Limits()), 0)
    assert np.array_equal(state.positions(), goal)
