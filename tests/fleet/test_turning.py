"""Robots that drive only forwards, held to a replay and to a search of every heading."""

import random

import networkx as nx
import numpy as np
import pytest

import pebblemotion as pm
from fleet_runs import grid

AHEAD = {"E": (1, 0), "S": (0, 1), "W": (-1, 0), "N": (0, -1)}
RIGHT = dict(zip("ESWN", "SWNE", strict=True))


def drawn(*rows):
    return pm.Board.from_grid([[cell == "." for cell in row] for row in rows])


def checked_step(fleet, following=True, **options):
    before, faced = fleet.positions, fleet.headings
    moves = fleet.step(**options)
    after, faces = fleet.positions, fleet.headings
    assert {(r, before[r], after[r]) for r in before if before[r] != after[r]} == set(moves)
    for robot, source, target in moves:
        assert (tuple(np.subtract(target, source)), faces[robot]) == (
            AHEAD[faced[robot]],
            faced[robot],
        )
        assert following or target not in before.values()
    assert all(
        a == b or RIGHT[a] == b or RIGHT[b] == a
        for a, b in zip(faced.values(), faces.values(), strict=True)
    )
    assert len(set(after.values())) == len(after)
    lanes = {move[1:] for move in moves}
    assert not any(lane[::-1] in lanes for lane in lanes)
    return moves


def steps_until_done(fleet, most=5000, **options):
    while fleet.tasks:
        checked_step(fleet, **options)
        assert fleet.time < most
    return fleet.time


@pytest.mark.parametrize("seed", range(8))
def test_a_lone_robot_takes_the_fewest_steps(seed):
    board = pm.Board.from_grid(np.random.RandomState(seed).rand(7, 7) > 0.25)
    states = nx.DiGraph()
    for x, y in board.vertices:
        for heading, (right, down) in AHEAD.items():
            nx.add_cycle(states, [((x, y), heading), ((x, y), RIGHT[heading])])
            if (ahead := (x + right, y + down)) in board.vertices:
                states.add_edge(((x, y), heading), (ahead, heading))
    start = min(max(nx.connected_components(nx.Graph(board.edges())), key=len))
    steps = nx.shortest_path_length(states, (start, "E"))
    goal = max(steps, key=steps.get)[0]
    fleet = pm.Fleet(board, [start], turning=True)
    fleet.submit([goal])
    assert steps_until_done(fleet) == min(steps[goal, heading] for heading in AHEAD)


def test_a_route_has_few_turns_rather_than_few_moves():
    board = drawn(".....", ".#...", "..#..", "#..#.", "##...")
    fleet = pm.Fleet(board, [(0, 0)], turning=True)
    fleet.submit([(3, 4)])
    assert steps_until_done(fleet) == 9 + 2, "seven moves by the stairs need six turns"


@pytest.mark.parametrize("rule", [(False, True), (True, True), (False, False)])
@pytest.mark.parametrize("radius", [None, 0.4])
def test_tasks_get_done_in_dead_ends_among_disruptions(rule, radius, tmp_path):
    rng, board = random.Random(1), drawn(".#.#.#.", ".#.#.#.", ".......", ".#.#.#.")
    cells = list(board.vertices)
    fleet = pm.Fleet(board, rng.sample(cells, 9), *rule, pm.Vehicle(radius=radius), turning=True)
    for robot in range(9):
        fleet.submit(rng.sample(cells, 2), robot)
    fleet.hold(0)
    fleet.close((2, 2), (3, 2))
    held = fleet.positions[0], fleet.headings[0]
    for _ in range(30):
        moves = checked_step(fleet, delayed=[1])
        assert not any(move.pebble == 1 or {*move[1:]} == {(2, 2), (3, 2)} for move in moves)
    assert (fleet.positions[0], fleet.headings[0]) == held
    fleet.save(tmp_path / "fleet.json")
    loaded = pm.Fleet.load(tmp_path / "fleet.json")
    assert (loaded.positions, loaded.headings) == (fleet.positions, fleet.headings)
    loaded.resume(0)
    loaded.reopen((2, 2), (3, 2))
    steps_until_done(loaded, following=rule[1] and not radius)


@pytest.mark.parametrize("rotation", [True, False])
def test_a_clearing_alone_brings_a_robot_through(rotation, monkeypatch):
    monkeypatch.setattr("pebblemotion.fleet.planner.Planner.improve", lambda *_: None)
    board = grid(3, 3)
    fleet = pm.Fleet(board, list(board.vertices)[: 9 if rotation else 7], rotation, turning=True)
    fleet.submit([(2, 2), (0, 1)], 0)
    steps_until_done(fleet)


def test_an_almost_full_floor_keeps_moving():
    shift = pm.simulate(grid(10, 10), 95, steps=150, rotation=True, turning=True)
    assert shift.done > 60


def test_a_step_serves_one_stop():
    fleet = pm.Fleet(grid(3, 1), [(0, 0)], turning=True)
    tasks = [fleet.submit([(1, 0), (1, 0)]), fleet.submit([(1, 0)])]
    for step in (1, 2, 3):
        fleet.step()
        assert sum(task.served for task in tasks) == step


def test_turning_needs_a_grid_and_steps():
    with pytest.raises(pm.InputError, match="need a grid"):
        pm.Fleet([(0, 1)], [0], turning=True)
    with pytest.raises(pm.InputError, match="goes by `step`"):
        pm.Fleet(grid(2, 2), [(0, 0)], turning=True).release()
    assert pm.Fleet(grid(2, 2), [(0, 0)]).headings == {}


def test_those_behind_a_delayed_robot_wait_too():
    fleet = pm.Fleet(nx.path_graph(9), [0, 1, 2])
    for robot in range(3):
        fleet.submit([6 + robot], robot)
    assert [move.pebble for move in fleet.step(delayed=[1])] == [2]
    assert len(fleet.step()) == 3
