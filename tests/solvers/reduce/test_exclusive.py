import random
from collections import deque

import networkx as nx
import pytest

import pebblemotion as pm
from boards import sparse_graph
from direct import solve_with
from pebblemotion.problem.problem import Problem
from pebblemotion.solvability.exclusive import verdict
from pebblemotion.solvability.undecided import Undecided
from pebblemotion.solvability.verdicts import verdict_of


def is_fair(groups, positions):
    return all(len(group.intersection(positions)) < 2 for group in groups)


def arrangement(rng, graph, groups, count):
    while not is_fair(groups, positions := rng.sample(list(graph), count)):
        pass
    return positions


def reachable(graph, groups, start):
    seen, queue = {tuple(start)}, deque([tuple(start)])
    while queue:
        now = queue.popleft()
        for pebble, vertex in enumerate(now):
            for onward in graph[vertex]:
                after = (*now[:pebble], onward, *now[pebble + 1 :])
                if onward not in now and after not in seen and is_fair(groups, after):
                    seen.add(after)
                    queue.append(after)
    return seen


def assert_solves(graph, groups, instance, plan):
    where = dict(instance.start)
    for pebble, source, target in plan:
        assert where[pebble] == source and graph.has_edge(source, target)
        assert target not in where.values()
        where[pebble] = target
        assert is_fair(groups, where.values())
    for pebble, goal in instance.goal.items():
        allowed = goal if isinstance(goal, pm.AnyOf) else [goal]
        assert goal is pm.ANYWHERE or where[pebble] in allowed


@pytest.mark.parametrize("is_connected", [True, False])
def test_verdicts_and_plans_agree_with_search(is_connected):
    rng, answers = random.Random(1), []
    for _ in range(120):
        graph = sparse_graph(rng, rng.randint(6, 8), rng.randint(0, 4))
        groups = [{*rng.choice(list(graph.edges))}]
        if not is_connected:
            groups = [{*rng.sample(list(graph), 2)} for _ in range(rng.randint(1, 2))]
        count = rng.randint(2, 4)
        start, goal = (arrangement(rng, graph, groups, count) for _ in range(2))
        instance = pm.Instance(pm.Board(graph, exclusive=groups), start, goal)
        is_solvable = tuple(goal) in reachable(graph, groups, start)
        try:
            assert bool(verdict(Problem.of(instance), verdict_of)) == is_solvable
            answers.append(is_solvable)
        except Undecided:
            assert not is_connected
        if is_solvable and is_connected:
            assert_solves(
                graph, groups, instance, solve_with("group-contraction", instance, effort=0)
            )
    assert min(answers.count(True), answers.count(False)) > 5


@pytest.mark.parametrize("seed", range(12))
def test_pebbles_pass_through_scattered_and_overlapping_groups(seed):
    rng, graph = random.Random(seed), nx.grid_2d_graph(7, 7)
    groups = [{*rng.sample(list(graph), 3)} for _ in range(4)]
    start, goal = (arrangement(rng, graph, groups, 20) for _ in range(2))
    instance = pm.Instance(pm.Board(graph, exclusive=groups), start, goal)
    assert_solves(graph, groups, instance, solve_with("pass-through", instance, effort=0))


def test_two_goals_in_one_group_are_named():
    board = pm.Board(nx.path_graph("abcde"), exclusive={"lift": ["d", "e"]})
    found = pm.decide(pm.Instance(board, {"x": "a", "y": "b"}, {"x": "d", "y": "e"}))
    assert (found.kind, found.pebbles, found.vertices) == ("exclusive", ("x", "y"), ("d", "e"))


def test_a_siding_inside_a_group_is_no_siding():
    graph = nx.star_graph(3)
    assert pm.decide(pm.Instance(graph, [1, 2], [2, 1]))
    found = pm.decide(pm.Instance(pm.Board(graph, exclusive=[[0, 3]]), [1, 2], [2, 1]))
    assert not found and "exclusive group" in found.reason
