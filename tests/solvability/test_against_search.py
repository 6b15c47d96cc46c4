"""Verdicts and plans, compared with a search of every state."""

import random

import networkx as nx
import pytest

import naive
import pebblemotion as pm
from exhaustive import cases, connected_graphs, small_sparse_graph, theta0_with_attachments
from pebblemotion.engine.decide import decide


def check(found):
    """Every verdict, and the plans for the first instance, which is solvable.

    At these sizes `auto` must search, and `bounded` must not. The windows need larger boards.
    """
    for instance, fewest in found:
        verdict = decide(instance)
        assert verdict.solvable == (fewest is not None)
        assert verdict.solvable or (verdict.reason and verdict.pebbles and verdict.vertices)
    instance, fewest = found[0]
    plan = pm.solve(instance, "auto")
    naive.assert_solves(instance, plan)
    assert len(plan) == plan.lower_bound == fewest
    assert set(plan.solvers) <= {"bidirectional-bfs", "path-or-cycle", "one-load"}
    bounded = pm.solve(instance, "bounded")
    naive.assert_solves(instance, bounded)
    allowed = {"bubble-swap", "three-cycles", "region-tour", "path-or-cycle", "one-load"}
    assert set(bounded.solvers) <= allowed


@pytest.mark.parametrize("size", range(1, 7))
def test_every_connected_graph_at_every_pebble_count(size):
    rng = random.Random(size)
    for graph in connected_graphs([size]):
        for pebbles in range(size + 1):
            check(cases(rng, graph, pebbles, each=1))


@pytest.mark.parametrize("graph", theta0_with_attachments())
def test_theta0_with_attachments(graph):
    check(cases(random.Random(0), graph, len(graph) - 1, each=20))


def test_random_sparse_boards():
    rng = random.Random(0)
    for _ in range(60):
        graph = small_sparse_graph(rng)
        holes = rng.randint(1, max(1, naive.longest_isthmus(graph)))
        check(cases(rng, graph, len(graph) - holes, each=4))


def test_disconnected_boards():
    rng = random.Random(0)
    pieces = connected_graphs(range(1, 5))
    for _ in range(80):
        graph = nx.disjoint_union_all(rng.choices(pieces, k=rng.randint(2, 3)))
        check(cases(rng, graph, len(graph) - rng.randint(0, min(3, len(graph)))))
