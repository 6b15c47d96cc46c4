"""The beam search and its score, the stages on their own, and the two rows."""

import random
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest

import boards
import naive
import pebblemotion as pm
from direct import solve_with
from pebblemotion.arrays import ints
from pebblemotion.kernels.beam import TreeBeam
from pebblemotion.kernels.state import State
from pebblemotion.limits import Limits
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.attempt import Solution
from pebblemotion.solvers.improve.beam import by_stages, stages
from pebblemotion.solvers.improve.beam.score import Penalties, Pressure, Score, squared_distances
from pebblemotion.solvers.improve.beam.stages import Settings, Stages
from pebblemotion.solvers.options import Options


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
    return solve_with("peel.first", instance)


@pytest.fixture
def little_effort(monkeypatch):
    monkeypatch.setattr(by_stages, "_EFFORT", 1_000_000)
    monkeypatch.setattr(on_stretches, "_FIRST_EFFORT", 300_000)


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
        beam = TreeBeam(graph, seed, Limits())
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
    state = State(problem.graph, problem.start)
    squares = squared_distances(problem.graph, Limits())
    assert Stages(state, problem.goal, squares, Settings(100, 1 << 25)).run(most)
    pm.verify(instance, pm.Plan(instance, state.log.take()))


@pytest.mark.usefixtures("little_effort")
def test_the_seed_fixes_the_plan():
    instance = pm.generate("puzzle", 7, seed=3)
    plans = [solve_with(["peel.first", "beam.by_stages"], instance, seed=5) for _ in range(2)]
    assert plans[0].solvers == ("staged-beam",)
    assert np.array_equal(plans[0].moves, plans[1].moves)


@pytest.mark.usefixtures("little_effort")
def test_a_large_board_keeps_the_head_of_its_peeling(monkeypatch):
    monkeypatch.setattr(stretch, "MOST_VERTICES", 100)
    instance = pm.generate("puzzle", 16, seed=1)
    before, after = peeled(instance), solve_with(["peel.first", "beam.by_stages"], instance)
    naive.assert_solves(instance, after)
    assert len(after) < len(before)
    assert {"peeling", "staged-beam"} <= set(after.solvers)


@pytest.mark.usefixtures("little_effort")
def test_a_search_that_stops_short_is_finished_by_the_portfolio(monkeypatch):
    monkeypatch.setattr(stages, "_OVERRUN", 0)
    instance = shuffle(nx.grid_2d_graph(16, 16), 2)
    plan = solve_with(["peel.first", "beam.by_stages"], instance)
    naive.assert_solves(instance, plan)
    assert "staged-beam" in plan.solvers
    assert len(plan.solvers) > 1


def test_a_board_without_short_cycles_is_not_searched(monkeypatch):
    monkeypatch.delattr(stretch, "Stages")
    instance = shuffle(nx.random_regular_graph(3, 400, seed=1), 2)
    assert solve_with(["peel.first", "beam.by_stages"], instance).solvers == ("peeling",)


@pytest.mark.usefixtures("little_effort")
@pytest.mark.parametrize("holes", [1, 4])
def test_stretches_keep_gaining(holes):
    instance = shuffle(walled(9), holes)
    problem, first = Problem.of(instance), peeled(instance)
    attempts = on_stretches._Attempts(problem, Options())
    context = SimpleNamespace(
        best=Solution(first.moves),
        limits=Limits(),
        memo=lambda make: attempts,
        solve=lambda rest, options: run_portfolio(rest, options, Limits()),
    )
    lengths = {len(first)}
    for _ in range(8):
        for found in on_stretches.SOLVER.run(problem, context):
            pm.verify(instance, pm.Plan(instance, found.moves))
            assert len(found.moves) <= min(lengths)
            context.best = found
            lengths.add(len(found.moves))
    assert len(lengths) > 2
