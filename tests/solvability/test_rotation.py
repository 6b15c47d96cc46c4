"""The structural test alone, with no search behind it."""

import random

import networkx as nx
import pytest

import pebblemotion as pm
import rotating
from boards import shuffled
from exhaustive import connected_graphs, exchanged, theta
from pebblemotion.problem.kinds import StepRule
from pebblemotion.problem.problem import Problem
from pebblemotion.solvability import rotation


def verdict(graph, start, goal):
    problem = Problem.of(pm.Instance(graph, list(start), list(goal)), StepRule(rotation=True))
    return rotation.verdict(problem, None)


def compare(rng, graph, pebbles):
    start = rng.sample(list(graph), pebbles)
    reached = rotating.reachable(graph, start)
    goals = rng.choices(sorted(reached), k=2)
    goals += [exchanged(rng, goal) for goal in goals] + [tuple(rng.sample(list(graph), pebbles))]
    board = pm.Board(graph)
    for goal in goals:
        assert bool(verdict(board, start, goal)) == (goal in reached), (graph.edges, start, goal)


def test_every_graph_of_up_to_five_vertices():
    rng = random.Random(0)
    for graph in connected_graphs(range(3, 6)):
        for holes in range(3):
            compare(rng, shuffled(rng, graph), len(graph) - holes)


@pytest.mark.parametrize("seed", range(40))
def test_cycles_joined_by_corridors(seed):
    rng = random.Random(seed)
    while not 6 <= len(graph := rotating.cycles_and_corridors(rng, rng.randint(2, 4), 3)) <= 7:
        pass
    if seed % 8 == 0:
        graph = nx.disjoint_union(graph, nx.cycle_graph(3))
    compare(rng, graph, len(graph) - rng.randint(0, 2 if seed % 8 else 1))


def with_exchange(graph, holes, one, other):
    start = [vertex for vertex in graph if vertex not in holes]
    return graph, start, [{one: other, other: one}.get(vertex, vertex) for vertex in start]


@pytest.mark.parametrize(
    ("case", "kind", "needed", "words"),
    [
        ((nx.barbell_graph(4, 0), [], 0, 7), "no-hole", 1, "from 3 to 4, an edge on no cycle"),
        ((nx.barbell_graph(4, 2), [0, 9], 2, 8), "corridor", 3, "which takes 3 holes"),
        ((nx.lollipop_graph(4, 4), [0, 1], 2, 7), "corridor", 4, "only move between 5 and 7"),
        ((nx.cycle_graph(5), [], 0, 1), "cycle", 3, "change their order"),
        ((nx.lollipop_graph(3, 1), [], 0, 1), "cycle", 1, "change their order"),
        ((nx.windmill_graph(3, 3), [], 1, 2), "parity", 1, "no even cycle"),
    ],
)
def test_reasons(case, kind, needed, words):
    found = verdict(*with_exchange(*case))
    assert (found.solvable, found.kind, found.holes_needed) == (False, kind, needed)
    assert words in found.reason


@pytest.mark.parametrize(
    ("case", "helps"),
    [
        ((theta(1, 2, 2), [0], 2, 3), True),
        ((nx.barbell_graph(4, 2), [0, 1, 9], 2, 8), True),
        ((nx.barbell_graph(4, 2), [0, 9], 2, 8), False),
        ((nx.cycle_graph(5), [4], 0, 1), False),
    ],
)
def test_a_no_says_whether_rotation_would_help(case, helps):
    reason = pm.decide(pm.Instance(*with_exchange(*case))).reason
    assert ("--rotation" in reason, "would not help" in reason) == (helps, not helps)
