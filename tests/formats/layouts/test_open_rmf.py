import json

import pytest
import yaml

import pebblemotion as pm
from sites import BUILDING, arcs, nav_graph, places


def test_a_building_has_its_scale_its_lifts_and_a_choice_of_graph(board_of, caplog):
    board = board_of("shed.building.yaml", BUILDING)
    one_each_way = {way: length for way, length in arcs(board).items() if way < way[::-1]}
    assert one_each_way == {
        ("L1:0", "hall"): 10,
        ("hall", "south"): 5,
        ("L1:0", "L2:0"): 4,
        ("L2:0", "loft"): 3,
    }
    assert list(board.one_way()) == [("hall", "south")]
    assert board.exclusive == {"hoist": ("L1:0", "L2:0")}
    assert places(board)["south"][1] > places(board)["hall"][1]
    assert "'0', '1'" in caplog.text
    assert board_of("shed.building.yaml", BUILDING, graph="1").vertices == ["L1:0", "south"]


def test_longitude_and_latitude_become_metres(board_of):
    level = {"vertices": [[10, 60, 0, "a"], [10.001, 60, 0, "b"], [10, 60.001, 0, "c"]]}
    level["lanes"] = [[0, 1, {}], [0, 2, {}]]
    board = board_of("site.yaml", {"coordinate_system": "wgs84", "levels": {"L": level}})
    assert arcs(board) == pytest.approx({("a", "b"): 55.8, ("a", "c"): 111.41}, abs=0.01)
    assert places(board)["c"][1] < places(board)["a"][1]


def test_a_mutex_on_lanes_holds_those_lanes_and_not_their_ends(board_of):
    level = {
        "vertices": [[x, y, {"name": f"{x}{y}"}] for x in (0, 1) for y in (0, 1)],
        "lanes": [[*way, {"mutex": "m"}] for way in ([0, 3], [1, 2])],
    }
    for options, steps in (({}, 2), ({"ignore_exclusive": True}, 1)):
        board = board_of("graph.yaml", {"levels": {"L": level}}, **options)
        plan = pm.solve(pm.Instance(board, ["00", "01"], ["11", "10"]))
        assert (board.exclusive, plan.schedule().makespan) == ({}, steps)
        assert any("from '00' to '11'" in note for note in board.notes) == (steps == 1)


def test_nobody_waits_in_a_lift_a_doorway_or_on_a_pass_through_point(board_of):
    document = yaml.safe_load(BUILDING)
    level = document["levels"]["L1"]
    level["vertices"] += [[101, -5, 0, ""], [101, 5, 0, ""]]
    level["doors"] = [[4, 5, {"name": [1, "gate"]}]]
    level["vertices"][2].append({"is_passthrough_point": [4, True]})
    waypoints = board_of("shed.building.yaml", document).site.waypoints.values()
    assert [each.name for each in waypoints if each.may_wait] == ["loft"]


def test_a_navigation_graph_has_a_doorway_where_all_lanes_pass_one_door(board_of):
    doors = ["gate", "gate", ""]
    level = {
        "vertices": [[x, 0, {"name": name}] for x, name in enumerate("abcd")],
        "lanes": [
            [n, n + 1, {"door_name": door, "speed_limit": n}] for n, door in enumerate(doors)
        ],
    }
    site = board_of("graph.yaml", {"levels": {"L": level}}).site
    assert [name for name, each in site.waypoints.items() if not each.may_wait] == ["b"]
    assert [lane.speed_limit for lane in site.lanes] == [None, 1, 2]


def test_two_graphs_share_a_lift_in_one_plan(board_of):
    document = yaml.safe_load(BUILDING)
    document["levels"]["L2"]["vertices"].append([20, 80, 0, "attic"])
    document["levels"]["L2"]["lanes"].append([0, 2, {"graph_idx": [2, 1]}])
    start, goal = {"a": "hall", "b": "south"}, {"a": "loft", "b": "attic"}
    vehicles = {"b": pm.Vehicle(type=1)}
    instance = pm.Instance(board_of("shed.building.yaml", document), start, goal, vehicles=vehicles)
    schedule = pm.solve(instance, objective="makespan").schedule()
    in_lift = [
        {step for step, at in enumerate(schedule.path(robot)) if at.endswith(":0")}
        for robot in start
    ]
    assert sorted(map(sorted, in_lift)) == [[1, 2], [4, 5]]


@pytest.mark.parametrize("sign", [1, -1])
def test_web_mercator_becomes_metres(board_of, sign):
    y, step = sign * 128, 0.001  # On the equator, where the 256 units are 40,075 km.
    level = {"vertices": [[5, y, 0, "a"], [5 + step, y, 0, "b"], [5, y - sign * step, 0, "c"]]}
    level["lanes"] = [[0, 1, {}], [0, 2, {}]]
    board = board_of("site.yaml", {"coordinate_system": "web_mercator", "levels": {"L": level}})
    assert arcs(board) == pytest.approx({("a", "b"): 156.54, ("a", "c"): 155.5}, abs=0.01)
    assert places(board)["c"][1] < places(board)["a"][1]


@pytest.mark.parametrize("key", ["bidirectional", "is_bidirectional"])
@pytest.mark.parametrize(("value", "is_both"), [(True, True), ([4, True], True), (False, False)])
@pytest.mark.parametrize("more", [[], [0, ""]], ids=["navigation graph", "building"])
def test_a_lane_may_say_that_it_runs_both_ways(board_of, key, value, is_both, more):
    level = {"vertices": [[0, 0, *more], [1, 0, *more]], "lanes": [[0, 1, {key: value}]]}
    assert (("L:1", "L:0") in arcs(board_of("a.yaml", {"levels": {"L": level}}))) == is_both


def building(label=None, x=20, **lift):
    """`BUILDING`, with its lift changed, or the waypoint that stands in it upstairs."""
    document = yaml.safe_load(BUILDING)
    document["lifts"]["hoist"] |= lift
    document["levels"]["L2"]["vertices"][0] = [x, 20, 0, "", {"lift_cabin": [1, label or ""]}]
    return document


@pytest.mark.parametrize(
    ("document", "rides", "said"),
    [
        (building(), True, None),
        (building("hoist"), True, None),
        (
            building("old hoist"),
            True,
            "position outranks the lift that it names (1 in all: 'L2:0')",
        ),
        (building("hoist", x=60), False, "position outranks the lift that it names"),
        (building(x=40.5), True, None),
        (building(x=42), False, "no waypoint of this graph is in it (1 in all: 'L2')"),
        (building(reference_floor_name=None), True, None),
        (building(reference_floor_name="roof"), True, "reference_floor_name of lift 'hoist' is no"),
        (building(highest_floor="L1"), False, "does not stop on levels"),
        (building(level_doors={"L1": ["door"]}), True, "where it has no door (1 in all: 'L2')"),
        (building(level_doors={"L1": ["door"], "L2": []}), True, "where it has no door"),
        (building(level_doors={}), False, "has no door on any level"),
    ],
)
def test_a_waypoint_is_in_a_lift_by_its_position(board_of, document, rides, said):
    board = board_of("shed.building.yaml", document)
    assert (("L1:0", "L2:0") in arcs(board)) == rides
    notes = " ".join(note for note in board.notes if "lift" in note)
    assert said in notes if said else not notes


def test_two_waypoints_of_a_level_in_one_lift_are_told(board_of):
    notes = board_of("shed.building.yaml", building(width=30)).notes
    assert "in one lift on one level are joined (2 in all: ('L1:0', 'hall')" in " ".join(notes)


def test_a_lift_with_no_floor_lies_in_the_reference_levels_image(board_of):
    document = building(reference_floor_name=None)
    document["lifts"]["hoist"] |= {"x": 20, "y": 20}
    document["levels"]["L2"]["measurements"] = [[0, 1, {"distance": [3, 3]}]]
    document["reference_level_name"] = "L2"
    assert board_of("shed.building.yaml", document).exclusive == {"hoist": ("L1:0", "L2:0")}


def test_names_join_the_levels_of_a_building_that_draws_no_lift(board_of):
    document = building("hoist")
    document["levels"]["L1"]["vertices"][0].append({"lift_cabin": [1, "hoist"]})
    del document["lifts"]
    board = board_of("shed.building.yaml", document)
    assert board.exclusive == {"hoist": ("L1:0", "L2:0")}
    assert "is in the lift that it names (2 in all" in " ".join(board.notes)


def test_what_is_on_no_lane_of_the_graph_is_counted_and_refused(job, caplog):
    with pytest.raises(pm.InputError, match="the goal 'wall' is on no lane"):
        job("r,hall,wall", BUILDING)
    assert "edges for '1' are closed to '0' (2 in all: ('L1:0', 'south')" in caplog.text


@pytest.mark.parametrize(
    "level",
    [{"vertices": [[0, 0, 0, "a"]]}, {"vertices": [[0, 0, 0, ""]], "lanes": []}, {"walls": []}],
)
def test_a_building_without_lanes_says_so(board_of, level):
    with pytest.raises(pm.InputError, match="the building has no lanes"):
        board_of("shed.building.yaml", {"name": "shed", "levels": {"L1": level}})


def test_a_navigation_graph_tells_of_a_cabin_that_is_in_no_lift(job):
    text = json.dumps(nav_graph()).replace('"lift"', '"lift_cabin"', 1)
    assert pm.decide(job("r,b,d", nav_graph()))
    assert (
        "'lift_cabin' and no 'lift' are in no lift (1 in all: 'a')"
        in pm.decide(job("r,b,d", text)).reason
    )
