"""Each solver for idle pebbles and groups, with no other solver behind it."""

import random

import networkx as nx
import pytest

import pebblemotion as pm
from boards import most_pebbles, sparse_graph
from direct import solve_with
from exhaustive import small_sparse_graph, theta0_with_attachments
from goal_cases import assert_meets_goals, fewest_moves, with_goals
from pebblemotion.families import generate
from pebblemotion.limits import UNLIMITED
from pebblemotion.problem.problem import Problem
from pebblemotion.solvers.improve.early_stops import without_idle_returns

ANY = pm.ANYWHERE


def graph_of(family, size, **shape):
    return nx.Graph(generate(family, size, pebbles=0, **shape).board.edges())


def lot(side, holes, goals):
    """A full floor. `goals` leads from the starts of the travellers to their goals."""
    graph = nx.grid_2d_graph(side, side)
    start = {vertex: vertex for vertex in graph if vertex not in holes}
    return pm.Instance(graph, start, dict.fromkeys(start, ANY) | goals)


def test_one_load_and_one_hole_get_the_fewest_moves():
    rng = random.Random(0)
    solved = 0
    for _ in range(50):
        graph = rng.choice([sparse_graph(rng, 9, 6, 2), rng.choice(theta0_with_attachments())])
        start = rng.sample(list(graph), len(graph) - 1)
        goal = pm.AnyOf(rng.sample(list(graph), rng.randint(1, 2)))
        instance = pm.Instance(graph, start, [goal] + [ANY] * (len(start) - 1))
        if (fewest := fewest_moves(instance)) is not None:
            plan = pm.solve(instance, solver="one-load")
            assert_meets_goals(instance, plan)
            assert (len(plan), plan.optimal) == (fewest, True)
            solved += 1
    assert solved > 25


def test_one_load_crosses_a_full_floor_in_the_known_number_of_moves():
    """8n - 11, after Gue and Kim, "Puzzle-Based Storage Systems"."""
    plan = pm.solve(lot(60, [(0, 0)], {(59, 59): (0, 0)}))
    assert (len(plan), plan.optimal) == (8 * 60 - 11, True)


@pytest.mark.parametrize("spare", [0, 2])
def test_the_assignment_solves_whatever_the_test_accepts(spare):
    rng = random.Random(1)
    solved = 0
    for _ in range(40):
        instance = with_goals(rng, small_sparse_graph(rng), rng.randint(1, 3), 0.5, 2, spare)
        if pm.decide(instance) and not instance.goals.are_fixed:
            names = ["goal-assignment", "weighted-a-star"][: 1 + bool(spare)]
            assert_meets_goals(instance, solve_with(names, instance, method="bounded"))
            solved += 1
    assert solved > 12


BOARDS = {
    "floor": lambda: (nx.grid_2d_graph(8, 8), 4),
    "one hole": lambda: (nx.grid_2d_graph(6, 6), 1),
    "comb": lambda: (graph_of("comb", 8, length=4), 8),
    "maze": lambda: (graph_of("maze", 7, loops=3), 20),
}


@pytest.mark.parametrize("board", BOARDS)
@pytest.mark.parametrize(
    ("name", "idle", "groups"),
    [("beam-among-idle", 0.85, 0), ("group-peeling", 0, 3)],
)
def test_the_freedom_shortens_plans(board, name, idle, groups):
    instance = with_goals(random.Random(2), *BOARDS[board](), idle, groups)
    plan = pm.solve(instance, solver=name)
    assert_meets_goals(instance, plan)
    assert plan.solvers[-1] == name
    assert len(plan) < len(pm.solve(instance, solver="goal-assignment", method="bounded"))


@pytest.mark.parametrize("name", ["beam-among-idle", "group-peeling"])
def test_any_mix_of_goals_on_feasible_boards(name):
    rng = random.Random(3)
    for _ in range(10):
        graph = sparse_graph(rng, 12, rng.randint(0, 4), rng.randint(1, 2))
        holes = len(graph) - most_pebbles(graph)
        instance = with_goals(rng, graph, holes, 0.6, rng.randint(0, 2), rng.randint(0, 3))
        assert_meets_goals(instance, pm.solve(instance, solver=name))


def test_a_convoy_shares_one_hole():
    apart = sum(
        len(pm.solve(lot(20, [(5, 10)], {start: goal})))
        for start, goal in [((4, 10), (18, 10)), ((3, 10), (17, 10))]
    )
    together = lot(20, [(5, 10)], {(4, 10): (18, 10), (3, 10): (17, 10)})
    assert len(pm.solve(together, solver="beam-among-idle")) < 0.8 * apart


def test_travellers_in_a_corridor_overtake_each_other():
    graph = nx.cycle_graph(30)
    graph.add_edge(5, 30)
    instance = pm.Instance(graph, [3, 7, 15, 16], [9, 7, ANY, ANY])
    plan = pm.solve(instance, solver="beam-among-idle")
    assert plan.solvers == ("beam-among-idle",)
    assert len(plan) == 12


def test_an_idle_pebble_is_not_put_back():
    instance = pm.Instance(nx.star_graph(3), [1, 0], [2, ANY])
    restored = pm.Plan.from_moves(instance, [(1, 0, 3), (0, 1, 0), (0, 0, 2), (1, 3, 0)])
    assert without_idle_returns(Problem.of(instance), restored.moves, UNLIMITED).tolist() == [
        [0, 3],
        [1, 0],
        [0, 2],
    ]


@pytest.mark.parametrize("following", [True, False])
def test_travellers_cross_a_full_floor_side_by_side(following):
    rows = range(1, 16, 4)
    holes = [(x, y) for x in (4, 11) for y in rows]
    instance = lot(16, holes, {(0, y): (15, 15 - y) for y in rows})
    options = {"objective": "makespan", "following": following}
    plan = pm.solve(instance, solver="list-scheduling", **options)
    assert_meets_goals(instance, plan)
    one_by_one = pm.solve(instance, solver="beam-among-idle")
    assert plan.schedule(following).makespan < 0.8 * one_by_one.schedule(following).makespan
