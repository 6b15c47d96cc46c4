"""What can be done is done, also by the clearings alone; what cannot says why."""

import random

import networkx as nx
import pytest

import pebblemotion as pm
import sites
from fleet_runs import drive, finish, grid
from naive_fleet import Witness, site_of
from pebblemotion.fleet import jams
from pebblemotion.fleet.planner import Planner


def crowd(board, holes, tasks, **options):
    rng, vertices = random.Random(0), list(board.vertices)
    fleet = pm.Fleet(board, rng.sample(vertices, len(vertices) - holes), **options)
    return fleet, [fleet.submit([rng.choice(vertices)], robot) for robot in range(tasks)]


CROWDS = {
    "comb": lambda: crowd(pm.generate("comb", 5, length=3).board, 6, 12),
    "tree": lambda: crowd(pm.Board(nx.balanced_tree(2, 4)), 5, 12),
    "one hole": lambda: crowd(grid(4, 4), 1, 12),
    "no following": lambda: crowd(grid(5, 4), 2, 12, following=False),
    "one-way streets": lambda: crowd(pm.generate("streets", 4).board, 2, 12),
}


@pytest.fixture(params=[True, False], ids=["look-ahead", "clearings alone"])
def looks_ahead(request, monkeypatch):
    if not request.param:
        monkeypatch.setattr(Planner, "improve", lambda self, deadline: None)
        monkeypatch.setattr(jams, "_MOST_PATIENCE", 0)


@pytest.mark.parametrize("run", [finish, drive])
@pytest.mark.parametrize("name", CROWDS)
def test_nearly_full_floors_finish(name, run, looks_ahead):
    run(*CROWDS[name]())


def test_a_full_floor_finishes_by_rotation(looks_ahead):
    witness = Witness(
        site_of(nx.wheel_graph(6)), [pm.Vehicle()] * 6, dict(enumerate(range(6))), rotation=True
    )
    for robot in range(6):
        witness.submit([(robot + 3) % 6, robot], robot)
    while witness.tasks and witness.now < 5_000:
        witness.step()
    assert not witness.tasks


def test_a_robot_is_not_starved_by_others_that_always_have_work():
    """They shuttle along the corridor that it must cross against them."""
    board = nx.path_graph(9)
    board.add_edges_from([(1, "a"), (1, "b"), (1, "c"), (7, "x"), (7, "y"), (7, "z")])
    fleet = pm.Fleet(board, {"slow": 0, 1: "x", 2: "y", 3: "z"})
    for _ in range(400):
        for robot, ends in {1: "ax", 2: "by", 3: "cz"}.items():
            fleet.submit(list(ends), robot, priority=3)
    finish(fleet, [fleet.submit([8, 0], "slow", priority=-3)], most=2_000)
    assert len(fleet.tasks) > 600


def test_the_rest_of_the_floor_moves_while_a_jam_is_cleared():
    board = nx.path_graph(40)
    board.add_edges_from([(1, "bay"), (0, "door"), ("door", "west"), ("door", "east")])
    fleet = pm.Fleet(board, {"in": 38, "idle": 39, "shuttle": "west"})
    fleet.submit(["east", "west"] * 500, "shuttle")
    task, steps = fleet.submit([39], "in"), []
    while task.status != "done":
        steps.append(any(move.pebble == "shuttle" for move in fleet.step()))
    assert sum(steps) > 0.9 * len(steps)


def test_a_caller_that_asks_only_after_a_report_is_never_left_waiting():
    fleet, tasks = CROWDS["tree"]()
    moves = fleet.release(now=0)
    while moves:
        robot, _, target = moves.pop(0)
        fleet.reached(robot, target, now=0)
        moves += fleet.release(now=0)
    assert {each.status for each in tasks} == {"done"}


def test_robots_that_cannot_pass_each_other_block_only_that_task():
    fleet = pm.Fleet(nx.path_graph(4), {"ada": 0, "bo": 2})
    past, pooled = fleet.submit([3], "ada"), fleet.submit([0], release_time=100)
    finish(fleet, [pooled])
    assert (past.status, pooled.robot) == ("blocked", "ada")
    assert past.reason.startswith("robot 'ada' cannot get past the others to 3: ")
    fleet.remove("bo")
    assert finish(fleet, [past]) == 3


def test_a_task_that_its_robot_cannot_get_to_goes_to_another():
    fleet = pm.Fleet(nx.path_graph(9), {"ada": 1, "bo": 2})
    busy = fleet.submit([pm.Stop(2, 5)], "bo")
    task = fleet.submit([8], priority=1)
    fleet.step()
    assert task.robot == "ada"
    finish(fleet, [busy, task])
    assert task.robot == "bo"


def test_nobody_is_sent_where_it_cannot_return_from_but_for_its_task():
    board = pm.Board(nx.path_graph(4), one_way=[(2, "pit"), (3, "exit")])
    fleet = pm.Fleet(board, {"ada": 0, "bo": 1})
    past, either = fleet.submit([3], "ada"), fleet.submit([pm.AnyOf(["pit", 1]), 2], "bo")
    for _ in range(200):
        assert {move.target for move in fleet.step()} <= {0, 1, 2, 3}
    assert (past.status, either.status) == ("blocked", "done")
    finish(fleet, [fleet.submit(["exit"], "bo"), past])
    home = fleet.submit([0], "bo")
    fleet.step()
    assert home.reason == "robot 'bo' cannot get to 0: no lanes that it may use lead there"


def test_where_the_solvers_have_no_answer_they_are_asked_again(monkeypatch):
    monkeypatch.setattr(Planner, "improve", lambda self, deadline: None)
    monkeypatch.setattr(jams, "_WORK", -1)
    fleet, (task,) = crowd(grid(4, 4), 3, 1)
    for _ in range(100):
        fleet.step()
    assert "no way is known yet" in task.reason
    monkeypatch.setattr(jams, "_WORK", 1e7)
    finish(fleet, [task])


def test_bodies_types_and_a_door_together(looks_ahead):
    places = {name: (2 * x, 0) for x, name in enumerate("abcdefg")}
    places |= {"bay": (2, 2), "nook": (10, 2), "close": (8, 0.7)}
    edges = ["a b", "b c", "c d", "d e", "e f", "f g", "b bay", "f close"]
    edges += [("f nook", {"types": ("tug",)}), ("a bay", {"types": ("fork",)})]
    site = sites.site(places, edges, {"d": {"may_wait": False}}).site
    vehicles = [pm.Vehicle("tug", 0.5), pm.Vehicle("fork", 0.4), pm.Vehicle("tug", 0.3)]
    witness = Witness(site, vehicles, {0: "a", 1: "g", 2: "c"})
    for robot, stops in enumerate([["g", "d"], ["a", "close"], ["nook", "bay"]]):
        witness.submit(stops, robot)
    while witness.tasks and witness.now < 5_000:
        witness.step()
    assert not witness.tasks
