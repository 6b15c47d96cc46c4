"""Pictures of the wider rules: goal sets, pinned pebbles, lanes, exclusive groups and rotation."""

from xml.etree import ElementTree

import numpy as np
import pytest

import pebblemotion as pm
from pebblemotion.viewer.page import PAGE
from pebblemotion.viewer.plan_scene import PlanScene

HOSTILE = "</text></script><b>x"
SQUARE = [(0, 1), (1, 2), (2, 3), (3, 0)]
TURN = [(0, 1), (3, 0), (2, 3), (1, 2)]


@pytest.fixture(scope="module")
def mixed():
    board = pm.Board([(0, 4), (2, 5), (5, 6), (1, 7)], one_way=SQUARE, exclusive={HOSTILE: [5, 6]})
    area = pm.AnyOf([2, 3])
    start = {"a": 0, "b": 1, "idle": 2, "pin": 7}
    return pm.solve(
        pm.Instance(board, start, {"a": area, "b": area, "idle": pm.ANYWHERE}, pinned=["pin"])
    )


@pytest.fixture
def turning():
    return pm.Plan(pm.Instance(SQUARE, [0, 1, 2, 3], [2, 3, 0, 1]), TURN * 2, rotation=True)


def test_a_group_shares_a_colour_and_idle_pebbles_are_grey(mixed):
    a, b, idle, _ = PlanScene(mixed, PAGE).colours.astype(int)
    assert (a == b).all()
    assert np.ptp(idle) < 20 < np.ptp(a)


def test_the_page_counts_goals_and_explains_each_kind(show, mixed):
    page = show(mixed)
    for fact in ("1 idle", "1 pinned", "1 goal area", "4 one-way lanes"):
        assert fact in page.text_content("#facts")
    page.keyboard.press("End")
    page.get_by_text("2 of 2 on their goals").wait_for()
    for goal in ("its goal is 2 or 3", "its goal is 2 or 3", "it is idle", "it is pinned"):
        page.keyboard.press("]")
        page.locator("#route").get_by_text(goal).wait_for()
    assert page.is_visible("#exclusive")
    assert page.evaluate("viewer.scene.exclusive[0].name") == HOSTILE


def test_the_svg_points_its_arrows_along_the_lanes(mixed, tmp_path):
    pm.save_svg(mixed, tmp_path / "plan.svg")
    marks = {each.get("class"): each for each in ElementTree.parse(tmp_path / "plan.svg").iter()}
    assert marks["tag"].text == HOSTILE
    assert "pinned" in marks
    points = PlanScene(mixed, PAGE).layout.points * 20
    index = mixed.instance.board.vertices.find
    heads = [head.split("L")[0] for head in marks["lane"].get("d").split("M")[1:]]
    tips = np.array([complex(*map(float, head.split())) for head in heads])
    assert len(tips) == len(SQUARE)
    for lane in SQUARE:
        source, target = points[list(map(index, lane))]
        tip = tips[np.abs(tips - (source + target) / 2).argmin()]
        assert abs(tip - target) < abs(tip - source)


def test_pebbles_wait_for_an_exclusive_group():
    board = pm.Board([(0, 1), (1, 2), (3, 4), (4, 5)], exclusive=[[1, 4]])
    plan = pm.Plan(pm.Instance(board, [0, 3], [2, 5]), [(0, 1), (1, 2), (3, 4), (4, 5)])
    assert PlanScene(plan, PAGE).times[:, 1].tolist() == [1, 2, 2, 3]


def test_a_range_takes_in_whole_rotations(turning):
    scene = PlanScene(turning, PAGE, (5, 6))
    assert (scene.skipped, scene.start.tolist()) == (4, [1, 2, 3, 0])
    assert (scene.times[:, 1].tolist(), scene.rotations.tolist()) == ([1] * 4, [[0, 4]])
    with pytest.raises(pm.InputError, match="following"):
        PlanScene(turning, PAGE, following=False)


@pytest.mark.parametrize("tail", [TURN[:2], [*TURN[:2], (1, 3)]])
def test_a_broken_rotation_is_not_played(turning, tail):
    scene = PlanScene(pm.Plan(turning.instance, TURN + tail, rotation=True), PAGE)
    assert (scene.notice.heading, len(scene.movers)) == ("Invalid plan", 4)


def test_one_at_a_time_a_rotation_still_turns_as_one(show, turning):
    page = show(turning)
    assert "8 moves in 2 steps · 2 rotations" in page.text_content("#facts")
    page.keyboard.press("p")
    held = "(time) => (viewer.tracks.seek(time), [...viewer.tracks.at])"
    assert [page.evaluate(held, time) for time in (3, 4)] == [[0, 1, 2, 3], [1, 2, 3, 0]]


def test_an_instance_is_judged_under_the_rule_given(turning):
    assert PlanScene(turning.instance, PAGE).notice.heading == "Unsolvable"
    assert PlanScene(turning.instance, PAGE, rotation=True).notice is None


def test_spare_pebbles_of_an_unlabelled_plan_are_idle():
    plan = pm.solve(pm.Instance(SQUARE, [0, 1], [2, pm.ANYWHERE]), unlabelled=True)
    assert PlanScene(plan, PAGE).goals.of.tolist() == [-1, 2]


@pytest.mark.parametrize(
    ("board", "goal", "pinned"),
    [
        (pm.Board([(0, 1), (1, 2)]), [pm.AnyOf([2]), pm.ANYWHERE], []),
        (pm.Board([(0, 1), (1, 2)]), [2, pm.ANYWHERE], [1]),
        (pm.Board([(0, 1)], one_way=[(2, 1)]), [0, 2], []),
        (pm.Board([(0, 1), (1, 2), (2, 3)], exclusive=[[2, 3]]), [2, 3], []),
        (pm.Board([(0, 1), (1, 2), (2, 3)], exclusive=[[1, 2]]), [3, 0], []),
    ],
)
def test_each_obstacle_is_shown(show, board, goal, pinned):
    instance = pm.Instance(board, [0, 1], goal, pinned=pinned)
    notice = PlanScene(instance, PAGE).notice
    assert min(notice.pebbles + notice.vertices) >= 0
    assert pm.decide(instance).reason[1:] in show(instance).text_content("#notice")
