from pathlib import Path

import pytest

import pebblemotion as pm
from fleet_runs import grid
from pebblemotion.formats.instances.contents import Contents
from pebblemotion.formats.instances.instance_file import fetch
from pebblemotion.formats.shifts.task_table import read_tasks
from pebblemotion.simulation.roster import with_robot_table

DEPOT = fetch(Path(__file__).parents[2] / "examples/depot.lif.json").contents


def stops_in(text, layout=DEPOT):
    (task,) = read_tasks(text, layout, ["ada", 7])
    return [(stop.at, stop.dwell) for stop in task.stops]


@pytest.mark.parametrize(
    "text",
    [
        "stops,dwell\nP1 > dock,2;1.5",
        'Route\tDwell (s)\n"P1, dock"\t2, 1.5',
        "Night shift\n\nstops;service time\nP1 dock;2 1,5\n# the end",
        "dwell,stops\n2 1.5,P1,dock",
        'stops,dwell\nP1>dock,"2,1.5"',
        "From|To|From dwell|To dwell\nP1|dock|2|1.5",
        "dropoff pickup dwell pickup_dwell\ndock P1 1.5 2",
        "Stop 2,Stop 10,Stop 1,dwell 1,dwell_2_s\ndock,,P1,2,1.5",
        "Start Node,Target Station,Wait\nP1,dock,2;1.5",
        "stops,dwell\n\"['P1', 'dock']\",\"[2, 1.5]\"",
    ],
)
def test_stops_and_dwells_however_they_are_written(text):
    assert stops_in(text) == [("P1", 2), ("dock", 1.5)]


@pytest.mark.parametrize(
    "text",
    [
        'stops\n"(1,2) (0,1)"',
        "task;stops\nt;1,2 > 0,1",
        "task,stops\nt,(1,2) (0,1)",
        "start_x,start_y,goal_x,goal_y\n1,2,0,1",
    ],
)
def test_the_cells_of_a_grid(text):
    assert stops_in(text, Contents(grid(3, 3))) == [((1, 2), 0), ((0, 1), 0)]


def test_a_choice_and_a_station_of_several():
    assert stops_in("id,stops\n1,P1|P2 > parking") == [(pm.AnyOf(["P1", "P2"]), 0), ("parking", 0)]


@pytest.mark.parametrize("cell", ["P1|P2 > dock", "P1|P2 -> dock", "P1|P2;dock", "P1|P2 dock"])
def test_a_lone_column_has_no_separator(cell):
    assert stops_in(f"stops\n{cell}") == [(pm.AnyOf(["P1", "P2"]), 0), ("dock", 0)]


def test_a_second_column_of_times_is_no_stop(caplog):
    assert stops_in("from,release time,arrival,t\n0,5,1,1", Contents(pm.Board([(0, 1)]))) == [
        (0, 0)
    ]
    assert "the columns 'arrival', 't' are not read" in caplog.text


def test_what_could_mean_two_things_is_noted(caplog):
    assert stops_in("from;to;dwell\nP1;;1.200") == [("P1", 1.2)]
    assert "read as a decimal point (1 in all: '1.200')" in caplog.text
    assert "only their other stops (1 in all: 'line 2')" in caplog.text


def test_the_other_columns(caplog):
    text = "Order No;Vehicle;Released at;Prio;Station;Colour\n'=1;7.0;1,5;2;dock;red\nb;;;;P1"
    assert read_tasks(text, DEPOT, ["ada", 7]) == [
        pm.TaskRequest((pm.Stop("dock"),), 7, priority=2, release_time=1.5, name="=1"),
        pm.TaskRequest((pm.Stop("P1"),), name="b"),
    ]
    assert "the column 'Colour' is not read" in caplog.text


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("P1,dock", "line 1: expected the header task, stops"),
        ("task,stops", "a header and no task"),
        ("task,stops\na,P1\nb,P1 > dokc", "line 3: a stop is 'dokc', which is not a vertex"),
        ("task,stops,robot\na,,ada", "line 2: the row .* has no stop"),
        ("stops,robot\nP1,bo", "line 2: there is no robot 'bo'"),
        ("stops,dwell\nP1,long", "line 2: the dwell is 'long', not a number"),
        ('stops,time\nP1,"1,200"', "line 2: the release time is '1,200', which is ambiguous"),
        ("stops,dwell\nP1,1e9", "line 2: the dwell must be from 0 to 100000000"),
        ("stops,dwell\nP1,-1", "line 2: the dwell must be from 0"),
        ("stops,dwell\nP1 P2 P3,1;2", "line 2: there are 2 dwells for 3 stops"),
        ("stops,time\nP1,08:30", "line 2: .* from the start of the shift"),
        ("stops,time\nP1,1800000000", "line 2: the release time must be from 0 to 100000000"),
        ("task,stop\na,P1\na,P2", "line 3: task 'a' is on line 2 too"),
        ("stops,dwell\nP1,1,2", "line 2: '2' is in no column"),
    ],
)
def test_an_error_names_the_line(text, words):
    with pytest.raises(pm.InputError, match=words):
        read_tasks(text, DEPOT, ["ada"])


@pytest.mark.parametrize(
    "text", ["ada,dock", "Vehicle;Position\nada;dock", "id start goal\nada D2 P1"]
)
def test_a_table_of_robots_needs_no_goals(text, tmp_path):
    (path := tmp_path / "robots.csv").write_text(text)
    assert dict(with_robot_table(DEPOT, path).instance().start) == {"ada": "D2"}
