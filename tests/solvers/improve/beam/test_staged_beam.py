"""The beam search and its score, the stages on their own, and the improver."""

import random

import networkx as nx
import numpy as np
import pytest

import boards
import naive
import pebblemotion as pm
from pebblemotion.arrays import ints
from pebblemotion.kernels.beam import TreeBeam
from pebblemotion.kernels.state import State
from pebblemotion.limits import Limits
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.improve.beam import by_stages, stages
from pebblemotion.solvers.improve.beam.score import Penalties, Pressure, Score, squared_distances
from pebblemotion.solvers.improve.beam.stages import Settings, Stages


def shuffle(graph, holes, seed=0):
    rng = random.Random(seed)
    graph = boards.shuffled(rng, graph)
    while not pm.decide(instance := boards.random_instance(rng, graph, len(graph) - holes)):
        pass
    return instance


def walled(side):
    graph = nx.grid_2d_graph(side, side)
    graph.remove_nodes_from([(2, 2), (2, 3), (5, 6), (6, 2), (7, 7)])
    return graph


def peeled(instance):
    return pm.solve(instance, solver="peeling", effort=0)


def searched(plan, effort=0.1, **options):
    return pm.solve(plan.instance, solver="staged-beam", start_from=plan, effort=effort, **options)


def test_squared_distances_on_a_grid_are_euclidean():
    board = pm.Board(nx.grid_2d_graph(9, 14))
    cells = np.array(list(board.vertices))
    expected = np.square(cells[:, None] - cells).sum(axis=2)
    assert np.array_equal(squared_distances(board.graph, Limits()), expected)


def test_pressure_is_higher_where_a_hole_would_be_trapped():
    problem = Problem.of(pm.generate("puzzle", 15, seed=1))
    pressure = Pressure(problem.graph, squared_distances(problem.graph, Limits()))
    field = pressure.at(problem.start, problem.goal, np.ones(225)).reshape(15, 15)
    assert field[::14, ::14].min() > field[6:9, 6:9].max()


@pytest.mark.parametrize("holes", [1, 2, 3])
def test_a_beam_that_holds_every_state_finds_the_fewest_moves(holes):
    for seed in range(8):
        problem = Problem.of(shuffle(nx.grid_2d_graph(2, 3), holes, seed))
        graph, goal = problem.graph, tuple(problem.goal.tolist())
        squares = squared_distances(graph, Limits())
        score = Score(graph, squares, ints(6, 1), np.zeros(6, np.longlong), Penalties())
        beam = TreeBeam(graph, seed)
        moves = beam.run(problem.start, problem.goal, score, 720, 100, 100)
        fewest = naive.reachable(nx.Graph(graph.edges().tolist()), problem.start.tolist())[goal]
        assert (tuple(problem.after(moves)), len(moves)) == (goal, fewest)


@pytest.mark.parametrize(
    ("graph", "holes"),
    [
        (nx.grid_2d_graph(6, 6), 1),
        (nx.grid_2d_graph(14, 14), 1),
        (nx.grid_2d_graph(8, 16), 3),
        (nx.hexagonal_lattice_graph(6, 6), 2),
        (walled(10), 1),
    ],
    ids=["small", "square", "oblong", "honeycomb", "walls"],
)
def test_the_stages_alone_reach_the_goal_and_beat_peeling(graph, holes):
    instance = shuffle(graph, holes)
    problem, most = Problem.of(instance), len(peeled(instance))
    state = State(problem.rules, problem.start, Limits())
    squares = squared_distances(problem.graph, Limits())
    assert Stages(state, problem.goal, squares, Settings(100, 1 << 25)).run(most)
    pm.verify(instance, pm.Plan(instance, state.log.take()))


def test_the_seed_fixes_the_plan():
    instance = pm.generate("puzzle", 7, seed=3)
    plans = [searched(peeled(instance), 0.2, seed=5) for _ in range(2)]
    assert plans[0].solvers == ("staged-beam",)
    assert np.array_equal(plans[0].moves, plans[1].moves)


def test_a_large_board_keeps_the_head_of_its_peeling(monkeypatch):
    monkeypatch.setattr(by_stages, "_MOST_VERTICES", 100)
    instance = pm.generate("puzzle", 16, seed=1)
    before = peeled(instance)
    after = searched(before)
    naive.assert_solves(instance, after)
    assert len(after) < len(before)
    assert {"peeling", "staged-beam"} <= set(after.solvers)


def test_a_search_that_stops_short_is_finished_by_other_solvers(monkeypatch):
    monkeypatch.setattr(stages, "_OVERRUN", 0)
    instance = shuffle(nx.grid_2d_graph(16, 16), 2)
    plan = searched(peeled(instance))
    naive.assert_solves(instance, plan)
    assert "staged-beam" in plan.solvers
    assert len(plan.solvers) > 1


def test_a_board_without_short_cycles_is_not_searched(monkeypatch):
    monkeypatch.delattr(by_stages, "Stages")
    instance = shuffle(nx.random_regular_graph(3, 400, seed=1), 2)
    assert searched(peeled(instance)).solvers == ("peeling",)


@pytest.mark.parametrize("holes", [1, 4])
def test_later_windows_keep_gaining(holes, ticking):
    plan = searched(peeled(shuffle(walled(9), holes)), effort=0.01, improve=0.5)
    assert sum(each.solver == "staged-beam" for each in plan.history) > 1
