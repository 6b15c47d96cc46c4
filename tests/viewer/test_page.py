"""The page, driven in a browser. Where pebbles are is read off the canvas wherever possible."""

import networkx as nx
import numpy as np
import pytest

import naive
import pebblemotion as pm
from pebblemotion.engine.decide import decide
from pebblemotion.families import generate
from pebblemotion.viewer import save_svg

HOSTILE = "</script><b>x"
SIDING = [(0, 1), (1, 2), (2, 3), (1, 4)]


@pytest.fixture(scope="module")
def plan():
    return pm.solve(generate("comb", 4, length=2, pebbles=8, seed=2), "bounded")


def read(page, script, argument=None):
    """Evaluate once the next frame has been drawn."""
    page.evaluate("() => new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)))")
    return page.evaluate(script, argument)


def text(page, element):
    return read(page, "(id) => document.getElementById(id).textContent", element)


def wait_for_clock(page, reading):
    text(page, "clock")
    page.locator("#clock").get_by_text(reading, exact=True).wait_for()


def positions(page):
    return read(page, "() => [...viewer.tracks.at]")


def colour_at(page, canvas, vertex):
    """The pixel a little above a vertex's centre, clear of any label."""
    script = """([id, vertex]) => {
        const { board, camera } = viewer;
        const [left, top] = [board.left(vertex), board.top(vertex) - 0.3 * camera.scale];
        const copy = new OffscreenCanvas(1, 1).getContext("2d");
        copy.drawImage(document.getElementById(id), -Math.round(left), -Math.round(top));
        return [...copy.getImageData(0, 0, 1, 1).data];
    }"""
    return bytes(read(page, script, [canvas, int(vertex)])).hex()


def on_screen(page, vertex):
    left, top = read(page, "(v) => [viewer.board.left(v), viewer.board.top(v)]", int(vertex))
    return left, top + page.locator("#stage").bounding_box()["y"]


def after(plan, count):
    instance = plan.instance
    graph = nx.Graph(instance.board.graph.edges().tolist())
    return naive.replay(graph, instance.start_indices.tolist(), plan.moves[:count].tolist())


@pytest.mark.parametrize("family", ["comb", "tree", "theta"])
def test_the_end_of_the_timeline_shows_every_pebble_on_its_goal(show, family):
    instance = generate(family, 9, pebbles=3, seed=1)
    page = show(pm.solve(instance))
    painted = [colour_at(page, "pebbles", vertex) for vertex in instance.start_indices]
    assert len(set(painted)) == 3
    assert [colour_at(page, "pebbles", vertex) for vertex in instance.goal_indices] != painted
    page.locator("#seek").fill(page.locator("#seek").get_attribute("max"))
    assert [colour_at(page, "pebbles", vertex) for vertex in instance.goal_indices] == painted
    assert text(page, "home") == "3 of 3 on their goals"


def test_playing_pauses_and_runs_to_the_end(show, plan):
    page, makespan = show(plan), plan.schedule().makespan
    page.get_by_label("Play", exact=True).click()
    page.locator("#clock").filter(has_not_text="Step 0 ").wait_for()
    page.get_by_label("Pause").click()
    assert read(page, "() => viewer.timeline.target") < makespan
    page.locator("#speed").fill("20")
    page.get_by_label("Play", exact=True).click()
    wait_for_clock(page, f"Step {makespan} of {makespan}")
    assert positions(page) == plan.instance.goal_indices.tolist()
    assert page.locator("#play").get_attribute("aria-label") == "Play"


@pytest.mark.parametrize("following", [True, False])
def test_seeking_matches_the_schedule_and_the_plan(show, plan, following):
    page, schedule = show(plan, following=following), plan.schedule(following)
    find = plan.instance.board.vertices.find
    for step in (schedule.makespan // 2, 1, schedule.makespan - 1):
        page.locator("#seek").fill(str(step))
        assert positions(page) == list(map(find, schedule.positions(step).values()))
    page.get_by_text("One at a time").click()
    for count in (len(plan) // 2, 1, len(plan) - 1):
        page.locator("#seek").fill(str(count))
        assert positions(page) == after(plan, count)


def test_the_keyboard_steps_both_ways(show, plan):
    page = show(plan)
    for key in ("p", "End", "ArrowLeft", "ArrowLeft", "ArrowLeft", "ArrowRight"):
        page.keyboard.press(key)
    wait_for_clock(page, f"Move {len(plan) - 2} of {len(plan)}")
    assert positions(page) == after(plan, len(plan) - 2)
    slower = text(page, "rate")
    page.keyboard.press("ArrowUp")
    assert int(text(page, "rate").split()[0]) > int(slower.split()[0])
    page.keyboard.press("Home")
    assert positions(page) == after(plan, 0)
    page.keyboard.press("?")
    assert page.locator("#keys").is_visible()


def test_a_click_follows_a_pebble_after_zooming_and_panning(show, plan):
    page, vertex = show(plan), plan.instance.start_indices[5]
    before, scale = on_screen(page, vertex), read(page, "() => viewer.camera.scale")
    page.mouse.move(*before)
    page.mouse.wheel(0, -200)
    page.mouse.down()
    page.mouse.move(before[0] + 30, before[1], steps=3)
    page.mouse.up()
    assert read(page, "() => viewer.camera.scale") > scale
    assert on_screen(page, vertex) == pytest.approx((before[0] + 30, before[1]), abs=2)
    assert page.locator("#card").is_hidden(), "a drag is no click"
    page.mouse.click(*on_screen(page, vertex))
    assert text(page, "chosen") == "5"
    assert text(page, "journey") == f"0 of {sum(move.pebble == 5 for move in plan)} moves made"
    page.keyboard.press("0")
    assert on_screen(page, vertex) == pytest.approx(before)


def test_each_switch_changes_the_picture_and_back(show, plan):
    page = show(plan)
    picture = "() => [...document.querySelectorAll('canvas')].map((c) => c.toDataURL()).join()"
    plain = read(page, picture)
    for key in "glit":
        page.keyboard.press(key)
        assert read(page, picture) != plain, key
        page.keyboard.press(key)
        assert read(page, picture) == plain, key
    page.emulate_media(color_scheme="dark")
    page.wait_for_selector("html[data-theme=dark]")


def test_names_stay_text(show):
    edges = [("<!--", "{{script}}"), ("{{script}}", "<img src=x>"), ("{{script}}", "é\u2028\ud800")]
    instance = pm.Instance(edges, {HOSTILE: "<!--"}, {HOSTILE: "<img src=x>"})
    page = show(pm.solve(instance), title="</title><b>{{data}}")
    page.mouse.click(*on_screen(page, 0))
    assert text(page, "chosen") == HOSTILE
    assert text(page, "route") == "On <!--; its goal is <img src=x>"
    page.mouse.move(*on_screen(page, 3))
    assert text(page, "tip") == "é\\u2028\\ud800"
    assert page.title() == page.locator("h1").text_content() == "</title><b>{{data}}"
    assert page.locator("b, img").count() == 0


def test_an_unsolvable_instance_shows_its_reason_on_the_board(show):
    graph = nx.Graph([*nx.path_graph(6).edges, (1, 6), (10, 11)])
    instance = pm.Instance(
        graph, {HOSTILE: 5, "b": 4, "c": 3, "d": 2}, {HOSTILE: 4, "b": 5, "c": 3, "d": 2}
    )
    verdict, page = decide(instance), show(instance)
    assert verdict.reason[1:] in page.get_by_role("alert").text_content()
    assert page.locator("#transport").is_hidden()
    page.keyboard.press("g")
    find = instance.board.vertices.find
    assert colour_at(page, "board", find(verdict.vertices[0])) != "00000000"
    assert colour_at(page, "board", find(10)) == "00000000"


def test_an_invalid_plan_plays_up_to_its_bad_move(show):
    instance = pm.Instance(SIDING, [0, 3], [3, 0])
    page = show(pm.Plan(instance, [(0, 1), (1, 2), (2, 3), (3, 2)]))
    assert "Move 2: pebble 0 cannot go from 2 to 3" in page.get_by_role("alert").text_content()
    page.keyboard.press("End")
    assert positions(page) == [2, 3]


def test_a_range_starts_where_the_moves_before_it_end(show, plan):
    page = show(plan, moves=(10, 25))
    assert positions(page) == after(plan, 10)
    page.keyboard.press("p")
    page.keyboard.press("End")
    assert text(page, "clock") == f"Move 25 of {len(plan)}"
    assert positions(page) == after(plan, 25)


def test_an_unlabelled_plan_ends_on_the_goals(show):
    instance = pm.Instance(SIDING, [0, 2], [2, 1])
    page = show(pm.Plan(instance, [(0, 1)], unlabelled=True))
    page.keyboard.press("End")
    assert text(page, "home") == "2 of 2 on their goals"
    assert page.locator("#notice").is_hidden()


@pytest.mark.parametrize("board", [[], nx.empty_graph(3), pm.Board.from_grid([[0, 0]])])
def test_an_empty_plan_can_be_played(show, board):
    page = show(pm.Plan(pm.Instance(board, [], []), []))
    for key in (" ", "p", "End", "]", "[", "+"):
        page.keyboard.press(key)
    assert text(page, "clock") == "Move 0 of 0"


def test_a_million_moves_survive_packing(show):
    """A thousand pebbles in a column each cross a thousand cells."""
    board = pm.Board.from_grid(np.ones((1000, 1001), bool))
    instance = pm.Instance(board, [(0, y) for y in range(1000)], [(1000, y) for y in range(1000)])
    sources = (np.arange(1000)[:, None] + instance.start_indices).ravel()
    page = show(pm.Plan(instance, np.column_stack([sources, sources + 1])))
    page.keyboard.press("p")
    page.locator("#seek").fill("700400")
    assert positions(page) == (instance.start_indices + 700 + (np.arange(1000) < 400)).tolist()


def test_the_notebook_frame_plays_on_its_own(tab, plan):
    tab.set_content(plan._repr_html_() * 2)
    first, second = tab.frame_locator("iframe >> nth=0"), tab.frame_locator("iframe >> nth=1")
    first.get_by_label("To the end").click()
    first.get_by_text("8 of 8 on their goals").wait_for()
    second.get_by_text("Step 0 of").wait_for()


@pytest.mark.parametrize("family", ["comb", "tree"])
def test_the_svg_carries_each_pebble_from_its_start_to_its_goal(tab, tmp_path, family):
    drawn = generate(family, 9, pebbles=3, seed=1)
    named = (
        dict(zip([HOSTILE, "&", "\0"], each.values(), strict=True))
        for each in (drawn.start, drawn.goal)
    )
    save_svg(pm.solve(pm.Instance(drawn.board, *named)), tmp_path / "plan.svg")
    tab.goto((tmp_path / "plan.svg").as_uri())
    centres = """(selector) => [...document.querySelectorAll(selector)].flatMap((each) => {
        const box = each.getBoundingClientRect();
        return [box.x + box.width / 2, box.y + box.height / 2];
    })"""
    seek = """(share) => {
        const svg = document.documentElement;
        svg.pauseAnimations();
        svg.setCurrentTime(share * document.querySelector("animateTransform").getSimpleDuration());
    }"""
    goals = pytest.approx(tab.evaluate(centres, "g > rect"), abs=1)
    tab.evaluate(seek, 0)
    assert read(tab, centres, "circle") != goals
    tab.evaluate(seek, 0.999)
    assert read(tab, centres, "circle") == goals
    assert tab.locator("g > title").all_text_contents() == [HOSTILE, "&", "\\x00"]


@pytest.mark.parametrize(
    ("length", "clock"), [("steps", "Step 7 of 13"), ("seconds", "Second 7 of 13")]
)
def test_a_shift_plays_at_its_own_times(show, tmp_path, length, clock):
    board, path = pm.Board(nx.path_graph(4)), tmp_path / "shift.jsonl"
    tasks = [[pm.Stop(2, 4)], pm.TaskRequest([0], release_time=11)]
    pm.simulate(board, [0], tasks, output=path, **{length: 99})
    page = show(record := pm.load_shift(path, board))
    place = "(t) => (viewer.tracks.seek(t), viewer.tracks.x[0] === viewer.scene.x[2])"
    assert [read(page, place, time) for time in (1.5, 2, 11, 11.5)] == [False, True, True, False]
    read(page, "() => viewer.timeline.seek(7)")
    assert (text(page, "clock"), text(page, "home")) == (clock, "1 of 2 tasks done")
    page = show(record, moves=(2, 4))
    assert read(page, "() => viewer.tracks.at[0]") == 2
    assert text(page, "clock").endswith("11 of 13")
    save_svg(record, tmp_path / "shift.svg")
    assert "animateTransform" in (tmp_path / "shift.svg").read_text("utf-8")
