"""Wrong calls, saved fleets, repeatable runs and flat memory."""

import gc
import json
import os
import random
import runpy
from types import ModuleType

import networkx as nx
import pytest

import pebblemotion as pm
from fleet_runs import drive, grid
from pebblemotion.fleet import placement


def busy():
    fleet = pm.Fleet(grid(5, 3), {"ada": (0, 0), ("b", 1): (4, 2), 7: (2, 2)}, seed=3)
    fleet.submit([(4, 0), pm.Stop(pm.AnyOf([(0, 1), (0, 2)]), 2)], "ada")
    fleet.submit([pm.Stop((4, 2), 30), (1, 1)], priority=2)
    fleet.submit([(2, 2)], release_time=50)
    fleet.close((1, 1), (2, 1))
    fleet.hold(7)
    fleet.release(now=10)
    return fleet


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda f: f.submit([]), "at least one stop"),
        (lambda f: f.submit((1, 1)), r"must be a list, as in \[\(1, 1\)\]"),
        (lambda f: f.submit("dock"), "must be a list"),
        (lambda f: f.submit(pm.AnyOf([(1, 1), (2, 1)])), "must be a list"),
        (lambda f: f.submit([(1, 1), (9, 1)]), r"a stop is \(9, 1\), which is off the 5 x 3 map"),
        (lambda f: f.submit([pm.ANYWHERE]), "a stop is ANYWHERE"),
        (lambda f: f.submit([pm.Stop((1, 1), -1)]), "the dwell must be from 0"),
        (lambda f: f.submit([(1, 1)], priority=float("nan")), "the priority must be"),
        (lambda f: f.submit([(1, 1)], release_time="noon"), "the release time must be"),
        (lambda f: f.submit([(1, 1)], robot=[{}]), "there is no robot"),
        (lambda f: f.reached("ada", (2, 0)), r"is to reach \(1, 0\) next, not \(2, 0\)"),
        (lambda f: f.reached("ada", (1, 0), now=9), "now must be from 10"),
        (lambda f: f.reached(7, (2, 1)), "no released move"),
        (lambda f: f.release(ahead=1.5), "whole number from 1"),
        (lambda f: f.step(time_limit=0), "above 0 seconds"),
        (lambda f: f.step(time_limit="1"), "above 0 seconds"),
        (lambda f: f.add("ada", (3, 1)), "a robot 'ada' already"),
        (
            lambda f: f.add("cy", (2, 0)),
            r"'cy' on \(2, 0\) would be in the way of robot 'ada'",
        ),
        (lambda f: f.add("cy", (2, 1), pm.Vehicle(radius=1.5)), "in the way"),
        (lambda f: f.add("cy", (2, 1), "tug"), "not a Vehicle"),
        (lambda f: f.add(None, (2, 1)), "None cannot name a robot"),
        (lambda f: f.hold("bo"), "there is no robot 'bo'"),
        (lambda f: f.remove("bo"), "there is no robot 'bo'"),
        (lambda f: f.close((0, 0), (1, 1)), "no lane joins"),
        (lambda f: f.reopen(1, 1), "is not a cell"),
        (lambda f: f.cancel(1), "takes a Task"),
        (lambda f: f.cancel(busy().tasks[1]), "another fleet's"),
    ],
)
def test_a_wrong_call_names_its_cause_and_changes_nothing(call, message, tmp_path):
    fleet, twin = busy(), busy()
    with pytest.raises(pm.InputError, match=message):
        call(fleet)
    fleet.save(tmp_path / "after.json")
    twin.save(tmp_path / "before.json")
    assert (tmp_path / "after.json").read_text() == (tmp_path / "before.json").read_text()
    assert [fleet.step() for _ in range(20)] == [twin.step() for _ in range(20)]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([0, 0],), "robot 1 on 0 would be in the way of robot 0 on 0"),
        (({"ada": 9},), "the start of robot 'ada' is 9"),
        (([0], True, False), "a rotation needs following"),
        (([0], False, True, pm.Vehicle(radius=1)), "needs the waypoints' coordinates"),
    ],
)
def test_a_wrong_fleet_is_refused(arguments, message):
    with pytest.raises(pm.InputError, match=message):
        pm.Fleet(nx.path_graph(3), *arguments)


def test_a_fleet_too_large_for_its_tables_is_refused(monkeypatch):
    monkeypatch.setattr(placement, "_MOST_ENTRIES", 8)
    fleet = pm.Fleet(nx.path_graph(4), [0, 1])
    with pytest.raises(pm.InputError, match="3 robots on 4 vertices are too many"):
        fleet.add(2, 2)


def test_a_loaded_fleet_goes_on(tmp_path):
    fleet, path = busy(), tmp_path / "fleet.json"
    fleet.save(path)
    loaded = pm.Fleet.load(path)
    assert (loaded.positions, loaded.released) == (fleet.positions, fleet.released)
    assert [*map(vars, loaded.tasks.values())] == [*map(vars, fleet.tasks.values())]
    first, dwelling, later = loaded.tasks.values()
    loaded.release(now=39.5)
    assert dwelling.served == 0
    loaded.release(now=40)
    assert dwelling.served == 1
    drive(loaded, [first, dwelling, later])
    assert (later.robot, loaded.submit([(0, 0)]).id) == (7, 4)


def test_a_save_that_fails_leaves_the_old_file(tmp_path, monkeypatch):
    path = tmp_path / "fleet.json"
    busy().save(path)
    before = path.read_text()
    with pytest.raises(pm.InputError, match="cannot be saved as JSON"):
        pm.Fleet(nx.path_graph(2), {frozenset(): 0}).save(path)
    monkeypatch.setattr(os, "fsync", lambda _: (tmp_path / "no disk").stat())
    with pytest.raises(pm.InputError, match="cannot write it"):
        pm.Fleet(nx.path_graph(2)).save(path)
    assert [each.read_text() for each in tmp_path.iterdir()] == [before]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"fleet": 1', '"fleet": 2', "line 2: format version 2 is newer"),
        ('"fleet": 1,', "", "no saved fleet"),
        ('"is_held":true', '"is_hold":true', "line 15: unknown key 'is_hold'"),
        ('"released":3', '"released":4', "more released moves than moves"),
        ('"driven":0,"released":3', '"driven":1,"released":3', "has driven more moves"),
        ("[[2,0],[3,0]]", "[[2,0],[4,0]]", "cannot drive"),
        ("[[2,0],[3,0]]", "[[4,0],[3,0]]", "do not go on from where it is"),
        ('"position":[2,2]', '"position":[2,0]', "in the way"),
        ('"position":[4,2]', '"position":[3,2]', "no robot stands on its stop"),
        ('"id":3', '"id":2', "shares its id"),
        ('"status":"waiting"', '"status":"done"', "line 20: the status"),
        ('"status":"waiting"', '"status":"active"', "does not fit its state"),
        ('"dwell":30', '"dwell":"long"', 'line 19: "dwell" must be'),
    ],
)
def test_a_damaged_file_is_refused(old, new, message, tmp_path):
    busy().save(path := tmp_path / "fleet.json")
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))
    with pytest.raises(pm.InputError, match=message):
        pm.Fleet.load(path)


def test_no_value_in_a_file_crashes_its_reader(tmp_path):
    def places(value):
        keys = value if isinstance(value, dict) else range(len(value))
        for key in (key for key in keys if key != "board"):
            yield value, key
            yield from places(value[key]) if isinstance(value[key], dict | list) else ()

    busy().save(path := tmp_path / "fleet.json")
    document, rng, refused = json.loads(path.read_text()), random.Random(0), 0
    for holder, key in list(places(document)):
        kept, holder[key] = holder[key], rng.choice([None, -1, 2, 1.5, "a", True, [], {}, [[]]])
        path.write_text(json.dumps(document))
        holder[key] = kept
        try:
            pm.Fleet.load(path).step()
        except pm.InputError:
            refused += 1
    assert refused > 100


def shift(fleet, steps, rng):
    vertices, moves = list(fleet.board.vertices), 0
    for _ in range(steps):
        while len(fleet.tasks) < 9:
            fleet.submit([pm.Stop(rng.choice(vertices), rng.randrange(2)) for _ in range(2)])
        moves = hash((moves, *fleet.step()))
    return moves


def test_a_seed_fixes_a_run():
    board = pm.generate("comb", 5, length=3).board
    fleets = [pm.Fleet(board, board.vertices[:8], seed=seed) for seed in (1, 1, 2)]
    one, same, other = (shift(each, 300, random.Random(0)) for each in fleets)
    assert one == same != other


def references_from(root):
    """How many there are in all the data that it leads to."""
    seen, stack, count = {id(root)}, [root], 0
    while stack:
        for each in gc.get_referents(stack.pop()):
            count += 1
            if id(each) not in seen and not (callable(each) or isinstance(each, ModuleType)):
                seen.add(id(each))
                stack.append(each)
    return count


def test_finished_tasks_and_robots_that_left_are_forgotten():
    fleet, rng, sizes = pm.Fleet(grid(4, 4), [(0, 0), (1, 1), (2, 2)]), random.Random(0), []
    for robot in range(10, 130):
        fleet.add(robot, min({*fleet.board.vertices} - {*fleet.positions.values()}))
        fleet.submit([(3, 3)], robot, release_time=fleet.time + 5)
        shift(fleet, 10, rng)
        for task in fleet.tasks.values():
            fleet.cancel(task)
        fleet.remove(robot)
        fleet.step()
        sizes.append(references_from(fleet))
    assert 200 < min(sizes[-10:]) < min(sizes[10:20]) + 30


def test_a_time_limit_is_used_and_then_ends_the_step(monkeypatch):
    looks = iter(range(10**6))
    fleet = pm.Fleet(nx.path_graph(9), [3, 4])
    fleet.submit([8], 0), fleet.submit([0], 1)
    monkeypatch.setattr("time.perf_counter", lambda: next(looks) / 1000)
    fleet.step(time_limit=0.01)
    assert 10 <= next(looks) <= 12


def test_the_example_runs(capsys):
    runpy.run_path("examples/dispatcher.py")
    assert "All 40 deliveries are done" in capsys.readouterr().out
