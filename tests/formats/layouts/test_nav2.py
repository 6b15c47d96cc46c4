import pytest

import pebblemotion as pm
from sites import arcs, nav2


def test_nav2_edges_are_one_way_and_straight(board_of, caplog):
    assert arcs(board_of("route.geojson", nav2())) == {(7, 8): 2, (8, 7): 2, (8, 9): 1}
    assert "'cost'" in caplog.text
    assert (9, 8) in arcs(board_of("route.geojson", nav2(), two_way=True))


@pytest.mark.parametrize("holder", [lambda own: own, lambda own: own.setdefault("metadata", {})])
def test_lengths_may_come_from_a_property(board_of, caplog, holder):
    document = nav2()
    for feature, toll in zip(document["features"][3:], (9, 0.5), strict=False):
        holder(feature["properties"])["toll"] = toll
    board = board_of("route.geojson", document, lengths="Toll")
    assert arcs(board) == {(7, 8): 9, (8, 7): 0.5, (8, 9): 1}
    assert board.notes == ("lanes with no 'toll' keep their own length (1 in all: (8, 9))",)
    with pytest.raises(pm.InputError, match=r"is called 'fare'; there are .*'cost'"):
        board_of("route.geojson", document, lengths="fare")


@pytest.mark.parametrize(
    "feature",
    [
        {"properties": {"id": 4}, "geometry": None},
        {"properties": {"id": 4, "startid": 9, "endid": 8}},
        {"properties": None, "geometry": {}},
        {"properties": {}, "geometry": {"type": "Polygon", "coordinates": []}},
    ],
)
def test_a_feature_that_is_no_node_or_edge_is_left_out(job, feature):
    document = nav2()
    document["features"].append(feature)
    instance = job("r,9,7", document)
    assert arcs(instance.board) == {(7, 8): 2, (8, 7): 2, (8, 9): 1}
    assert "are left out (1 in all" in pm.decide(instance).reason


def test_a_length_past_the_limit_is_refused(board_of):
    document = nav2()
    document["features"][2]["geometry"]["coordinates"] = [1e308, 0]
    with pytest.raises(pm.InputError, match=r"a coordinate of 9 is 1e\+308, not a length"):
        board_of("route.geojson", document)


def test_a_lane_keeps_its_id_and_its_limit_in_metres_a_second(board_of, caplog):
    document = nav2()
    document["features"][-1]["properties"]["metadata"] = {"abs_speed_limit": 0.3, "speed_limit": 60}
    assert board_of("route.geojson", document).lane(8, 9) == pm.Lane(8, 9, 1, 1, 0.3)
    assert "do not honour speed limits in percent" in caplog.text
    document["features"][-1]["properties"]["metadata"] = {"abs_speed_limit": -1}
    with pytest.raises(pm.InputError, match="expected a speed from 0 in 'abs_speed_limit'"):
        board_of("route.geojson", document)
