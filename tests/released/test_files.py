"""Every file that release f236ab7 saved opens whole."""

import csv
import shutil

import pytest

import pebblemotion as pm
from released.originals import BATCHES, FILES, ORIGINALS, PASSABLE, STEPS

PLANS = [(name, form) for name, original in ORIGINALS.items() for form in original.formats]


@pytest.mark.parametrize(
    ("file", "name"), [*((f"{name}.json", name) for name in ORIGINALS), ("scenario.scen", "grid")]
)
def test_an_instance_opens_whole(file, name):
    instance, original = pm.load(FILES / file), ORIGINALS[name]
    board = instance.board
    assert (list(board.vertices), list(instance.pebbles)) == (original.vertices, original.pebbles)
    assert set(map(frozenset, board.edges())) == set(map(frozenset, original.edges))
    assert (instance.start, instance.goal) == (original.start, original.goal)
    assert (None if board.positions is None else board.positions.tolist()) == original.positions
    assert board.grid.tolist() == PASSABLE if original.is_grid else board.grid is None


def test_a_map_opens_alone():
    assert pm.load_board(FILES / "scenario.map").grid.tolist() == PASSABLE


@pytest.mark.parametrize(("name", "form"), PLANS)
def test_a_plan_opens_whole(name, form):
    instance, path = pm.load(FILES / f"{name}.json"), FILES / f"{name}.plan.{form}"
    plan = pm.load_plan(path, instance, form if form == "precedence" else None)
    assert list(plan) == ORIGINALS[name].moves
    assert plan.schedule().times.tolist() == STEPS
    pm.verify(instance, plan)


@pytest.mark.parametrize(("name", "form"), [p for p in PLANS if p[1] not in ("json", "npz")])
def test_a_timed_plan_keeps_its_steps(name, form):
    instance = pm.load(FILES / f"{name}.json")
    timed = pm.load_timed_plan(FILES / f"{name}.plan.{form}", instance, form)
    pm.verify(instance, timed)
    assert (len(timed), timed.makespan, timed.sum_of_costs) == (6, 4, 4 + 3)
    assert (timed.needs_following, timed.needs_rotation) == (True, False)


def test_a_fingerprint_accepts_its_instance_from_any_source_and_refuses_another():
    for instance in (ORIGINALS["grid"].instance(), pm.load(FILES / "scenario.scen")):
        assert len(pm.load_plan(FILES / "grid.plan.npz", instance)) == 6
    with pytest.raises(pm.InputError, match="saved for another"):
        pm.load_plan(FILES / "grid.plan.npz", pm.load(FILES / "scenario.scen", agents=1))


@pytest.fixture
def results(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(FILES, tmp_path / "files"))
    return tmp_path / "files" / "results.csv"


def rows(path):
    return list(csv.DictReader(path.read_text("utf-8").splitlines()))


@pytest.mark.parametrize("line", BATCHES)
def test_a_finished_batch_repeats_no_row(cli, results, line):
    status, out, _ = cli(*line.split(), "-o", results)
    assert (status, "Added 0 rows" in out) == (0, True)
    assert results.read_bytes() == (FILES / "results.csv").read_bytes()


def test_a_batch_adds_only_the_missing_row_and_loses_no_cell(cli, results):
    before = rows(results)
    assert cli("batch", "text.json", "tuples.json", "--jobs", 1, "-o", results)[0] == 0
    *kept, added = rows(results)
    assert kept == [row | {"cost": "", "bound": ""} for row in before]
    assert (added["instance"], added["status"], added["moves"]) == ("tuples.json", "solved", "6")
    assert (added["cost"], added["bound"]) == ("6", "6")
