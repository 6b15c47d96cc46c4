"""The look-ahead, its routes and its search, with no clearing to hide their failure."""

import random

import networkx as nx
import numpy as np
import pytest

import pebblemotion as pm
from fleet_runs import drive, finish, grid
from naive_fleet import Witness, site_of
from pebblemotion.arrays import as_array, ints
from pebblemotion.distances.dijkstra import CLOSED
from pebblemotion.fleet.jams import Jams
from pebblemotion.fleet.stepper.routes import STEP, RouteRows
from pebblemotion.randomness import Random


@pytest.fixture(autouse=True)
def no_clearings(monkeypatch):
    monkeypatch.setattr(Jams, "clear", lambda self, standing: None)
    monkeypatch.setattr(Jams, "clear_any", lambda self: False)


def goals_a_step(fleet, steps):
    rng, vertices, done = random.Random(1), list(fleet.board.vertices), 0
    tasks = {robot: fleet.submit([rng.choice(vertices)], robot) for robot in fleet.positions}
    for _ in range(steps):
        fleet.step()
        for robot in [robot for robot, task in tasks.items() if task.status == "done"]:
            tasks[robot], done = fleet.submit([rng.choice(vertices)], robot), done + 1
    return done / steps


@pytest.mark.parametrize(("run", "most"), [(finish, 16), (drive, 30)])
def test_two_robots_pass_at_a_bay(run, most):
    board = nx.path_graph(11)
    board.add_edge(3, "bay")
    fleet = pm.Fleet(board, [0, 10])
    assert run(fleet, [fleet.submit([10], 0), fleet.submit([0], 1)]) <= most


def test_a_robot_backs_out_of_an_aisle_for_those_inside():
    board = nx.grid_2d_graph(3, 3)
    nx.add_path(board, [(0, 0), *range(8)])
    fleet = pm.Fleet(board, [5, 6, 7])
    tasks = [fleet.submit([stop], robot) for robot, stop in enumerate([7, (2, 2), (2, 1)])]
    assert finish(fleet, tasks) < 30


@pytest.mark.parametrize(("following", "steps"), [(True, 1), (False, 6)])
def test_a_robot_pushes_a_whole_row(following, steps):
    fleet = pm.Fleet(nx.path_graph(7), range(6), following=following)
    assert finish(fleet, [fleet.submit([1], 0)]) == steps


@pytest.mark.parametrize("rotation", [True, False])
def test_a_full_cycle_turns_only_with_rotation(rotation):
    fleet = pm.Fleet(nx.cycle_graph(5), range(5), rotation)
    fleet.submit([1], 0)
    assert len(fleet.step()) == 5 * rotation


@pytest.mark.parametrize("seed", range(12))
def test_crowded_steps_keep_the_rules_with_groups(seed):
    rng, graph = random.Random(seed), nx.convert_node_labels_to_integers(nx.grid_2d_graph(4, 5))
    site, groups = site_of(graph), {vertex: (str(vertex % 3),) for vertex in range(seed % 7)}
    waypoints = [w._replace(groups=groups.get(w.name, ())) for w in site.waypoints.values()]
    start = dict(enumerate(range(7, 20)))
    rule = [(True, False), (True, True), (False, False)][seed % 3]
    witness = Witness(pm.Site(waypoints, site.lanes), [pm.Vehicle()] * 13, start, *rule)
    for robot in start:
        witness.submit(rng.sample(range(20), 9), robot)
    assert sum(len(witness.step()) for _ in range(40)) > 100


def test_opposite_streams_find_a_corridor_each():
    board = nx.cycle_graph(24)
    for hall, door in [("west", 0), ("east", 12)]:
        board.add_edges_from(((hall, u), (hall, v)) for u, v in nx.grid_2d_graph(4, 4).edges)
        board.add_edges_from(((hall, (0, y)), (door + side) % 24) for y, side in [(0, 1), (3, -1)])
    halls = [pm.AnyOf([(hall, (3, y)) for y in range(4)]) for hall in ("west", "east")]
    fleet = pm.Fleet(board, [(hall, (2, y)) for hall in ("west", "east") for y in range(4)])
    tasks = [fleet.submit(halls[:: 1 if robot > 3 else -1] * 5, robot) for robot in range(8)]
    assert finish(fleet, tasks) < 1.3 * 10 * 18


def test_a_crowded_comb_keeps_flowing():
    board = pm.generate("comb", 10, length=5).board
    fleet = pm.Fleet(board, random.Random(0).sample(list(board.vertices), 30))
    assert goals_a_step(fleet, 600) > 0.15


def test_a_half_full_floor_gets_most_of_its_robots_on():
    board = grid(16, 16)
    fleet = pm.Fleet(board, random.Random(0).sample(list(board.vertices), 128), rotation=True)
    assert goals_a_step(fleet, 200) > 0.55 * 128 / 10.6  # That is the mean distance.


def routes_on(board, price=STEP):
    graph = board.graph
    return RouteRows(graph, graph, 1, ints(len(graph.indices), price), 2, Random(0))


def test_a_borrowed_row_leads_to_its_own_end_by_nearly_the_shortest_way():
    board = grid(40, 40)
    routes, at = routes_on(board), board.vertices.find
    assert not routes.borrow(1, 0, as_array([at((30, 31))]))
    routes.measure(0, 0, as_array([at((32, 30))]), routes.guidance.inward, CLOSED)
    routes.share(0, at((32, 30)))
    assert routes.borrow(1, 0, as_array([at((30, 31))]))
    for x, y in board.vertices:
        way = routes.route(1, at((x, y)), 999)
        assert not way or board.graph.indices[way[-1]] == at((30, 31))
        assert 0 <= len(way) - abs(x - 30) - abs(y - 31) <= 6


def test_a_way_too_long_for_a_row_is_measured_again_as_it_goes():
    fleet = pm.Fleet(nx.path_graph(4_500), [0])
    assert finish(fleet, [fleet.submit([4_499])]) < 4_520
    routes = routes_on(fleet.board)
    routes.measure(0, 0, as_array([4_499]), routes.guidance.inward, CLOSED)
    assert not routes.announce(0, 0)
    assert np.count_nonzero(np.asarray(routes.rows)[-2] == 0) == 1
