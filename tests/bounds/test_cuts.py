"""The makespan bound from cuts, against exhaustive search over steps."""

import itertools
import random

import networkx as nx
import numpy as np
import pytest

import pebblemotion as pm


def least_makespan(graph, start, is_goal, following):
    """With rotation if following, which no other rule beats."""
    seen, level = {start}, [start]
    for step in itertools.count():
        if not level or any(map(is_goal, level)):
            return step if level else None
        onward = []
        for old in level:
            for new in itertools.product(*([vertex, *graph[vertex]] for vertex in old)):
                if new in seen or len(set(new)) < len(new):
                    continue
                moves = {(u, v) for u, v in zip(old, new, strict=True) if u != v}
                if not any((v, u) in moves or (v in old and not following) for u, v in moves):
                    seen.add(new)
                    onward.append(new)
        level = onward


@pytest.mark.parametrize("following", [True, False])
@pytest.mark.parametrize("kind", ["fixed", "sets", "unlabelled"])
def test_no_schedule_beats_the_bound(kind, following):
    rng, above_the_distances = random.Random(1), 0
    for _ in range(60):
        graph = nx.Graph((vertex, rng.randrange(vertex)) for vertex in range(1, 7))
        graph.add_edges_from(rng.sample(range(7), 2) for _ in range(rng.randrange(3)))
        start, goal = (tuple(rng.sample(range(7), 3)) for _ in range(2))
        sets = [
            {end, rng.randrange(7) if kind == "sets" and rng.random() < 0.4 else end}
            for end in goal
        ]

        def is_goal(at, goal=goal, sets=sets):
            if kind == "unlabelled":
                return set(at) == set(goal)
            return all(vertex in ends for vertex, ends in zip(at, sets, strict=True))

        instance = pm.Instance(graph, start, map(pm.AnyOf, sets) if kind == "sets" else goal)
        schedule = pm.Plan(instance, [], unlabelled=kind == "unlabelled").schedule(following)
        if (least := least_makespan(graph, start, is_goal, following)) is not None:
            assert schedule.makespan_lower_bound <= schedule.makespan_cut_bound <= least
            above_the_distances += schedule.makespan_cut_bound > schedule.makespan_lower_bound
    assert above_the_distances or kind != "fixed"


@pytest.mark.parametrize("unlabelled", [False, True])
def test_a_crowd_queues_at_a_door(unlabelled):
    passable = np.ones((9, 9), bool)
    passable[:, 4] = np.arange(9) == 4
    start = [(x, y) for x in range(4) for y in range(9)]
    instance = pm.Instance(pm.Board.from_grid(passable), start, [(8 - x, y) for x, y in start])
    plan = pm.Plan(instance, [], unlabelled=unlabelled)
    assert plan.schedule().makespan_lower_bound <= 16
    assert plan.schedule().makespan_cut_bound >= len(start)
    assert plan.schedule(following=False).makespan_cut_bound >= 2 * len(start) - 1
