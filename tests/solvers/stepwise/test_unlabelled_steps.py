import random

import networkx as nx
import numpy as np
import pytest
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

import pebblemotion as pm
from boards import walled_grid
from direct import solve_with
from pebblemotion.limits import SECOND, Limits
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.options import Options
from pebblemotion.solvers.stepwise.unlabelled.bottleneck_assignment import BottleneckAssignment

TSWAP, FLOW = "tswap", "time-expanded-flow"


def streets(seed, pebbles, goals):
    """A 7 x 7 grid with some one-way lanes. Pebbles have fewer goals, as many, or a set of more."""
    rng, graph = random.Random(seed), nx.DiGraph(nx.grid_2d_graph(7, 7))
    for arc in rng.sample(list(graph.edges), 60):
        graph.remove_edge(*arc)
        if not nx.is_strongly_connected(graph):
            graph.add_edge(*arc)
    start, ends = rng.sample(list(graph)[:30], pebbles), rng.sample(list(graph)[15:], goals)
    goal = (
        [pm.AnyOf(ends)] * pebbles if goals > pebbles else ends + [pm.ANYWHERE] * (pebbles - goals)
    )
    return graph, start, ends, pm.Instance(graph, start, goal)


def fits(graph, start, ends, steps):
    """Whether so many steps suffice, by a flow of NetworkX on the whole time-expanded graph."""
    network = nx.DiGraph()
    network.add_edges_from(("source", (vertex, 0, "in")) for vertex in start)
    network.add_edges_from(((vertex, steps, "out"), "sink") for vertex in ends)
    for step in range(steps + 1):
        for vertex in graph:
            network.add_edge((vertex, step, "in"), (vertex, step, "out"), capacity=1)
            for onward in [vertex, *graph[vertex]]:
                network.add_edge((vertex, step, "out"), (onward, step + 1, "in"))
    return nx.maximum_flow_value(network, "source", "sink") == min(len(start), len(ends))


@pytest.mark.parametrize("goals", [18, 25, 28])
def test_the_flow_agrees_with_networkx(goals):
    for seed in range(2):
        graph, start, ends, instance = streets(seed, 25, goals)
        options = {"objective": "makespan", "unlabelled": True}
        steps = solve_with([TSWAP, FLOW], instance, **options).schedule().makespan
        assert not fits(graph, start, ends, steps - 1)
        slower = solve_with([TSWAP, FLOW], instance, following=False, **options)
        assert slower.schedule(following=False).makespan <= 3 * steps


@pytest.mark.parametrize("goals", [18, 25, 28])
def test_the_longest_way_of_the_assignment_is_least(goals):
    for seed in range(5):
        graph, start, ends, instance = streets(seed, 25, goals)
        length = dict(nx.all_pairs_shortest_path_length(graph))
        table = np.array([[length[one][other] for other in ends] for one in start])
        assignment = BottleneckAssignment(Problem.of(instance, unlabelled=True), Options())
        name = instance.board.vertices.__getitem__
        pairs = zip(*(each.tolist() for each in assignment.find(SECOND, Limits())), strict=True)
        assert max(length[name(one)][name(other)] for one, other in pairs) == assignment.radius
        shorter = maximum_bipartite_matching(csr_array(table < assignment.radius))
        assert np.count_nonzero(shorter >= 0) < min(25, goals)


def test_taking_turns_beats_waiting_in_a_chain():
    instance = walled_grid(0, 24, 250)
    options = {"objective": "makespan", "unlabelled": True, "following": False}
    alone, both = (solve_with(names, instance, **options) for names in ([TSWAP], [TSWAP, FLOW]))
    assert both.schedule(following=False).makespan < alone.schedule(following=False).makespan


def test_a_train_in_a_long_corridor_moves_as_one():
    instance = pm.Instance(nx.path_graph(900), list(range(300)), list(range(600, 900)))
    plan = solve_with([TSWAP, FLOW], instance, objective="makespan", unlabelled=True)
    assert plan.schedule().makespan == 600
