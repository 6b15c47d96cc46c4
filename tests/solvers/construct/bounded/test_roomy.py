import itertools
import math
import random

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import naive
import pebblemotion as pm
from boards import random_instance, randoms, shuffled, sparse_graph, state_on, subtree
from pebblemotion.arrays import as_array
from pebblemotion.solvers.construct.bounded.isthmus import sort_across_isthmus
from pebblemotion.solvers.construct.bounded.rivet import sort_at_rivet
from pebblemotion.solvers.construct.bounded.roomy import RoomySort, solve_roomy
from pebblemotion.solvers.construct.bounded.window_sizes import most_sortable
from pebblemotion.solvers.construct.bounded.workspace import Workspace
from pebblemotion.structure.bfs import bfs_from
from solvers.construct.bounded.direct import roomy_length, tree_bound


def spider(*legs):
    graph = nx.empty_graph(1)
    for leg in legs:
        nx.add_path(graph, [0, *range(len(graph), len(graph) + leg)])
    return graph


def dumbbell(length, small, large):
    """A path 0..length-1 with two legs at each end, of `small` and of `large` vertices in all."""
    graph = nx.path_graph(length)
    for hub, size in ((0, small), (length - 1, large)):
        for leg in (size // 2, size - size // 2):
            nx.add_path(graph, [hub, *range(len(graph), len(graph) + leg)])
    return graph


def run_sort(graph, root, start, goal, sort, colour=lambda pebble: pebble):
    """Runs `sort` on the whole tree and replays it. Returns the moves, or None if it declined."""
    state = state_on(graph, start)
    colours = {pebble: colour(pebble) for pebble in range(len(start))}
    coloured_goal = {vertex: colours[pebble] for pebble, vertex in enumerate(goal)}
    done = sort(Workspace(state), subtree(graph, root), colours, coloured_goal)
    moves = state.log.take().tolist()
    if not done:
        assert moves == []
        return None
    ends = naive.replay(graph, start, moves)
    assert {vertex: colours[pebble] for pebble, vertex in enumerate(ends)} == coloured_goal
    return moves


@pytest.mark.parametrize("count", [2, 3, 4, 5])
def test_the_tightest_rivets_reach_every_order(count):
    for siding in range(1, count):
        graph = spider(count - 1, count - siding, siding)
        for goal in itertools.permutations(range(count)):
            assert run_sort(graph, 0, range(count), goal, sort_at_rivet) is not None


@pytest.mark.parametrize("count", [6, 7, 10, 13, 32, 33])
@pytest.mark.parametrize("colours", [2, 99], ids=["partition", "sort"])
def test_rivets_at_odd_and_even_sizes(count, colours):
    rng = random.Random(count)
    for siding in (1, 2, count // 2):
        graph = spider(count, count - siding, siding)
        start, goal = (rng.sample(list(graph), count) for _ in range(2))
        moves = run_sort(graph, 0, start, goal, sort_at_rivet, lambda pebble: pebble % colours)
        assert len(moves) <= 3 * count**2 * (1 + math.log2(count))


def test_a_hub_without_room_is_no_rivet():
    assert run_sort(spider(9, 2, 2), 0, range(5), range(1, 6), sort_at_rivet) is None


@pytest.mark.parametrize(("small", "large"), [(2, 2), (2, 3), (3, 3), (4, 7), (8, 8), (13, 14)])
@pytest.mark.parametrize("colours", [2, 99], ids=["partition", "sort"])
def test_across_an_isthmus_at_every_load(small, large, colours):
    rng, graph = random.Random(large), dumbbell(large + 1, small, large)

    def sort(workspace, tree, *rest):
        return sort_across_isthmus(workspace, tree, (0, large), *rest)

    for count in range(large + 1, small + large + 1):
        for _ in range(5):
            start, goal = (rng.sample(list(graph), count) for _ in range(2))
            moves = run_sort(graph, 1, start, goal, sort, lambda pebble: pebble % colours)
            assert (moves is None) == (count == small + large)


def solved_roomy(graph, start, goal):
    state = state_on(graph, start)
    hub = max(graph, key=graph.degree)
    assert solve_roomy(state, as_array(goal), bfs_from(state.graph, hub), len(graph))
    moves = state.log.take().tolist()
    assert naive.replay(graph, start, moves) == list(goal)
    return moves


def test_every_small_tree_with_three_vertices_a_pebble():
    rng = random.Random(0)
    for size in (6, 7, 8, 9, 10, 12):
        for tree in nx.nonisomorphic_trees(size):
            if size // 3 + naive.longest_isthmus(tree) < size:
                solved_roomy(
                    shuffled(rng, tree), *(rng.sample(range(size), size // 3) for _ in range(2))
                )


@given(randoms, st.integers(4, 12), st.integers(1, 25))
def test_roomy_trees_within_their_bound(rng, size, stretch):
    tree = sparse_graph(rng, size, 0, stretch)
    count = min(len(tree) // 3, len(tree) - naive.longest_isthmus(tree) - 1)
    moves = solved_roomy(tree, *(rng.sample(list(tree), count) for _ in range(2)))
    assert len(moves) <= 6 * (count * nx.diameter(tree) + count**2 * math.log2(count))


@pytest.mark.parametrize("count", [8, 33, 128])
@pytest.mark.parametrize("shape", ["rivet", "isthmus"])
def test_two_pebbles_are_exchanged_in_moves_linear_in_n_and_d(count, shape):
    end = count // 2 + 1
    tree = spider(count, 2 * count, 1) if shape == "rivet" else dumbbell(2 * count, end, end)
    rng, diameter = random.Random(count), nx.diameter(tree, usebounds=True)
    for _ in range(4):
        start = rng.sample(list(tree), count)
        moves = solved_roomy(tree, start, [start[1], start[0], *start[2:]])
        assert len(moves) <= 4 * count * diameter


@pytest.mark.parametrize("holes", [12, 13, 20, 31])
def test_a_window_anywhere_on_a_long_cycle_is_sorted_by_shifting(holes):
    graph = nx.cycle_graph(90)
    graph.add_edge(0, 90)
    rng, count = random.Random(holes), most_sortable(holes, has_cycle=True)
    for first in range(0, 90, 7):
        window = [vertex % 90 for vertex in range(first, first + count + holes)]
        outside = [vertex for vertex in graph if vertex not in window]
        start, goal = (rng.sample(window, count) for _ in range(2))
        state = state_on(graph, start + outside)
        roomy = RoomySort(state)
        tree = subtree(graph.subgraph(window), window[0])
        assert roomy.sort(tree, dict(enumerate(goal)), dict(zip(goal, goal, strict=True)))
        roomy.cycle_shift.rest()
        assert naive.replay(graph, start + outside, state.log.take().tolist()) == goal + outside


def test_a_crowded_board_is_declined_untouched():
    graph = nx.convert_node_labels_to_integers(nx.grid_graph([4, 4]))
    instance = random_instance(random.Random(0), graph, 14)
    state = state_on(graph, instance.start_indices)
    assert not solve_roomy(state, instance.goal_indices, bfs_from(state.graph, 5), 16)
    assert state.log.size == 0


@pytest.mark.parametrize("occupied", [False, True], ids=["hole", "pebble"])
def test_a_window_that_is_a_path_borrows_the_third_neighbour_of_its_hub(occupied):
    """No pebbles pass each other on a path, so the leaf outside the window has to be used."""
    graph = spider(8, 8, 1)
    leaf = len(graph) - 1
    start, goal, outside = [1, 2, 3, 4], [4, 3, 2, 1], [leaf] * occupied
    state = state_on(graph, start + outside)
    window = subtree(graph.subgraph(range(leaf)), 0)
    assert RoomySort(state).sort(window, dict(enumerate(goal)), dict(zip(goal, goal, strict=True)))
    moves = state.log.take().tolist()
    assert [0, leaf] in moves
    assert naive.replay(graph, start + outside, moves) == goal + outside


@pytest.mark.parametrize("n", [8, 32, 128])
def test_the_tee_is_reversed_within_theorem_7(n):
    assert roomy_length(pm.generate("tee", n)) <= 2.5 * tree_bound(n, 2 * n, n)


@pytest.mark.parametrize("n", [2, 3, 4, 5])
def test_the_deepest_pebble_of_the_tee_needs_quadratically_many_moves(n):
    """Remark 1: N(N - 2)/8 moves for N vertices, here before that pebble even reaches the hub."""
    instance = pm.generate("tee", n)
    size, hub = len(instance.board), int(instance.board.graph.degrees().argmax())
    plan = pm.solve(instance, "optimal")
    deepest, moves = int(instance.start_indices[0]), 0
    for source, target in plan.moves.tolist():
        moves += 1
        deepest = target if source == deepest else deepest
        if deepest == hub:
            break
    assert deepest == hub
    assert moves >= size * (size - 2) / 8
