import json

import pytest

import pebblemotion as pm
from pebblemotion.families import FAMILIES, generate
from pebblemotion.solvability.undecided import Undecided


@pytest.fixture
def comb(cli, tmp_path):
    path = tmp_path / "comb.json"
    assert cli("generate", "comb", 4, "--length", 3, "--seed", 5, "-o", path)[0] == 0
    return path


def test_generate_writes_what_the_library_makes(comb):
    assert pm.load(comb).fingerprint == generate("comb", 4, length=3, seed=5).fingerprint


def test_generate_lists_its_families_and_names_a_wrong_option(cli, tmp_path):
    assert all(f"\n  {family} " in cli("generate", "--help")[1] for family in FAMILIES)
    status, _, err = cli("generate", "tee", 4, "--loops", 2, "-o", tmp_path / "tee.json")
    assert status == 2
    assert "no option 'loops'" in err


def test_analyze_reports_as_text_and_as_json(cli, comb):
    status, out, _ = cli("analyze", comb, "--json")
    fields = json.loads(out)
    assert (status, fields["longest_isthmus"], fields["capacity"]) == (0, 5, 13)
    assert fields["solvable"]
    assert "Remove 3 pebbles" in cli("analyze", comb, "--pebbles", 16)[1]
    assert cli("analyze", comb, "--pebbles", 20)[0] == 2


def test_a_bare_map_is_analyzed_and_viewed(cli, tmp_path):
    board = tmp_path / "tee.map"
    board.write_text("type octile\nheight 2\nwidth 5\nmap\n.....\n@@.@@\n")
    fields = json.loads(cli("analyze", board, "--pebbles", 2, "--json")[1])
    assert (fields["holes"], fields["capacity"], fields["lower_bound"]) == (4, 3, None)
    assert cli("view", board, "-o", tmp_path / "tee.html")[0] == 0
    assert '"hasPlan":false' in (tmp_path / "tee.html").read_text()


def test_view_solves_or_takes_a_plan(cli, comb, tmp_path):
    solved, given, plan = (tmp_path / name for name in ("a.html", "b.html", "plan.npz"))
    cli("solve", comb, "-o", plan)
    assert cli("view", comb, "-o", solved) == (0, f"Saved {solved}.\n", "")
    assert cli("view", comb, plan, "-o", given)[0] == 0
    assert solved.read_text() == given.read_text()
    assert cli("view", comb, plan, "--moves", "5:9", "-o", tmp_path / "c.svg")[0] == 0
    assert 1 <= (tmp_path / "c.svg").read_text().count("<animateTransform") <= 4


def test_view_draws_an_unsolvable_instance(cli, tmp_path):
    stuck, page = tmp_path / "stuck.json", tmp_path / "stuck.html"
    cli("generate", "puzzle", 3, "--unsolvable", "-o", stuck)
    status, out, _ = cli("view", stuck, "-o", page)
    assert (status, "unsolvable" in out) == (0, True)
    assert '"heading":"Unsolvable"' in page.read_text()


def test_view_draws_an_invalid_plan_and_says_so(cli, comb, tmp_path):
    plan, page = tmp_path / "plan.json", tmp_path / "page.html"
    plan.write_text('{"version": 1, "moves": []}')
    status, _, err = cli("view", comb, plan, "-o", page)
    assert (status, "invalid plan" in err) == (1, True)
    assert '"heading":"Invalid plan"' in page.read_text()


def test_view_refuses_bad_arguments_and_writes_nothing(cli, comb, tmp_path):
    before = comb.read_bytes()
    assert cli("view", comb, "-o", comb)[0] == 2
    assert cli("view", comb, "--moves", "all", "-o", tmp_path / "a.html")[0] == 2
    assert cli("view", comb, "-o", tmp_path / "nowhere" / "a.html")[0] == 2
    assert (comb.read_bytes(), list(tmp_path.iterdir())) == (before, [comb])


def test_view_takes_a_timed_plan_on_a_map_alone(cli, tmp_path):
    board, plan, picture = (tmp_path / name for name in ("lane.map", "plan.txt", "lane.svg"))
    board.write_text("type octile\nheight 1\nwidth 3\nmap\n...\n")
    plan.write_text("0:(0,0),(1,0),\n1:(1,0),(2,0),\n")
    assert cli("view", board, plan, "-o", picture)[0] == 0
    assert picture.read_text().count("<animateTransform") == 2


def test_view_plays_rotations_of_its_own_and_of_other_solvers(cli, tmp_path):
    full, page = tmp_path / "full.json", tmp_path / "page.html"
    assert cli("generate", "grid", 2, "--rotation", "--walk", 1, "-o", full)[0] == 0
    assert "unsolvable" in cli("view", full, "-o", page)[1]
    assert cli("view", full, "--rotation", "--objective", "makespan", "-o", page)[0] == 0
    assert '"hasPlan":true' in page.read_text("utf-8")

    (tmp_path / "square.map").write_text("type octile\nheight 2\nwidth 2\nmap\n..\n..\n")
    (tmp_path / "turn.txt").write_text("0:(0,0),(0,1),(1,1),(1,0),\n1:(0,1),(1,1),(1,0),(0,0),\n")
    picture = tmp_path / "turn.svg"
    assert cli("view", tmp_path / "square.map", tmp_path / "turn.txt", "-o", picture)[0] == 0
    assert picture.read_text("utf-8").count("<animateTransform") == 4


def test_an_undecided_instance_gets_its_page(cli, comb, tmp_path, monkeypatch):
    def undecided(*arguments, **options):
        raise Undecided("no test is known")

    monkeypatch.setattr("pebblemotion.cli.commands.view.solve", undecided)
    monkeypatch.setattr("pebblemotion.viewer.plan_scene.verdict_for_users", undecided)
    assert cli("view", comb, "-o", tmp_path / "page.svg")[0] == 3
    assert "Undecided: no test is known" in (tmp_path / "page.svg").read_text("utf-8")
