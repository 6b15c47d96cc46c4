import json
import pickle
import random

import networkx as nx
import numpy as np
import pytest

import naive
import pebblemotion as pm
from exhaustive import connected_graphs, theta
from pebblemotion.engine.decide import decide
from pebblemotion.structure.locality import is_scattered


def with_exchange(graph, holes, one, other):
    """A full board but for `holes`, each pebble named after its vertex, and two goals exchanged."""
    board = graph if isinstance(graph, pm.Board) else pm.Board(graph)
    start = {vertex: vertex for vertex in board.vertices if vertex not in holes}
    return pm.Instance(board, start, start | {one: other, other: one})


def test_a_yes_is_true_and_has_no_reason():
    verdict = decide(pm.Instance([], [], []))
    assert verdict
    assert verdict.as_dict() == {
        **dict.fromkeys(["reason", "kind", "holes", "holes_needed"]),
        **{"solvable": True, "pebbles": [], "vertices": []},
    }


def test_pebbles_cannot_pass_on_a_path():
    verdict = decide(with_exchange(nx.path_graph("abcde"), "ce", "b", "d"))
    assert not verdict
    assert (verdict.kind, verdict.vertices) == ("corridor", tuple("abcde"))
    assert verdict.pebbles == ("b", "d")
    assert (verdict.holes, verdict.holes_needed) == (2, 4)
    assert "'b' and 'd' would have to pass each other" in verdict.reason
    assert "rotate" not in verdict.reason


def test_a_corridor_too_long_to_cross():
    verdict = decide(with_exchange(nx.barbell_graph(4, 2), [0, 1, 9], 2, 8))
    assert (verdict.kind, verdict.pebbles, verdict.vertices) == ("corridor", (2,), (3, 4, 5, 6))
    assert "which takes 5 holes" in verdict.reason
    assert "has 3 holes; 5 would make the whole board feasible" in verdict.reason
    assert "With --rotation" in verdict.reason


def test_a_pebble_too_deep_in_a_dead_end():
    verdict = decide(with_exchange(nx.lollipop_graph(4, 4), [0, 1], 2, 7))
    assert (verdict.kind, verdict.pebbles) == ("corridor", (7,))
    assert "can only move between 5 and 7" in verdict.reason


@pytest.mark.parametrize(
    ("graph", "holes", "pair", "kind", "vertices"),
    [
        (nx.Graph([(0, 1), (2, 3)]), [1], (0, 2), "component", {0, 1}),
        (nx.complete_graph(4), [], (0, 2), "no-hole", {0, 1, 2, 3}),
        (nx.cycle_graph(6), [0, 3], (1, 2), "cycle", set(range(6))),
        (nx.cycle_graph(4), [0], (1, 2), "cycle", set(range(4))),
        (nx.tadpole_graph(5, 2), [6], (1, 2), "cycle", set(range(5))),
        (nx.windmill_graph(2, 3), [1], (2, 4), "cut-vertex", {0}),
        (theta(1, 2, 2), [0], (3, 4), "theta0", set(range(7))),
        (theta(1, 1, 3), [0], (3, 4), "parity", set(range(7))),
    ],
)
def test_each_kind_of_obstacle(graph, holes, pair, kind, vertices):
    verdict = decide(with_exchange(graph, holes, *pair))
    assert (verdict.kind, set(verdict.vertices)) == (kind, vertices)
    assert set(pair) & set(verdict.pebbles)
    assert ("pebble moves" in verdict.reason) == bool(nx.cycle_basis(graph))


def test_parity_is_judged_block_by_block():
    graph = nx.compose(theta(1, 1, 1), nx.relabel_nodes(theta(1, 1, 1), lambda vertex: -vertex))
    start = [1, 2, 3, 4, -1, -2, -3, -4]
    assert decide(pm.Instance(graph, start, [2, 1, 3, 4, -2, -1, -3, -4])).kind == "parity"


@pytest.mark.parametrize("shape", [(4, 4), (2, 3), (2, 9), (7, 2), (3, 5), (6, 5)])
def test_rectangular_puzzles_follow_the_classic_rule(shape):
    """Solvable when the permutation of all cells is as odd as the hole's distance."""
    board = pm.Board.from_grid(np.ones(shape))
    rng = random.Random(0)
    cells = list(board.vertices)
    for _ in range(20):
        order = rng.sample(range(len(cells)), len(cells))
        inversions = sum(a > b for index, a in enumerate(order) for b in order[index:])
        verdict = decide(pm.Instance(board, [cells[index] for index in order[1:]], cells[1:]))
        assert verdict.kind == ("parity" if (inversions + sum(cells[order[0]])) % 2 else None)


def test_the_fifteen_puzzle_with_two_tiles_exchanged():
    instance = with_exchange(pm.Board.from_grid(np.ones((4, 4))), [(3, 3)], (1, 3), (2, 3))
    with pytest.raises(pm.Unsolvable, match="parity") as refusal:
        pm.solve(instance)
    verdict = pickle.loads(pickle.dumps(refusal.value)).verdict
    assert verdict.pebbles == ((1, 3), (2, 3))
    assert (len(verdict.vertices), verdict.holes_needed) == (16, 2)


def test_holes_needed_is_the_fewest_that_make_the_board_feasible():
    for graph in connected_graphs(range(2, 6)):
        size = len(graph)
        feasible = next(
            holes
            for holes in range(1, size)
            if len(naive.reachable(graph, range(size - holes)))
            == np.arange(holes + 1, size + 1).prod()
        )
        assert decide(with_exchange(graph, [], 0, 1)).holes_needed == feasible


def test_unlabelled_needs_only_matching_counts():
    graph = nx.Graph([(0, 1), (1, 2), (3, 4)])
    assert decide(pm.Instance(graph, [0, 1, 3], [4, 1, 0]), unlabelled=True)
    verdict = decide(pm.Instance(graph, [0, 1], [0, 4]), unlabelled=True)
    assert (verdict.kind, verdict.pebbles) == ("component", (0, 1))
    assert "2 pebbles but 1 goal" in verdict.reason


def test_a_large_board_numbered_at_random_keeps_its_names():
    vertices = random.Random(0).sample(range(40_000), 40_000)
    edges = [(vertex, vertex + 1) for vertex in range(39_997)] + [(0, 2), (0, 39_998)]
    board = pm.Board(edges, vertices)
    assert is_scattered(board.graph)
    assert decide(with_exchange(board, [5], 0, 1))
    verdict = decide(with_exchange(board, [0, 1], 700, 900))
    assert 700 in verdict.pebbles or 900 in verdict.pebbles
    assert sorted(verdict.vertices) == list(range(2, 39_998))


def test_any_names_become_json():
    ends = [frozenset([1]), (2, "b")]
    verdict = decide(pm.Instance([ends], ends, ends[::-1]))
    assert json.loads(json.dumps(verdict.as_dict()))["vertices"] == ["frozenset({1})", [2, "b"]]


def test_only_an_instance_is_decided():
    with pytest.raises(pm.InputError, match="load"):
        decide("warehouse.scen")
