import json

import pytest

import pebblemotion as pm
from sites import arcs, lif, places


def test_lif_has_levels_apart_and_one_vehicle_types_lanes(board_of, caplog):
    board = board_of("site.json", lif())
    assert arcs(board) == {("a", "b"): 5, ("b", "a"): 5, ("b", "c"): 2}
    assert places(board)["b"][1] < places(board)["a"][1]
    assert places(board)["c"][0] > places(board)["b"][0] + 3
    assert "'tug', 'fork'" in caplog.text and "--graph" in caplog.text
    assert board.lane("a", "b").speed_limit == 1
    assert arcs(board_of("site.json", lif(), graph="fork")) == {("b", "a"): 5}
    with pytest.raises(pm.InputError, match=r"no vehicle type 'van'.*'tug', 'fork'"):
        board_of("site.json", lif(), graph="van")


def test_a_table_may_name_stations(job):
    instance = job("r,dock,S2", lif())
    assert (instance.start["r"], instance.goal["r"]) == ("a", pm.AnyOf(["b", "c"]))


@pytest.mark.parametrize("types", [[], None, [{"vehicleTypeId": ""}]])
@pytest.mark.parametrize(("kind", "key"), [("nodes", "Node"), ("edges", "Edge")])
def test_what_lists_no_vehicle_type_is_open_to_all(board_of, caplog, kind, key, types):
    document = lif()
    for item in document["layouts"][0][kind]:
        item[f"vehicleType{key}Properties"] = types
    assert arcs(board_of("site.json", document)) == {("a", "b"): 5, ("b", "a"): 5, ("b", "c"): 2}
    count = len(document["layouts"][0][kind])
    assert f"{kind} that list no vehicle type are open to all ({count} in all" in caplog.text


def test_a_type_that_only_edges_list_can_be_chosen(board_of):
    document = lif()
    for node in (node for level in document["layouts"] for node in level["nodes"]):
        del node["vehicleTypeNodeProperties"]
    assert arcs(board_of("site.json", document, graph="fork")) == {("b", "a"): 5}


def test_a_misspelt_type_is_named_in_the_reason(job):
    document = lif()
    document["layouts"][0]["edges"][2]["vehicleTypeEdgeProperties"][0]["vehicleTypeId"] = "TUG"
    reason = pm.decide(job("r,a,c", document)).reason
    assert "edges for 'TUG' are closed to 'tug' (1 in all: ('b', 'c'))" in reason


def test_a_node_of_another_type_is_refused_as_that(job, caplog):
    document = lif()
    document["layouts"][0]["edges"][2]["vehicleTypeEdgeProperties"][0]["vehicleTypeId"] = "fork"
    with pytest.raises(pm.InputError, match="line 2: the goal 'c' is a node for 'tug' and not for"):
        job("r,a,c", document, graph="fork")
    assert "nodes for 'tug' are closed to 'fork' (1 in all: 'c')" in caplog.text


def with_stations(*stations):
    document = lif()
    document["layouts"][0]["stations"] = [
        {"stationId": id_, "stationName": name, "interactionNodeIds": [*nodes]}
        for id_, name, nodes in stations
    ]
    return document


@pytest.mark.parametrize(
    ("stations", "cell", "vertex", "said"),
    [
        ([("bay", "bay", "c")], "bay", "c", None),
        ([("bay", "Bay 1", "cc")], "Bay 1", "c", None),
        ([("b", "", "b")], "b", "b", None),
        ([("S1", "in", "c"), ("S2", "S1", "b")], "S1", "c", "another's id"),
        ([("S2", "S1", "b"), ("S1", "in", "c")], "S1", "c", "another's id"),
        ([("b", "", "c")], "b", "b", "write node:b or station:b"),
        ([("S1", "b", "c")], "b", "b", "write node:b or station:b"),
        ([("b", "", "c")], "station:b", "c", None),
        ([("b", "", "c")], "Node: b", "b", None),
    ],
)
def test_which_vertex_a_name_means(job, stations, cell, vertex, said):
    instance = job(f"r,{cell},{cell}", with_stations(*stations))
    assert (instance.start["r"], instance.goal["r"]) == (vertex, vertex)
    notes = [note for note in instance.notes if "station" in note]
    assert [said in note for note in notes] == [True] * bool(said)


def test_stations_that_share_a_name_or_an_id_are_a_choice(job, caplog):
    stations = ("S1", "bay", "b"), ("S2", "bay", "c"), ("S2", "", "a"), ("S3", "", "z")
    instance = job("r,a,bay\ns,b,S2", with_stations(*stations))
    assert dict(instance.goal) == {"r": pm.AnyOf([*"bc"]), "s": pm.AnyOf([*"ac"])}
    assert "stations with one id are read as one (1 in all: 'S2')" in caplog.text
    with pytest.raises(pm.InputError, match="the goal 'S3' is a station with no usable node"):
        job("r,a,S3", with_stations(*stations))


def test_a_station_keeps_the_name_of_a_node_that_is_left_out(job):
    instance = job("r,b,c", with_stations(("c", "", "a")), graph="fork")
    assert instance.goal["r"] == "a"
    assert "means the station (1 in all: 'c')" in instance.notes[-1]


def test_version_2_gives_the_same_board(board_of):
    text = json.dumps({"origins": [{"originId": "plant", **lif()}]})
    for series in ("tug", "fork"):
        types = [{"manufacturer": "Works", "seriesName": series}]
        text = text.replace(
            f'"vehicleTypeId": "{series}"', f'"mobileRobotTypes": {json.dumps(types)}'
        )
    text = text.replace("vehicleType", "mobileRobotType")
    assert arcs(board_of("site.json", text)) == arcs(board_of("site.json", lif()))
    assert arcs(board_of("site.json", text, graph="Works.fork")) == {("b", "a"): 5}


@pytest.mark.parametrize(
    ("key", "idle", "value", "what"),
    [
        ("rotationAtEndNodeAllowed", "BOTH", "CW", "rotation limits"),
        ("maximumRotationSpeed", None, 0.2, "rotation limits"),
        ("vehicleOrientation", None, 0, "orientations"),
        ("loadRestriction", {"loaded": True}, {"loaded": False}, "load restrictions"),
    ],
)
def test_a_restriction_is_named_only_where_it_restricts(board_of, caplog, key, idle, value, what):
    for each in (idle, value):
        document = lif()
        document["layouts"][0]["edges"][0] |= {"edgeId": "ab"}
        document["layouts"][0]["edges"][0]["vehicleTypeEdgeProperties"][0][key] = each
        board_of("site.json", document)
        assert (f"honour {what}: '{key}' (once, at 'ab')" in caplog.text) == (each is value)


def test_a_site_keeps_ids_maps_limits_and_required_actions_by_type(board_of, caplog):
    document, signal = lif(), [{"key": "tone", "value": [440, 880]}]
    beep = {"actionType": "beep", "blockingType": "NONE", "actionParameters": signal}
    actions = [beep | {"requirementType": need} for need in ("REQUIRED", "OPTIONAL")]
    node, edge = document["layouts"][0]["nodes"][1], document["layouts"][0]["edges"][1]
    node |= {"mapId": "hall"}
    node["vehicleTypeNodeProperties"][0]["actions"] = actions[:1]
    edge |= {"edgeId": "ba"}
    edge["vehicleTypeEdgeProperties"][1] |= {"maxSpeed": 0.25, "actions": actions}
    board = board_of("site.json", document)

    def kept(vehicle):
        return (pm.Action("beep", "NONE", {"tone": [440, 880]}, (vehicle,)),)

    place = pm.Waypoint("b", 3, 4, "ground", "hall", types=("tug", "fork"), actions=kept("tug"))
    assert board.site.waypoints["b"] == place
    assert board.lane("b", "a") == pm.Lane("b", "a", "ba", 5, 1, ("tug",))
    assert board.lane("b", "a", "fork") == pm.Lane(
        "b", "a", "ba", 5, 0.25, ("fork",), (), kept("fork")
    )
    assert (board.site.levels, board.site.types) == (("ground", "upper"), ("tug", "fork"))
    assert board.stations == {"S1": ("a",), "dock": ("a",), "S2": ("b", "c")}
    assert "honour actions that are not required: 'requirementType' (once, at 'ba')" in caplog.text
