"""Closures, holds, late robots and robots that come and go."""

import networkx as nx
import pytest

import pebblemotion as pm
import sites
from fleet_runs import drive, finish, grid
from pebblemotion.fleet.network import Network


@pytest.mark.parametrize(
    ("call", "undo", "arguments", "cause"),
    [
        ("close", "reopen", (3, 2), "the lane between 2 and 3 is closed"),
        ("close", "reopen", (4,), "4 is closed"),
        ("hold", "resume", ("bo",), "robot 'bo' is held on 3"),
        ("hold", "resume", ("ada",), "robot 'ada' is held on 0"),
    ],
)
def test_a_task_is_blocked_by_name_and_resumes(call, undo, arguments, cause):
    fleet = pm.Fleet(nx.path_graph(6), {"ada": 0, "bo": 3})
    getattr(fleet, call)(*arguments)
    task = fleet.submit([0, 4], "ada")
    assert fleet.step() == []
    assert (task.status, task.reason) == ("blocked", f"robot 'ada' cannot get to 4: {cause}")
    getattr(fleet, undo)(*arguments)
    assert finish(fleet, [task]) == 5


def test_a_reason_has_all_that_is_in_the_way_and_nothing_else():
    fleet = pm.Fleet(nx.path_graph(9), {"ada": 2, "bo": 4, "cy": 8})
    for closure in [(0, 1), (5, 6)]:
        fleet.close(*closure)
    fleet.hold("bo")
    fleet.hold("cy")
    task = fleet.submit([7], "ada")
    fleet.step()
    assert task.reason.endswith(": robot 'bo' is held on 4, and the lane between 5 and 6 is closed")


def test_a_route_goes_round_a_closure_and_a_closed_vertex_may_be_left():
    fleet = pm.Fleet(nx.cycle_graph(8), [0])
    task = fleet.submit([3])
    fleet.step()
    fleet.close(1)
    fleet.close(1, 2)
    assert finish(fleet, [task]) == 6


def test_a_task_leaves_a_held_robot_unless_that_has_its_load():
    fleet = pm.Fleet(grid(9, 3), {"ada": (0, 0), "bo": (0, 2), "cy": (8, 1)})
    loaded, empty = fleet.submit([(1, 0), (8, 0)]), fleet.submit([(3, 2)])
    fleet.step()
    fleet.hold("ada")
    fleet.hold("bo")
    finish(fleet, [empty])
    assert (empty.robot, loaded.robot, loaded.status) == ("cy", "ada", "blocked")
    fleet.remove("ada")
    fleet.step()
    assert loaded.reason == "robot 'ada' has left the fleet"
    fleet.add("ada", (7, 0))
    assert finish(fleet, [loaded]) == 1


def test_a_fleet_may_begin_empty_and_grow():
    fleet = pm.Fleet(grid(8, 8))
    tasks = [fleet.submit([(x, 7 - y)]) for x in range(8) for y in range(3)]
    assert (fleet.step(), tasks[0].reason) == ([], "there is no robot")
    for robot in range(30):
        fleet.add(robot, next(v for v in fleet.board.vertices if v not in fleet.positions.values()))
        fleet.step()
    finish(fleet, tasks)


def test_the_others_go_round_a_robot_that_does_not_report_however_far_that_is():
    fleet = pm.Fleet(nx.cycle_graph(80), {"late": 2, "ada": 0})
    fleet.submit([3], "late")
    drive(fleet, [fleet.submit([6], "ada")], silent={"late"}, most=400)
    assert fleet.released["late"] == [("late", 2, 3)]


def test_they_go_round_one_that_dwells_only_if_it_takes_long():
    for dwell, most in [(3, 12), (500, 80)]:
        fleet = pm.Fleet(nx.cycle_graph(30), {"charging": 2, "ada": 0})
        fleet.submit([pm.Stop(2, dwell)], "charging")
        assert finish(fleet, [fleet.submit([4], "ada")]) <= most


def lifts():
    places = {"in": (0, 0), "near": (2, 0), "far": (2, 4), "out": (4, 0), "end": (6, 0)}
    no_waiting = {name: {"may_wait": False} for name in ("near", "far")}
    return sites.site(places, ["in near", "near out", "in far", "far out", "out end"], no_waiting)


def test_a_passage_takes_another_way_when_its_own_is_shut():
    fleet = pm.Fleet(lifts(), ["in"])
    fleet.submit(["out", "in", "out"])
    trail = [fleet.step()[0].target]
    fleet.close("near")
    trail += [fleet.step()[0].target for _ in range(3)]
    fleet.reopen("near")
    trail += [fleet.step()[0].target for _ in range(2)]
    assert trail == ["near", "out", "far", "in", "near", "out"]


def test_a_passage_that_has_begun_is_kept_clear_and_finished():
    fleet = pm.Fleet(lifts(), {"ada": "in"})
    fleet.submit(["end"])
    assert fleet.release(ahead=1) == [("ada", "in", "near")]
    with pytest.raises(pm.InputError, match="in the way of robot 'ada'"):
        fleet.add("bo", "out")
    fleet.hold("ada")
    fleet.reached("ada", "near")
    assert fleet.release() == [("ada", "near", "out")]


def test_only_a_new_shape_of_robot_makes_the_conflicts_anew(monkeypatch):
    fleet, made = pm.Fleet(grid(6, 6), [(0, 0)], vehicles=pm.Vehicle(radius=0.3)), []
    task, make = fleet.submit([(5, 5)]), Network.__init__
    monkeypatch.setattr(Network, "__init__", lambda *given: made.append(make(*given)))
    released = fleet.release()
    fleet.close((3, 3))
    fleet.add("twin", (5, 0))
    fleet.add("quick", (0, 5), pm.Vehicle(radius=0.3, speed=9))
    fleet.hold("twin")
    fleet.release()
    fleet.remove("twin")
    assert not made
    fleet.add("wide", (5, 0), pm.Vehicle(radius=0.9))
    assert (len(made), fleet.released[0]) == (1, released)
    drive(fleet, [task])
