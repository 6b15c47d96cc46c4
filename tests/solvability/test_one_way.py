import random

import networkx as nx
import pytest

import naive
import pebblemotion as pm
from one_way_boards import any_board, ends, strong_board
from pebblemotion.problem.kinds import StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.solvability import one_way
from pebblemotion.solvability.undecided import Undecided
from pebblemotion.solvability.verdicts import verdict_of


def structural(instance, **options):
    """The verdict with no search of the whole behind it, or None."""
    try:
        return one_way.verdict(Problem.of(instance, **options), verdict_of)
    except Undecided:
        return None


def test_with_a_way_back_the_verdict_is_exact():
    rng, answers = random.Random(0), set()
    for _ in range(60):
        graph = strong_board(rng, rng.randint(0, 2), longest=2, two_way=0.4)
        if len(graph) > 7 or not pm.Board(graph).structure.is_directed:
            continue
        start = rng.sample(list(graph), len(graph) - rng.randint(1, 2))
        reached = naive.reachable(graph, start)
        for _ in range(5):
            goal = tuple(rng.sample(list(graph), len(start)))
            assert structural(pm.Instance(graph, start, goal)).solvable == (goal in reached)
            answers.add(goal in reached)
    assert answers == {True, False}


def test_on_any_board_what_is_claimed_of_any_goals_is_true_and_solved():
    rng, seen = random.Random(1), set()
    for _ in range(150):
        graph = any_board(rng, rng.randint(4, 7))
        start = rng.sample(list(graph), rng.randint(1, 4))
        reached = naive.reachable(graph, start)
        allowed = [
            rng.choice([{own}, {own}, {own, rng.randrange(len(graph))}, set(graph)])
            for own in rng.choice([rng.choice(list(reached)), rng.sample(list(graph), len(start))])
        ]
        instance = pm.Instance(graph, start, [pm.AnyOf(each) for each in allowed])
        is_solvable = any(all(map(set.__contains__, allowed, end)) for end in reached)
        found = structural(instance)
        assert found is None or found.solvable == is_solvable
        seen.add(None if found is None else found.kind or "yes")
        if is_solvable:
            where = ends(graph, instance, pm.solve(instance, "bounded"))
            assert all(map(set.__contains__, allowed, where.values()))
    assert {None, "yes", "one-way"} <= seen


def test_unlabelled_pebbles_are_always_decided():
    rng, answers = random.Random(2), set()
    for _ in range(100):
        graph = any_board(rng, 7)
        start, goal = rng.sample(range(7), 3), rng.sample(range(7), 3)
        is_solvable = set(goal) in map(set, naive.reachable(graph, start))
        assert structural(pm.Instance(graph, start, goal), unlabelled=True).solvable == is_solvable
        answers.add(is_solvable)
    assert answers == {True, False}


def test_the_lane_of_no_return_is_named():
    graph = nx.DiGraph(["ab", "bc", "ca", "cx", "xy", "yx"])
    verdict = pm.decide(pm.Instance(graph, {"p": "y"}, {"p": "a"}))
    assert (verdict.kind, verdict.pebbles, verdict.vertices) == ("one-way", ("p",), ("c", "x"))
    assert "the lane from 'c' to 'x' has no way back" in verdict.reason


def test_too_few_goals_downstream_are_counted():
    graph = nx.DiGraph(["ab", "ba", "bx", "xy", "yz", "zx"])
    goals = pm.AnyOf(["a", "b", "z"])
    verdict = pm.decide(pm.Instance(graph, {"p": "x", "r": "y"}, {"p": goals, "r": goals}))
    assert (verdict.pebbles, verdict.vertices) == (("p", "r"), ("b", "x"))
    assert "to 1 free goal;" in verdict.reason


def test_a_spur_is_no_place_to_overtake():
    graph = nx.cycle_graph(40, nx.DiGraph)
    graph.add_edge(5, "exit")
    verdict = pm.decide(pm.Instance(graph, range(20), [1, 0, *range(2, 20)]))
    assert verdict.kind == "cycle"
    assert "the lane from 5 to 'exit'" in verdict.reason


@pytest.mark.parametrize("has_cycle", [True, False])
def test_rotation_is_not_promised_against_the_lanes(has_cycle):
    graph = nx.DiGraph([(0, 1), (1, 2), (2, 0) if has_cycle else (0, 2)])
    instance = pm.Instance(graph, [0, 1, 2], [1, 2, 0])
    found = structural(instance, step=StepRule(rotation=True))
    assert found is None or found.solvable == has_cycle
    assert pm.decide(instance, rotation=True).solvable == has_cycle
