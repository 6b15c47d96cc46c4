"""Sites and vehicles in tables, in our own format and on the command line."""

import csv
import json

import pytest

import pebblemotion as pm
from sites import BUILDING, OPENTCS, PIXELS, lif, nav2, nav_graph, ros_map

CROSSING = {
    "levels": {
        "L": {
            "vertices": [
                [*at, {"name": n}]
                for n, at in zip("wesn", [(-3, 0), (3, 0), (0, -3), (0, 3)], strict=True)
            ],
            "lanes": [[0, 1, {}], [2, 3, {"speed_limit": 0.5}]],
        }
    }
}


@pytest.fixture
def crossing(write):
    table = write("job.csv", "robot,start,goal\nred,w,e\nblue,s,n\n")
    return [table, "--board", write("floor.json", json.dumps(CROSSING))]


@pytest.mark.parametrize(
    ("name", "layout"),
    [
        ("site.json", lif()),
        ("route.geojson", nav2()),
        ("plant.xml", OPENTCS),
        ("shed.building.yaml", BUILDING),
        ("graph.yaml", nav_graph()),
    ],
)
@pytest.mark.parametrize("options", [{}, {"two_way": True, "lengths": "none"}])
def test_a_site_is_saved_whole(board_of, tmp_path, name, layout, options):
    board = board_of(name, layout, **options)
    vehicle = pm.Vehicle(board.site.types[-1] if board.site.types else None, 0.1, 2, 0.5)
    first = board.for_types([vehicle.type]).vertices[0]
    instance = pm.Instance(board, {(1, 2): first}, {(1, 2): first}, vehicles=vehicle)
    pm.save_instance(instance, tmp_path / "saved.json")
    again = pm.load(tmp_path / "saved.json")
    assert json.loads((tmp_path / "saved.json").read_text())["version"] == 3
    assert (again.board.site, again.vehicles) == (board.site, {(1, 2): vehicle})
    assert again.fingerprint == instance.fingerprint


def test_a_maps_frame_is_saved(board_of, write, tmp_path):
    write("map.pgm", PIXELS)
    board = board_of("map.yaml", ros_map(origin=[-3, 2, 0]))
    pm.save_instance(board, tmp_path / "saved.json")
    assert pm.load_board(tmp_path / "saved.json").map_frame == board.map_frame


def test_a_saved_group_of_lanes_ends_keeps_its_meaning(write):
    saved = {"version": 2, "edges": [[*"we"], [*"sn"]], "exclusive": {"cross": [*"en"]}}
    saved |= {"start": {"red": "w", "blue": "s"}, "goal": {"red": "e", "blue": "n"}}
    saved |= {"positions": [[-3, 0], [3, 0], [0, 0], [0, 3]], "vehicles": {"red": "the old tug"}}
    instance = pm.load(write("saved.json", json.dumps(saved)))
    assert (pm.decide(instance).kind, instance.vehicles) == ("exclusive", {})
    assert instance.notes == ("the key 'vehicles' is not read, as it needs \"version\": 3",)


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ({"vehicles": {"r": {"radus": 1}}}, "unknown key 'radus'; the keys are type, radius"),
        ({"vehicles": {"r": {"radius": -1}}}, "line 1: the radius must be"),
        ({"vehicles": {"q": {}}}, "a vehicle for 'q', which has no start"),
        ({"vehicle": {}}, "unknown key 'vehicle'; is it 'vehicles'"),
        ({"edges": []}, "a site is the whole board, so 'edges' has no place"),
        ({"site": {"waypoints": [{"x": 1}]}}, "the key 'name' is missing"),
        ({"site": {"waypoints": [{"name": "a", "types": "tug"}]}}, "expected a list in 'types'"),
        ({"site": {"waypoints": [{"name": "a"}], "default_type": []}}, "expected a name"),
    ],
)
def test_a_bad_record_is_refused(write, more, message):
    document = {"version": 3, "site": {"waypoints": [{"name": "a"}]}}
    document |= {"start": {"r": "a"}, "goal": {"r": "a"}} | more
    with pytest.raises(pm.InputError, match=message):
        pm.load(write("saved.json", json.dumps(document)))


@pytest.mark.parametrize(
    "header", ["type;radius;speed;turn_rate", "Vehicle Type;Radius (m);Max speed [m/s];Turn rate"]
)
def test_a_table_gives_each_robot_its_vehicle(write, header):
    table = write("job.csv", f"robot;start;goal;{header}\nr;dock;c;;0,25;;2\ns;b;*;fork;;1.5;\n")
    instance = pm.load(table, board=write("site.json", json.dumps(lif())), radius=0.5)
    assert instance.vehicles == {
        "r": pm.Vehicle(None, 0.25, None, 2),
        "s": pm.Vehicle("fork", 0.5, 1.5),
    }


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("r,a,b,van,", "line 2: there is no vehicle type 'van'; the site has 'tug', 'fork'"),
        ("r,a,b,,wide", "line 2: the radius must be a number from 0 to 1e\\+12, not 'wide'"),
        ("r,a,b,,3\ns,b,a,,3", r"line 3: pebbles 'r' and 's' .* overlap at the start \(see line 2"),
    ],
)
def test_a_bad_vehicle_in_a_table_is_refused_with_its_line(write, row, message):
    table = write("job.csv", f"robot,start,goal,type,radius\n{row}\n")
    with pytest.raises(pm.InputError, match=message):
        pm.load(table, board=write("site.json", json.dumps(lif())))


def test_random_robots_have_room(write):
    path = write("open.map", "type octile\nheight 6\nwidth 6\nmap\n" + "......\n" * 6)
    assert len(pm.load(path, 4, radius=0.9).pebbles) == 4
    with pytest.raises(pm.InputError, match="with room for their bodies"):
        pm.load(path, 10, radius=0.9)


def test_lanes_that_cross_are_named_until_there_is_a_radius(cli, crossing):
    for options, steps in (([], 1), (["--radius", 0.4], 2)):
        _, out, err = cli("solve", *crossing, "--json", *options)
        assert json.loads(out)["makespan"] == steps
        assert ("from 'w' to 'e' and from 's' to 'n'" in err) == ("--radius" in err) == (steps == 1)


def test_seconds_are_solved_saved_and_verified(cli, crossing, tmp_path):
    options, path = ["--radius", 0.4, "--speed", 2], tmp_path / "plan.csv"
    saving = ["-o", path, "--format", "precedence", "--json"]
    fields = json.loads(cli("solve", *crossing, *options, "--objective", "seconds", *saving)[1])
    assert [fields[key] for key in ("cost", "duration", "bound", "duration_lower_bound")] == [
        15,
        15,
        12,
        12,
    ]
    first, second = csv.DictReader(path.read_text().splitlines())
    assert (second["after_further_moves"], second["start_seconds"]) == ("0", first["end_seconds"])
    assert json.loads(cli("verify", *crossing, path, *options, "--json")[1])["duration"] == 15
    timed = pm.load_timed_plan(path, pm.load(crossing[0], board=crossing[2]))
    pm.save_plan(timed, tmp_path / "copy.csv")
    assert (
        pm.load_timed_plan(tmp_path / "copy.csv", timed.instance).seconds == timed.seconds
    ).all()
    status, out, _ = cli("verify", *crossing, path, "--speed", 1)
    assert (status, "that takes 6 s, and it is given 3" in out) == (1, True)
    path.write_text(path.read_text().replace(",15.0", ",soon"))
    assert "line 3: 'soon' is not a finite number of seconds" in cli("verify", *crossing, path)[2]


def test_a_batch_takes_vehicles_and_plots_seconds(cli, crossing, tmp_path):
    options = ["--radius", 0.4, "--objective", "seconds", "--jobs", 1, "--plot", tmp_path / "a.svg"]
    assert cli("batch", *crossing, *options, "-o", tmp_path / "results.csv")[0] == 0
    [row] = csv.DictReader((tmp_path / "results.csv").read_text().splitlines())
    assert [float(row[key]) for key in ("duration", "cost", "bound")] == [18, 18, 12]
    assert "radius=0.4" in row["options"]


def test_a_radius_serves_a_plan_on_a_board_alone(cli, crossing, tmp_path):
    board, path = crossing[2], tmp_path / "plan.csv"
    cli("solve", *crossing, "-o", path)
    assert cli("verify", board, path)[0] == 0
    assert "within 0.8 m of pebble" in cli("verify", board, path, "--radius", 0.4)[1]
    assert cli("view", board, path, "--radius", 0.4, "-o", tmp_path / "plan.html")[0] == 1
    assert (
        cli("convert", path, "--board", board, "--radius", 0.4, "-o", tmp_path / "a.json")[0] == 1
    )
    assert "--radius changes nothing without robots" in cli("analyze", board, "--radius", 0.4)[2]


@pytest.mark.parametrize(
    ("waits", "fault"),
    [
        (["", "", "0", "2 1"], None),
        (["", "0", "1", ""], None),
        (["", "", "0", ""], "step 4: pebble 1 goes from 1 to 2 without waiting for pebble 0 to go"),
        (["3", "0", "1", ""], "waits for a move that waits for it in turn"),
        (["", "", "0", "9"], "line 2: there is no move '9' to wait for"),
    ],
)
def test_the_waits_of_a_table_must_be_enough(write, waits, fault):
    instance = pm.Instance([(0, 1), (1, 2), (2, 3)], [1, 0], [3, 2])
    moves = ["1,0,1,2", "2,0,2,3", "3,1,0,1", "4,1,1,2"]
    rows = [f"{move},{n},{waits[n]}\n" for n, move in enumerate(moves)]
    path = write("plan.csv", "step,pebble,source,target,move,after_any\n" + "".join(rows[::-1]))
    if fault:
        with pytest.raises(pm.PebbleMotionError, match=fault):
            pm.verify(instance, pm.load_timed_plan(path, instance))
    else:
        pm.verify(instance, pm.load_timed_plan(path, instance))
