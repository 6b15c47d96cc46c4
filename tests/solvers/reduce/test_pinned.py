import random

import networkx as nx
import pytest

import pebblemotion as pm
from exhaustive import small_sparse_graph
from goal_cases import assert_meets_goals, fewest_moves


def test_verdicts_and_plans_agree_with_search():
    rng = random.Random(0)
    seen = set()
    for _ in range(70):
        graph = small_sparse_graph(rng)
        count = rng.randint(2, 4)
        start, goal = (rng.sample(list(graph), count) for _ in range(2))
        instance = pm.Instance(graph, start, dict(enumerate(goal[:-1])), pinned=[count - 1])
        fewest = fewest_moves(instance)
        assert bool(pm.decide(instance)) == (fewest is not None)
        seen.add(fewest is None)
        if fewest is not None:
            assert len(pm.solve(instance)) == fewest
            assert_meets_goals(instance, pm.solve(instance, "bounded"))
            assert_meets_goals(instance, pm.solve(instance, objective="makespan"))
    assert seen == {True, False}


@pytest.mark.parametrize(
    ("goal", "words"),
    [
        ({"cart": 2}, "pebble 'wreck' is pinned, and blocks 2, the goal of pebble 'cart'"),
        ({"cart": pm.AnyOf([2])}, "'wreck' is pinned, and blocks every goal of pebble 'cart'"),
        ({"cart": 4}, "pebble 'wreck' is pinned, and blocks the way: no path leads pebble 'cart'"),
        ({"cart": 1, "wreck": 3}, "pebble 'wreck' is pinned to 2, which is not its goal"),
    ],
)
def test_the_reason_names_the_pinned_pebble(goal, words):
    graph = nx.Graph([(0, 1), (1, 2), (2, 3), (3, 4), (3, 5), (3, 6)])
    start = {"cart": 0, "wreck": 2, "far": 6}
    assert words in pm.decide(pm.Instance(graph, start, goal, pinned=["wreck", "far"])).reason


def test_a_pinned_pebble_is_named_though_unpinning_it_would_not_help():
    instance = pm.Instance(nx.path_graph(4), {"cart": 0, "wreck": 2}, {"cart": 3}, pinned=["wreck"])
    assert "pebble 'wreck' is pinned, and blocks the way" in pm.decide(instance).reason


def test_a_pinned_pebble_may_leave_too_few_for_unlabelled_goals_on_lanes():
    board = pm.Board([(5, 6)], one_way=[(3, 4), (3, 5)])
    verdict = pm.decide(pm.Instance(board, [3, 6], [4, 5], pinned=[1]), unlabelled=True)
    assert not verdict
    assert "is pinned" in verdict.reason and "holds 1 pebble but 2 goals" in verdict.reason


def test_a_pinned_pebble_is_not_blamed_for_another_obstacle():
    instance = pm.Instance(nx.path_graph(5), [0, 1, 4], {0: 1, 1: 0}, pinned=[2])
    verdict = pm.decide(instance)
    assert not verdict
    assert "pinned" not in verdict.reason


def test_a_pinned_pebble_blocks_its_exclusive_group():
    board = pm.Board([(0, 1), (1, 2), (3, 4)], exclusive={"lift": [1, 3]})
    verdict = pm.decide(pm.Instance(board, {"a": 0, "b": 3}, {"a": 2}, pinned=["b"]))
    assert "pebble 'b' is pinned, and blocks the way" in verdict.reason


def test_an_unlabelled_pinned_pebble_fills_the_goal_that_it_stands_on():
    instance = pm.Instance(nx.path_graph(5), [0, 2, 4], {0: 2, 2: 3}, pinned=[1])
    assert list(pm.solve(instance, unlabelled=True)) == [(2, 4, 3)]
