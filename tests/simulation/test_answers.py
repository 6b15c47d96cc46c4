"""Shifts that are small enough to work out by hand."""

import math
from itertools import pairwise

import networkx as nx
import pytest

import pebblemotion as pm
from fleet_runs import grid
from sites import site

CORNER = site({"a": (0, 0), "b": (6, 0), "c": (6, 4)}, ["a b", ("b c", {"speed_limit": 1})])


def test_one_robot_takes_its_lengths_limits_turns_and_dwells():
    tug = pm.Vehicle(speed=2, turn_rate=math.pi / 4)
    tasks = [[pm.Stop("c", 5)], pm.TaskRequest(["a"], release_time=10, name="back")]
    shift = pm.simulate(CORNER, {"ada": "a"}, tasks, vehicles=tug)
    there, back = shift.tasks
    assert (there.name, there.robot, there.waiting) == (1, "ada", 0)
    assert there.service == pytest.approx(3 + 2 + 4 + 5)
    assert (back.name, back.waiting) == ("back", pytest.approx(4))
    assert back.finished == shift.duration == pytest.approx(14 + 4 + 4 + 2 + 3)
    assert (shift.unit, shift.throughput) == ("seconds", pytest.approx(2 * 3600 / 27))
    assert list(shift.shares.values()) == pytest.approx([22 / 27, 5 / 27, 0, 0, 0])
    assert shift.service == pytest.approx((15.5, 16.85, 17))


def test_lost_time_is_charged_to_the_place_the_lane_and_the_stop():
    tasks = [pm.TaskRequest([pm.Stop(1, 6), 3], "ada"), pm.TaskRequest([2], "bo")]
    shift = pm.simulate(nx.path_graph(4), {"ada": 1, "bo": 0}, tasks)
    assert (shift.unit, shift.duration, shift.throughput) == ("steps", 8, 2 / 8)
    assert (shift.waypoints, shift.lanes, shift.stops) == ({0: 6}, {(0, 1): 6}, {2: 6})
    assert list(shift.shares.values()) == [4 / 16, 6 / 16, 6 / 16, 0, 0]
    assert "6   before the lane from 0 to 1" in str(shift)


@pytest.mark.parametrize("length", [{}, {"steps": 10**7}, {"seconds": 1e7}])
def test_a_blocked_task_has_its_reason_and_ends_no_shift_early(length):
    board = pm.Board([("a", "b")], one_way=[("c", "a")])
    shift = pm.simulate(board, {"ada": "a"}, [["c"], ["b"]], **length)
    assert (shift.done, shift.duration) == (
        1,
        pytest.approx(max(length.values(), default=2), abs=1),
    )
    (blocked,) = shift.blocked
    assert blocked.blocked_for == shift.duration
    assert "task 1 is blocked: robot 'ada' cannot get to 'c'" in str(shift)
    assert shift.as_dict()["blocked"] == [{"task": 1, "reason": blocked.reason}]


@pytest.mark.parametrize("unit", ["steps", "seconds"])
def test_idle_time_is_passed_over_and_no_task_is_lost(unit):
    tasks = [pm.TaskRequest([n % 2], release_time=10**7 * n) for n in (3, 1, 2)]
    shift = pm.simulate([(0, 1)], [0], tasks, **{unit: 25_000_000})
    found = [(each.name, each.status, each.finished) for each in shift.tasks]
    assert found == [(2, "done", 10**7 + 1), (3, "done", 2 * 10**7 + 1), (1, "unreleased", None)]
    assert shift.duration == 25_000_000


@pytest.mark.parametrize("unit", ["steps", "seconds"])
def test_delays_and_breakdowns_take_their_share(unit):
    ring = nx.cycle_graph(40, nx.DiGraph)
    delayed = pm.simulate(ring, 1, delays=0.25, **{unit: 1500})
    assert delayed.shares["lost"] == pytest.approx(0.25, abs=0.04)
    broken = pm.simulate(ring, 1, breakdown_every=15, repair_time=15, steps=3000)
    assert broken.shares["broken"] == pytest.approx(0.5, abs=0.07)
    assert broken.breakdowns == pytest.approx(100, abs=15)


def test_tasks_arrive_at_the_rate():
    shift = pm.simulate(grid(6, 6), 8, rate=0.3, steps=1000)
    gaps = [later.released - each.released for each, later in pairwise(shift.tasks)]
    assert (shift.duration, len(gaps)) == (1000, pytest.approx(300, abs=45))
    assert sum(gap < math.log(2) / 0.3 for gap in gaps) == pytest.approx(150, abs=35)


def test_a_seed_fixes_the_shift_and_gives_every_fleet_the_same_tasks():
    options = {"steps": 40, "delays": 0.1, "breakdown_every": 50, "repair_time": 3}
    one, again, more, other = (
        pm.simulate(grid(5, 5), robots, seed=seed, **options)
        for robots, seed in [(3, 1), (3, 1), (9, 1), (3, 2)]
    )
    stops = [[each.stops for each in shift.tasks[:13]] for shift in (one, more, other)]
    assert one == again
    assert stops[0] == stops[1] != stops[2]


def test_random_tasks_suit_each_type_and_strand_nobody():
    places = {name: (4 * n, 0) for n, name in enumerate("abcde")}
    lanes = [("a b", {"types": ("tug",)}), ("c d", {"types": ("fork",)})]
    own = site(places, lanes).site
    trap = pm.Lane("d", "e", types=("fork",))
    board = pm.Board.from_site(pm.Site(own.waypoints.values(), [*own.lanes, trap]))
    vehicles = {"ada": pm.Vehicle("tug"), "bo": pm.Vehicle("fork")}
    shift = pm.simulate(board, {"ada": "a", "bo": "c"}, vehicles=vehicles, seconds=200)
    done = {(t.robot, *sorted(s.at for s in t.stops)) for t in shift.tasks if t.status == "done"}
    assert (done, shift.blocked) == ({("ada", "a", "b"), ("bo", "c", "d")}, [])


@pytest.mark.parametrize(
    ("arguments", "options", "words"),
    [
        ((), {}, "has no robots"),
        ((0,), {}, "at least one robot"),
        ((10,), {}, "room for 9"),
        ((1, [[(5, 5)]]), {}, r"task 1: a stop is \(5, 5\), which is off the 3 x 3 map"),
        ((1, [pm.TaskRequest([(1, 1)], "bo")]), {}, "task 1: there is no robot 'bo'"),
        ((1, [[(1, 1)]]), {"dwell": 3}, "given tasks has no use for --dwell"),
        ((1, 10**9), {}, "number of tasks must be from 1 to 1000000"),
        ((1,), {"rate": 1e6}, "more than the limit of 1,000,000 tasks"),
        ((1,), {"steps": 5, "seconds": 5}, "no use for --steps"),
        ((1,), {"delays": 1}, "--delays must be from 0 to 0.99"),
        ((1,), {"rotation": "no"}, "True or False"),
        ((1,), {"stations": "a,b"}, "must be a list"),
        ((1,), {"repair_time": 5}, "--breakdown-every"),
        ((1,), {"stations": [(0, 0)]}, "need two stops"),
        ((1,), {"format": "league", "output": "unwritten.json"}, "for the problems of the League"),
    ],
)
def test_bad_input_is_named(arguments, options, words):
    with pytest.raises(pm.InputError, match=words):
        pm.simulate(grid(3, 3), *arguments, **options)
