import random

import networkx as nx
import numpy as np
import pytest

import naive
import pebblemotion as pm
from boards import compiled, random_instance
from exhaustive import cases, connected_graphs, small_sparse_graph, theta, walked
from pebblemotion.arrays import as_array
from pebblemotion.families import generate
from pebblemotion.limits import Limits
from pebblemotion.search import state_table
from pebblemotion.solvers.exact import growing_budgets
from pebblemotion.solvers.exact.astar import AStar
from pebblemotion.solvers.exact.bidirectional_bfs import fewest_moves
from pebblemotion.solvers.exact.ida_star import IdaStar
from pebblemotion.solvers.exact.pattern_database import PatternCache, pattern_cache_for
from pebblemotion.solvers.exact.reachable_states import reaches_at_most
from pebblemotion.structure.blocks import Blocks

PLENTY = 1 << 22


def unpacked(instance):
    return instance.board.graph, instance.start_indices, instance.goal_indices


def assert_shortest(instance, moves, fewest):
    naive.assert_solves(instance, pm.Plan(instance, moves))
    assert len(moves) == fewest


def test_each_search_agrees_with_the_naive_one():
    rng = random.Random(0)
    for graph in rng.sample(connected_graphs([5, 6]), 60):
        pebbles = rng.choice([len(graph) - 1, rng.randrange(1, len(graph))])
        for instance, fewest in cases(rng, graph, pebbles):
            board, start, goal = unpacked(instance)
            moves = fewest_moves(board, start, goal, Limits(), PLENTY)
            if fewest is None:
                assert moves is None
                continue
            assert_shortest(instance, moves, fewest)
            if not fewest:
                continue
            cache, width = PatternCache(board, goal), rng.randint(1, 3)
            one, other = (cache.patterns(width, Limits(), mirrored) for mirrored in (False, True))
            if instance.holes == 1:
                moves = IdaStar(board, start, Limits()).run(one, other, PLENTY)
            else:
                moves = AStar(board, start, one, Limits()).run(PLENTY, PLENTY)
            assert_shortest(instance, moves, fewest)


def test_reachable_states_are_counted_exactly():
    rng = random.Random(0)
    graphs = [theta(1, 2, 2), theta(1, 1, 2), theta(1, 1, 3)]
    for graph in graphs + [small_sparse_graph(rng) for _ in range(25)]:
        for holes in (1, 2, len(graph) - 2):
            start = rng.sample(list(graph), len(graph) - holes)
            count, blocks = len(naive.reachable(graph, start)), Blocks(compiled(graph))
            assert reaches_at_most(blocks, as_array(start), count)
            assert not reaches_at_most(blocks, as_array(start), count - 1)


@pytest.mark.parametrize(
    ("family", "size", "options"),
    [("puzzle", 3, {}), ("grid", 4, {"pebbles": 5}), ("comb", 3, {"pebbles": 6, "length": 3})],
)
def test_optimal_agrees_with_plain_search_where_auto_does_not_search(family, size, options):
    for seed in range(2):
        instance = generate(family, size, seed=seed, **options)
        plan = pm.solve(instance, "optimal")
        assert plan.optimal
        assert len(plan) == len(fewest_moves(*unpacked(instance), Limits(), PLENTY))


def test_auto_is_optimal_on_a_large_board_with_few_states():
    graph = nx.path_graph(3000)
    graph.add_edges_from([(10, 12), (1000, 1003)])
    start = list(range(1, 3000))
    turned = {11: 12, 12: 11, 1001: 1002, 1002: 1003, 1003: 1001}
    instance = pm.Instance(graph, start, [turned.get(vertex, vertex) for vertex in start])
    plan = pm.solve(instance)
    # Out by the triangle's long side, round the square, and back by the triangle's short side.
    assert (len(plan), plan.optimal) == (1000 + 4 + 999, True)
    far_exchange = pm.Instance(graph, start, [*start[:-2], 2999, 2998])
    assert fewest_moves(*unpacked(far_exchange), Limits(), PLENTY) is None


def test_a_spent_budget_gives_none():
    assert fewest_moves(*unpacked(generate("puzzle", 3)), Limits(), 20) is None


def test_the_plan_does_not_depend_on_the_databases_kept():
    instance = walked(random.Random(0), nx.grid_2d_graph(4, 4), 15, 400)
    first = pm.solve(instance, "optimal")
    cache = pattern_cache_for(instance.board.graph, np.sort(instance.goal_indices))
    assert cache.work
    cache.work += 2_000_000
    assert np.array_equal(pm.solve(instance, "optimal").moves, first.moves)


def test_the_time_limit_ends_a_search():
    with pytest.raises(pm.LimitReached, match="time limit"):
        pm.solve(generate("puzzle", 7), "optimal", time_limit=0.05)


def test_the_memory_limit_ends_a_search(monkeypatch):
    monkeypatch.setattr(state_table, "MEMORY_LIMIT", 1 << 19)
    instance = random_instance(random.Random(0), nx.grid_2d_graph(5, 5), 22)
    with pytest.raises(pm.LimitReached, match=r"memory.*no plan costs less than"):
        pm.solve(instance, "optimal")


def test_a_search_without_a_time_limit_still_ends(monkeypatch):
    monkeypatch.setattr(growing_budgets, "_MOST_WORK", 1 << 16)
    with pytest.raises(pm.LimitReached, match="a time limit would lift"):
        pm.solve(generate("puzzle", 7), "optimal")
