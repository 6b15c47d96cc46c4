"""Stops, dwell, release times, priorities, and who gets which task."""

import time

import networkx as nx
import pytest

import pebblemotion as pm
import sites
from fleet_runs import drive, finish, grid


def test_stops_are_served_in_order_and_after_their_dwell():
    fleet = pm.Fleet(nx.path_graph(6), {"ada": 2})
    task = fleet.submit([4, pm.Stop(3, dwell=2), pm.AnyOf([0, 5])])
    trail = [(fleet.step() and fleet.positions["ada"], task.served) for _ in range(7)]
    assert trail == [(3, 0), (4, 1), (3, 1), ([], 1), ([], 2), (4, 2), (5, 3)]
    assert (task.status, task.robot, task.reason, fleet.tasks) == ("done", "ada", None, {})
    assert (fleet.step(), fleet.time) == ([], 8)


def test_a_stop_where_the_robot_stands_is_served_there():
    fleet = pm.Fleet(nx.path_graph(4), [1, 0])
    here, _ = fleet.submit([1], robot=0), fleet.submit([2], robot=1)
    fleet.step()
    assert (here.status, fleet.positions[0]) == ("done", 1)


def test_a_station_stands_for_its_waypoints():
    fleet = pm.Fleet(pm.load_board("examples/depot.lif.json"), {"ada": "P6"})
    finish(fleet, [fleet.submit(["dock"])])
    assert fleet.positions["ada"] in fleet.board.stations["dock"]


def test_a_robots_own_tasks_keep_their_order_whatever_their_priority():
    fleet = pm.Fleet(nx.path_graph(5), {"ada": 2})
    first = fleet.submit([0], "ada", release_time=3)
    second = fleet.submit([3], "ada", priority=9)
    assert [len(fleet.step()) for _ in range(5)] == [0, 0, 0, 1, 1]
    assert (first.status, second.status) == ("done", "active")


def test_tasks_go_to_the_robots_that_are_nearest_in_all():
    fleet = pm.Fleet(grid(12, 3), {"west": (0, 1), "middle": (5, 1)})
    tasks = fleet.submit([(4, 1)]), fleet.submit([(11, 1)])
    fleet.step()
    assert [each.robot for each in tasks] == ["west", "middle"]


@pytest.mark.parametrize(("dwell", "chosen"), [(0, "near"), (100, "far")])
def test_a_task_waits_for_a_robot_that_is_about_to_finish_next_to_it(dwell, chosen):
    fleet = pm.Fleet(grid(30, 2), {"near": (3, 0), "far": (29, 0)})
    fleet.submit([pm.Stop((0, 0), dwell)], "near")
    fleet.step()
    finish(fleet, [task := fleet.submit([(0, 1)])])
    assert task.robot == chosen


def test_it_does_not_wait_for_one_that_never_reports():
    fleet = pm.Fleet(grid(30, 2), {"near": (3, 0), "far": (29, 0)})
    fleet.submit([(1, 0)], "near")
    fleet.release()
    drive(fleet, [task := fleet.submit([(0, 1)])], silent={"near"})
    assert task.robot == "far"


def test_a_higher_priority_goes_first_but_starves_nobody():
    fleet = pm.Fleet(nx.path_graph(9), [0])
    humble, urgent = fleet.submit([8]), [fleet.submit([1], priority=1)]
    for step in range(3_000):
        urgent.append(fleet.submit([step % 2, 2], priority=1))
        fleet.step()
        if humble.status == "done":
            break
    assert humble.status == "done"
    assert sum(each.status == "done" for each in urgent) > 100


def test_a_robot_with_endless_tasks_of_its_own_serves_the_pool_too():
    fleet = pm.Fleet(nx.path_graph(9), [0])
    humble = fleet.submit([8])
    for step in range(1_000):
        fleet.submit([step % 2], 0)
        fleet.step()
    assert humble.status == "done"


def test_in_seconds_a_quick_robot_is_chosen_and_takes_the_quick_lanes():
    places = {"a": (0, 0), "b": (10, 0), "c": (5, 3), "d": (14, 0)}
    board = sites.site(places, [("a b", {"speed_limit": 0.1}), "a c", "c b", "b d"])
    vehicles = {"quick": pm.Vehicle(speed=4), "slow": pm.Vehicle(speed=0.5)}
    fleet = pm.Fleet(board, {"quick": "a", "slow": "d"}, vehicles=vehicles)
    fleet.submit(["b"])
    assert fleet.release() == [("quick", "a", "c"), ("quick", "c", "b")]


def test_under_release_dwell_and_release_times_are_seconds(monkeypatch):
    def release_at(seconds):
        monkeypatch.setattr(time, "monotonic", lambda: 1000 + seconds)
        return fleet.release()

    monkeypatch.setattr(time, "monotonic", lambda: 1000)
    fleet = pm.Fleet(nx.path_graph(3), [0])
    task = fleet.submit([pm.Stop(1, dwell=2)], release_time=1)
    assert (release_at(0.75), release_at(1)) == ([], [(0, 0, 1)])
    fleet.reached(0, 1)
    assert (release_at(2.75), task.status) == ([], "active")
    assert (release_at(3), task.status, fleet.time) == ([], "done", 3)


def test_a_simulation_is_not_moved_on_by_the_clock():
    fleet = pm.Fleet(nx.path_graph(3), [0])
    fleet.submit((1, 2))
    fleet.release(now=5)
    fleet.reached(0, 1)
    assert (fleet.release(now=5), fleet.time) == ([(0, 1, 2)], 5)


@pytest.mark.parametrize("run", [finish, drive])
def test_many_robots_take_turns_at_one_dock_in_a_dead_end(run):
    board = nx.grid_2d_graph(7, 7)
    nx.add_path(board, [(0, 3), "mouth", "aisle", "dock"])
    fleet = pm.Fleet(board, [(x, y) for x in range(2, 7) for y in range(4)])
    steps = run(fleet, [fleet.submit([pm.Stop("dock", 3), (6, 6)], robot) for robot in range(20)])
    assert steps < 20 * 20


def test_an_idle_robot_gives_way_only_if_it_is_in_the_way_and_stays_away():
    board = nx.path_graph(7)
    board.add_edges_from([(3, "bay"), (5, "nook")])
    fleet = pm.Fleet(board, {"busy": 0, "idle": 4, "aside": "nook"})
    assert fleet.step() == []
    assert finish(fleet, [fleet.submit([6], "busy")]) == 6
    assert [fleet.step() for _ in range(9)] == [[]] * 9
    assert fleet.positions == {"busy": 6, "idle": "bay", "aside": "nook"}


def test_a_cancelled_task_frees_its_robot_which_drives_what_is_released():
    fleet = pm.Fleet(nx.path_graph(9), [4])
    old, new = fleet.submit([8]), fleet.submit([0], priority=-1)
    assert len(fleet.release(ahead=2)) == 2
    fleet.cancel(old)
    fleet.cancel(old)
    assert [move.target for _ in range(8) for move in fleet.step()] == [5, 6, 5, 4, 3, 2, 1, 0]
    assert (old.status, new.status) == ("cancelled", "done")
