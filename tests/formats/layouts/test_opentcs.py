import pytest

import pebblemotion as pm
from sites import OPENTCS, arcs


def test_opentcs_has_reverse_speeds_locked_paths_and_blocks(board_of, caplog):
    board = board_of("plant.xml", OPENTCS)
    assert arcs(board) == {("a", "b"): 2.5, ("b", "c"): 1, ("c", "b"): 1, ("c", "d"): 2}
    assert board.exclusive == {"crossing": ("d",)}
    assert board.lane("a", "b") == pm.Lane("a", "b", "ab", 2.5, 0.009, groups=("crossing",))
    assert board.lane("c", "b").speed_limit == 0.005
    assert "'da'" in caplog.text and "same-direction block 'aisle'" in caplog.text
    assert not board_of("plant.xml", OPENTCS, ignore_exclusive=True).exclusive


def with_more(xml):
    return OPENTCS.replace("</model>", f"{xml}</model>")


LOCATIONS = with_more(
    '<location name="Dock" locked="true"><link point="b"/></location>'
    '<location name="Bay" locked="false"><link point="c"/></location>'
)


@pytest.mark.parametrize("goal", ["Dock", "Dock|Dock", "location:Dock"])
def test_a_locked_location_is_no_goal(job, caplog, goal):
    with pytest.raises(pm.InputError, match=r"line 2: the goal '.*Dock' is a locked location"):
        job(f"r,a,{goal}", LOCATIONS)
    assert "locked locations cannot be goals (1 in all: 'Dock')" in caplog.text


def test_a_robot_may_leave_a_locked_location_or_go_to_its_point(job):
    instance = job("r,Dock,Bay\ns,a,b", LOCATIONS)
    assert (instance.start["r"], dict(instance.goal)) == ("b", {"r": "c", "s": "b"})


def test_a_robot_may_stay_at_a_locked_location_and_a_choice_does_without(job):
    instance = job("r,Dock,Dock\ns,a,Dock|Bay|d", LOCATIONS)
    assert dict(instance.goal) == {"r": "b", "s": pm.AnyOf(["c", "d"])}
    assert "left out of a choice (1 in all: 'Dock')" in instance.notes[-1]


def test_routing_costs_are_named_or_chosen(board_of, caplog):
    text = with_more(
        '<path name="ac" sourcePoint="a" destinationPoint="c" '
        'maxVelocity="1" maxReverseVelocity="1">'
        '<property name="tcs:routingCostForward" value="Infinity"/>'
        '<property name="tcs:routingCostReverse" value="70"/></path>'
    )
    assert arcs(board_of("plant.xml", text)).keys() >= {("a", "c"), ("c", "a")}
    assert "do not honour routing costs" in caplog.text
    chosen = arcs(board_of("plant.xml", text, lengths="tcs:routingCostForward"))
    assert (chosen.get(("a", "c")), chosen["c", "a"]) == (None, 70)
    assert "infinite 'tcs:routingCostForward' are left out (1 in all: ('a', 'c'))" in caplog.text


@pytest.mark.parametrize(
    ("inside", "said"),
    [
        ('><maxVehicleBoundingBox length="5"/></point', "bounding boxes: 'maxVehicleBoundingBox'"),
        ('><property name="site:zone" value="cold"/></point', "the key 'site:zone' is not read"),
        ("><beacon/><beacon side='left'/></point", "the key 'beacon' is not read"),
    ],
)
def test_whatever_else_a_point_has_is_named(board_of, caplog, inside, said):
    board_of("plant.xml", with_more(f'<point name="e" positionX="1" positionY="1" {inside}>'))
    assert f"{said} (once, at 'e')" in caplog.text


def test_an_error_has_its_line(board_of):
    with pytest.raises(pm.InputError, match="line 4: expected a number in 'positionX', not 'far'"):
        board_of("plant.xml", OPENTCS.replace('positionX="2000"', 'positionX="far"'))


def test_a_point_keeps_its_kind_its_map_and_its_level(board_of):
    point = (
        '<point name="e" positionX="0" positionY="0" positionZ="4000" type="REPORT_POSITION">'
        '<property name="vda5050:mapId" value="loft"/></point>'
    )
    board = board_of("plant.xml", with_more(point))
    assert board.site.waypoints["e"] == pm.Waypoint("e", 0, 0, "1", "loft", 4, may_wait=False)
    assert pm.Instance(board, ["a", "e"], ["a", "e"])


def test_points_that_were_never_placed_do_not_share_a_place(board_of, caplog):
    board = board_of("plant.xml", OPENTCS.replace('="2000"', '="0"').replace('="1000"', '="0"'))
    assert pm.decide(pm.Instance(board, ["a", "c"], ["b", "c"]))
    assert "all waypoints have the same position" in caplog.text
