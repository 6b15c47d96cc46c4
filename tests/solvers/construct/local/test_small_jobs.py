import random
from dataclasses import replace

import numpy as np
import pytest

import naive
import pebblemotion as pm
from boards import random_instance, sparse_graph
from direct import solve_with
from pebblemotion.arrays import as_array
from pebblemotion.engine.catalogue import SOLVER_NAMED
from pebblemotion.engine.run import Run
from pebblemotion.engine.solver import Role
from pebblemotion.limits import Limits
from pebblemotion.solvers.construct.local.clusters import Clusters
from pebblemotion.solvers.construct.local.two_ends import TwoEnds
from small_jobs import SHAPES, cycled, placed, scattered, walked

WALK = 40


def floor(side):
    return pm.Board.from_grid(np.ones((side, side)))


def swapped(board, holes):
    """The two pebbles in the middle of the board trade places."""
    middle = len(board) // 2 + int(len(board) ** 0.5) // 2
    others = [v for v in scattered(random.Random(0), board, holes) if v - middle not in (0, 1)]
    return placed(board, [middle, middle + 1, *others], [middle + 1, middle, *others])


@pytest.mark.parametrize("shape", SHAPES)
def test_a_walk_is_matched_within_a_factor_that_does_not_grow_with_the_board(shape):
    make, *sizes = SHAPES[shape]
    rng = random.Random(shape)
    for board in map(make, sizes):
        for holes in (1, 2, 0.02, 0.2, 0.7):
            assert len(pm.solve(walked(rng, board, holes, WALK))) <= 2.5 * WALK


@pytest.mark.parametrize("holes", [0.05, 0.2])
def test_neighbours_trade_places_without_a_solver_for_the_whole_board(holes, monkeypatch):
    instance, tried, usual = swapped(floor(100), holes), set(), Run._attempt

    def noted(run, candidate, *allowance):
        is_whole = run.incumbent.problem.graph.size == len(instance.board)
        if is_whole and candidate.solver.role is not Role.IMPROVER:
            tried.add(candidate.solver.name)
        usual(run, candidate, *allowance)

    monkeypatch.setattr(Run, "_attempt", noted)
    naive.assert_solves(instance, pm.solve(instance, max_moves=40))
    assert tried == {"local-repair"}


def test_a_traveller_crosses_a_crowded_floor_in_five_moves_an_edge():
    board = floor(60)
    start = [0] + [v for v in scattered(random.Random(1), board, 0.1) if 0 < v < len(board) - 1]
    instance = placed(board, start, [len(board) - 1, *start[1:]])
    plan = pm.solve(instance, solver="local-repair")
    naive.assert_solves(instance, plan)
    assert len(plan) <= 5 * plan.lower_bound


@pytest.mark.parametrize(
    ("shape", "holes", "factor"),
    [("grid", 1, 12), ("grid", 2, 12), ("grid", 0.8, 1.3), ("comb", 0.2, 12), ("tree", 0.2, 16)],
)
def test_far_pebbles_change_places_in_moves_proportional_to_their_distances(shape, holes, factor):
    make, size, _ = SHAPES[shape]
    instance = cycled(random.Random(2), make(size), holes, 3)
    plan = pm.solve(instance, solver="local-repair")
    naive.assert_solves(instance, plan)
    assert len(plan) <= factor * plan.lower_bound


def test_repair_is_right_or_gives_up_on_any_solvable_instance():
    rng, solved = random.Random(3), 0
    for _ in range(40):
        graph = sparse_graph(rng, rng.randint(5, 16), rng.randint(0, 4), rng.randint(1, 3))
        board = pm.Board(graph)
        instance = cycled(rng, board, rng.randint(1, len(board) - 4), 3)
        if pm.decide(instance):
            try:
                naive.assert_solves(instance, pm.solve(instance, solver="local-repair"))
                solved += 1
            except pm.LimitReached:
                pass
    assert solved >= 25


def test_beam_search_finds_shortest_plans_on_tiny_boards():
    rng = random.Random(4)
    for _ in range(25):
        graph = sparse_graph(rng, 7, rng.randint(1, 3))
        instance = random_instance(rng, graph, 3)
        if pm.decide(instance):
            found = pm.solve(instance, solver="beam-search")
            naive.assert_solves(instance, found)
            assert len(found) == len(pm.solve(instance, "optimal"))


@pytest.mark.parametrize("solver", [None, "local-repair"])
def test_a_small_job_has_a_small_makespan(solver):
    plan = pm.solve(swapped(floor(60), 0.1), objective="makespan", solver=solver, effort=0)
    assert plan.schedule().makespan <= 30


def test_a_limit_on_moves_brings_in_the_solvers_that_were_passed_over():
    solvers = ["bubble-swap", replace(SOLVER_NAMED["local-repair"], when=lambda _: False)]
    instance = swapped(floor(20), 0.1)
    assert len(solve_with(solvers, instance)) > 30
    assert len(solve_with(solvers, instance, max_moves=30)) <= 30


def test_many_tiny_components_get_one_narrow_search_each():
    cells, rng = np.ones((3, 4 * 120)), random.Random(5)
    cells[:, 3::4] = 0
    rooms = [[(4 * room + x, y) for x in range(3) for y in range(3)] for room in range(120)]
    start, goal = ([v for room in rooms for v in rng.sample(room, 7)] for _ in range(2))
    instance = pm.Instance(pm.Board.from_grid(cells), start, goal)
    plan = pm.solve(instance, effort=0)
    assert plan.solvers == ("beam-search",)
    assert len(plan) <= 1.5 * plan.lower_bound


def test_a_cluster_takes_along_whoever_has_come_to_stand_on_its_goals():
    board = floor(6)
    start, goal = as_array([0, 20]), as_array([1, 20])
    ends = TwoEnds(board.graph, start, goal, Limits())
    clusters = Clusters(ends, board.structure.distances, 3, loosely=True)
    ends.play(np.array([(20, 19), (19, 13), (13, 7), (7, 1)]))
    assert clusters._places([0]) == {0: 1, 1: 20}
