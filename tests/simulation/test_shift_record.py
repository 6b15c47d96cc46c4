"""A shift's record is whole and valid, and a forged one is not."""

import json
import random
import signal
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import pebblemotion as pm
from fleet_runs import grid
from sites import site

DEPOT = pm.load_board(Path(__file__).parents[2] / "examples/depot.lif.json")
ROOMS = site(
    {"a": (0, 0), "b": (0, 3), "c": (3, 0), "door": (6, 0), "d": (9, 0), "e": (9, 3), "f": (12, 0)},
    ["a b", "b c", "a c", "c door", "door d", "d e", "e f", "d f"],
    {"door": {"may_wait": False}},
)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "shift.jsonl"


def verified(path, board):
    record = pm.load_shift(path, board)
    pm.verify(record.instance, record)
    return record


@pytest.mark.parametrize("seed", range(36))
def test_every_mix_of_features_leaves_a_valid_record(seed, path):
    rng, board = random.Random(seed), [DEPOT, ROOMS, grid(4, 3)][seed % 3]
    options = {"delays": rng.choice([0, 0.2]), "breakdown_every": rng.choice([None, 80])}
    vehicle = pm.Vehicle(radius=rng.choice([0, 0.4]), speed=1.5, turn_rate=rng.choice([None, 1]))
    if seed % 2:
        options |= {"steps": 120, "rotation": rng.random() < 0.5}
        options["following"] = options["rotation"] or rng.random() < 0.5
        options["turning"] = board.grid is not None and seed % 4 == 1
    else:
        options["seconds"] = 60 if board.grid is not None else 200
    stops = [pm.Stop(each, rng.choice([0, 2.5])) for each in board.vertices]
    tasks = [
        pm.TaskRequest(rng.choices(stops, k=2), rng.choice([None, 0]), release_time=n * 2.5)
        for n in range(20)
    ]
    shift = pm.simulate(board, 3, tasks, vehicles=vehicle, seed=seed, output=path, **options)
    record = verified(path, board)
    assert record.done == shift.done > 0
    assert record.duration == pytest.approx(shift.duration)
    assert sum(shift.shares.values()) == pytest.approx(1)
    driven = np.diff(record.times.clip(max=record.duration)).sum() / (3 * record.duration)
    assert driven <= shift.shares["driving"] + 1e-6


@pytest.mark.parametrize("length", [{"steps": 10**6}, {"seconds": 1e6}])
@pytest.mark.parametrize(
    "culprit", ["fleet.dispatch.Dispatch.serve", "simulation.tally.ShiftTally.note"]
)
def test_ctrl_c_leaves_a_whole_record_and_the_answers(length, culprit, cli, path, monkeypatch):
    module, owner, name = culprit.rsplit(".", 2)
    owner = getattr(__import__(f"pebblemotion.{module}", fromlist=[owner]), owner)
    calls, method = iter(range(10**9)), getattr(owner, name)

    def interrupted(*arguments):
        if next(calls) == 150:
            assert path.read_text().count("\n") > 20, "it is written as the shift goes"
            signal.raise_signal(signal.SIGINT)
        method(*arguments)

    monkeypatch.setattr(owner, name, interrupted)
    pm.save_instance(DEPOT, layout := path.with_name("depot.json"))
    ((unit, time),) = length.items()
    status, out, _ = cli("simulate", layout, "--robots", 3, f"--{unit}", time, "-o", path, "--json")
    answers, record = json.loads(out), verified(path, DEPOT)
    assert (status, answers["status"]) == (130, "interrupted")
    assert (record.done, record.duration) == (answers["done"], answers["duration"])
    assert record.done > 0


def test_a_killed_run_is_read_as_far_as_it_goes(path, caplog):
    pm.simulate(DEPOT, 3, seconds=300, output=path)
    whole = verified(path, DEPOT)
    path.write_text((text := path.read_text())[: text.index("}", len(text) // 2)])
    assert 0 < verified(path, DEPOT).done < whole.done
    assert "cut short" in caplog.text
    assert "has no end" in caplog.text


def forged(path, old, new):
    text = path.read_text()
    assert old in text
    path.write_text(text.replace(old, new, 1))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('["ada",1]', '["ada",2]', "step 1: pebble 'ada' jumps from 0 to 2"),
        ('["ada",1]', '["ada",9]', "goes to 9, which is not a vertex"),
        ('["ada",2]', '["ada",2],["bo",4],["bo",3]', "'bo' moves twice"),
        ('"start":5', '"start":2', "are both on 2"),
        ('"at":2', '"at":3', "it is on 2, and not on 3"),
        ('"dwell":3', '"dwell":4', "stood there for 3, and not 4"),
        ('"release_time":0', '"release_time":3', "stood there for 2"),
        ('"robot":"ada","priority"', '"robot":"bo","priority"', "another robot's"),
        ('"served","time":5,"task":1', '"served","time":5,"task":2', "not released"),
        ('"served","time":5', '"arrived","time":5', "0 of its 2 are served"),
        (
            '{"event":"step"',
            '{"event":"breakdown","time":0,"robot":"ada"}\n{"event":"step"',
            "has broken",
        ),
        ('"done":1', '"done":2', "claims 2 finished tasks, and has 1"),
    ],
)
def test_a_forgery_in_steps_is_caught(old, new, words, path):
    board = pm.Board(nx.path_graph(6))
    task = pm.TaskRequest([pm.Stop(2, 3), 0], "ada")
    pm.simulate(board, {"ada": 0, "bo": 5}, [task], output=path)
    forged(path, old, new)
    with pytest.raises(pm.InvalidPlan, match=words):
        verified(path, board)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"speed":1.0', '"speed":0.9', "that takes 3.33333 s, and it is given 3"),
        ('"speed":1.0', '"speed":1.0,"turn_rate":1.0', "to turn"),
        ('{"event":"move"', '{"event":"breakdown","time":0,"robot":"ada"}\n{"event":"move"', None),
        ('"target":"c"', '"target":"door"', "no lane leads that way"),
        ('"start":"b"', '"start":"d"', "'bo' holds 'd'"),
        ('"start":"b","vehicle":{', '"start":"b","vehicle":{"radius":2.9,', None),
        ('"start":"b","vehicle":{', '"start":"e","vehicle":{"radius":3.1,', "within 3.1 m"),
    ],
)
def test_a_forgery_in_seconds_is_caught(old, new, words, path):
    task = pm.TaskRequest(["d", "c"], "ada")
    pm.simulate(ROOMS, {"ada": "a", "bo": "b"}, [task], vehicles=pm.Vehicle(speed=1), output=path)
    forged(path, old, new)
    if words is None:
        assert verified(path, ROOMS).done == 1
        return
    with pytest.raises(pm.InvalidPlan, match=words):
        verified(path, ROOMS)


def test_nobody_waits_in_a_doorway_that_is_not_its_stop(path):
    pm.simulate(ROOMS, ["c"], [[pm.Stop("door", 2), "d"]], steps=9, output=path)
    assert verified(path, ROOMS).done == 1
    forged(path, '"at":"door"', '"at":"c"')
    with pytest.raises(pm.InvalidPlan, match="nobody may wait there"):
        verified(path, ROOMS)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('[0,"S"]', '[0,"N"]', "faces N, and drives S"),
        ('[0,"S"]', '[0,"W"]', "does not turn by one quarter"),
        ('"moves":[],"turns":[[0', '"moves":[[0,[0,1]]],"turns":[[0', "turns, and drives S"),
    ],
)
def test_a_forged_turn_is_caught(old, new, words, path):
    pm.simulate(grid(1, 3), [(0, 0)], [[(0, 1)]], turning=True, output=path)
    forged(path, old, new)
    if "turns," in words:
        forged(path, '"moves":[[0,[0,1]]],"turns":[]', '"moves":[],"turns":[]')
    with pytest.raises(pm.InvalidPlan, match=words):
        verified(path, grid(1, 3))


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"shift":1', '"shift":2', "line 1: format version 2 is newer"),
        ('"priority"', '"rank"', "line 2: unknown key 'rank'"),
        ('"event":"step"', '"event":"move"', "line 4: a record in steps has no event 'move'"),
        ('"event":"end","time":1', '"event":"end","time":0', "line 7: the time must be from 1"),
        ("[[0,1]]", "[[7,1]]", "line 4: there is no robot 7"),
        ("[[0,1]]", "[[0,1]", "line 4: not valid JSON"),
        ('"done":1}', '"done":1}\n{}', "line 8: the record goes on after its end"),
    ],
)
def test_a_damaged_record_is_refused_with_its_line(old, new, words, path):
    pm.simulate([(0, 1)], [0], [[1]], output=path)
    forged(path, old, new)
    with pytest.raises(pm.InputError, match=words):
        pm.load_shift(path, pm.Board([(0, 1)]))
