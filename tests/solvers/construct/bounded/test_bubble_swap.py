import random

import networkx as nx
import pytest

import naive
from boards import compiled, random_instance, state_on
from pebblemotion.families import generate
from pebblemotion.solvers.construct.bounded.bubble_swap import BubbleSwap, solve_by_bubble
from pebblemotion.structure.bfs import bfs_from
from solvers.construct.bounded.direct import bubble_swap_length, diameter, network


def test_every_small_board_from_every_hub():
    rng = random.Random(0)
    solved = 0
    for graph in nx.graph_atlas_g()[1:]:
        if not nx.is_connected(graph):
            continue
        holes = naive.longest_isthmus(graph) + 1
        for home in (vertex for vertex in graph if graph.degree(vertex) >= 3):
            instance = random_instance(rng, graph, len(graph) - holes)
            state = state_on(graph, instance.start_indices)
            solve_by_bubble(state, instance.goal_indices, bfs_from(state.graph, home), holes)
            ends = naive.replay(graph, instance.start.values(), state.log.take().tolist())
            assert ends == list(instance.goal.values())
            solved += 1
    assert solved > 4000


@pytest.mark.parametrize(("size", "spacing"), [(40, 2), (160, 2), (120, 6), (120, 20)])
def test_trees_take_moves_linear_in_k_n_and_d(size, spacing):
    """Lemma 18 at a fixed spacing, and the knD arm of Theorem 2 as the spacing grows."""
    instance = generate("caterpillar", size, spacing=spacing)
    n, k = len(instance.start), naive.longest_isthmus(network(instance))
    assert bubble_swap_length(instance, k + 1) <= (k + 8) * n * diameter(instance)


@pytest.mark.parametrize(
    ("family", "size", "cycle_length"),
    [("grid", 6, 4), ("grid", 18, 4), ("cycle", 20, 20), ("cycle", 60, 60)],
)
def test_two_holes_take_moves_linear_in_n_cl_and_d(family, size, cycle_length):
    """Theorem 4."""
    n = len(generate(family, size).board) - 2
    instance = generate(family, size, pebbles=n)
    assert bubble_swap_length(instance, 2) <= 1.5 * n * cycle_length * diameter(instance)


def test_the_ring_chain_meets_theorem_4_only_with_cl_taken_over_edges():
    """Every vertex is on a triangle, but an edge's shortest cycle is a whole ring."""
    ratios = {}
    for ring in (4, 8, 12):
        instance = generate("ring-chain", ring)
        n = len(instance.start)
        assert n == len(instance.board) - 2
        assert min(nx.triangles(network(instance)).values()) > 0
        ratios[ring] = bubble_swap_length(instance, 2) / (n * diameter(instance))
        assert ratios[ring] <= ring
    assert ratios[12] > 2 * ratios[4]


@pytest.mark.parametrize("seed", range(12))
def test_a_target_is_followed_round_a_ring_that_turns(seed):
    """Long rings with few gaps between their hubs, and a chord or a second ring."""
    rng, size = random.Random(seed), 150
    graph = nx.cycle_graph(size)
    gaps = {(first + step) % size for first in rng.sample(range(size), 3) for step in range(6)}
    graph.add_edges_from((hub, len(graph)) for hub in range(0, size, 2) if hub not in gaps)
    one, other = rng.sample(range(size), 2)
    nx.add_path(graph, [one, *range(len(graph), len(graph) + 20 * (seed % 3)), other])
    holes = naive.longest_isthmus(graph) + 1 + seed % 4
    home = rng.choice([vertex for vertex in graph if graph.degree(vertex) >= 3])
    tree = bfs_from(compiled(graph), home)
    start = [home, *tree.order.array()[holes + 1 : len(graph) - 30 * (seed % 2)].tolist()]
    for place in range(len(start) - 1, 0, -19):
        state = state_on(graph, start)
        BubbleSwap(state, tree, holes).swap(start[place])
        ends = naive.replay(graph, start, state.log.take().tolist())
        assert ends == [start[place], *start[1:place], home, *start[place + 1 :]]
