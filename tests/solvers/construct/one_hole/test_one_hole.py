import random

import networkx as nx
import numpy as np
import pytest

import naive
from boards import compiled, shuffled, sparse_graph, state_on
from exhaustive import connected_graphs, theta, walked
from pebblemotion.arrays import as_array
from pebblemotion.limits import Limits
from pebblemotion.solvers.construct.one_hole import conjugate
from pebblemotion.solvers.construct.one_hole.sort import solve_one_hole, sort_by_three_cycles
from pebblemotion.solvers.construct.one_hole.three_cycle import three_cycle


def moves_for(graph, start, goal):
    state = state_on(graph, start)
    solve_one_hole(state, as_array(goal))
    moves = state.log.take().tolist()
    assert naive.replay(graph, start, moves) == list(goal)
    return moves


def solve_a_walk(rng, graph):
    graph = shuffled(rng, graph)
    instance = walked(rng, graph, len(graph) - 1, 40 * len(graph))
    return moves_for(graph, instance.start_indices.tolist(), instance.goal_indices.tolist())


def square(side):
    return nx.convert_node_labels_to_integers(nx.grid_2d_graph(side, side))


@pytest.fixture(params=["searched", "constructed"])
def either_turn(request, monkeypatch):
    if request.param == "constructed":
        monkeypatch.setattr(conjugate, "_BUDGET", 0)


def test_three_cycles_sort_every_block_of_six_vertices(either_turn):
    rng = random.Random(0)
    for graph in connected_graphs([6]):
        if nx.is_biconnected(graph) and graph.number_of_edges() > 6:
            start = rng.sample(range(6), 5)
            goal = rng.choice([g for g in naive.reachable(graph, start) if set(g) == set(start)])
            moves = sort_by_three_cycles(compiled(graph), as_array(start), as_array(goal), Limits())
            assert naive.replay(graph, start, moves.tolist()) == list(goal)


@pytest.mark.parametrize(
    "graph",
    [
        *(theta(*inner) for inner in [(0, 1, 7), (0, 4, 4), (1, 1, 6), (1, 2, 5), (2, 2, 3)]),
        theta(9, 9, 9),
        theta(1, 2, 2, 2),
        nx.petersen_graph(),
        nx.ladder_graph(9),
        nx.wheel_graph(10),
        nx.complete_bipartite_graph(2, 8),
    ],
)
def test_awkward_blocks(graph, either_turn):
    rng = random.Random(0)
    for _ in range(2):
        solve_a_walk(rng, graph)


def test_random_blocks(either_turn):
    rng = random.Random(0)
    for _ in range(20):
        graph = sparse_graph(rng, 12, rng.randint(4, 9), rng.randint(1, 3))
        block = graph.subgraph(max(nx.biconnected_components(graph), key=len))
        if block.number_of_edges() > len(block):
            solve_a_walk(rng, block)


def test_a_three_cycle_is_found_from_a_theta0():
    """Every shortest cycle of the Petersen graph, with its shortest ear, is a θ0."""
    graph = nx.petersen_graph()
    walk = three_cycle(compiled(graph), 0, 1)
    start = [vertex for vertex in graph if vertex != walk[0]]
    end = naive.replay(graph, start, zip(walk[1:], walk, strict=False))
    assert np.count_nonzero(np.not_equal(start, end)) == 3


def test_few_misplaced_pebbles_cost_the_same_on_any_size_of_board():
    lengths = []
    for side in (12, 40):
        start = list(range(1, side * side))
        turned = {2: 3 * side, 3 * side: side + 2, side + 2: 2}
        lengths.append(len(moves_for(square(side), start, [turned.get(v, v) for v in start])))
    assert lengths[0] == lengths[1]


def test_moves_on_grids_grow_as_n_to_the_power_one_and_a_half():
    lengths = []
    for side in (12, 24):
        start = list(range(1, side * side))
        goal = [start[-2], start[-1], *start[-3::-1]]  # Reversed, and made even.
        lengths.append(len(moves_for(square(side), start, goal)))
    assert lengths[1] / lengths[0] < 4**1.6
