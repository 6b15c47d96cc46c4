import csv
import json
import shutil
import sys
from pathlib import Path

import pytest

import pebblemotion as pm
from cli.test_progress import Terminal
from pebblemotion.batch.study_plot import draw_study
from pebblemotion.formats.instances.contents import Contents
from pebblemotion.simulation.options import ShiftOptions
from pebblemotion.simulation.scenario import ShiftInputs

DEPOT, WITH_EXIT = "depot.lif.json", "depot_with_exit.lif.json"


@pytest.fixture(autouse=True)
def examples(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(Path(__file__).parents[2] / "examples", tmp_path / "own"))


def rows_of(name):
    with Path(name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def test_the_answers_the_table_and_the_record_agree(cli):
    inputs = [DEPOT, "--robots", "tugs.csv", "--tasks", "deliveries.csv"]
    status, out, _ = cli("simulate", *inputs, "--json", "-o", "a.jsonl", "--table", "a.csv")
    answers, rows = json.loads(out), rows_of("a.csv")
    assert (status, answers["done"], [row["status"] for row in rows]) == (0, 7, ["done"] * 7)
    assert answers["tasks_per_hour"] == pytest.approx(7 * 3600 / answers["duration"])
    assert answers["service"]["worst"] == pytest.approx(max(float(row["service"]) for row in rows))
    assert (rows[-1]["task"], rows[-1]["stops"], rows[-1]["robot"]) == ("recharge", "charger", "bo")
    assert answers == {"status": "done"} | pm.simulate(*inputs[::2]).as_dict()
    assert json.loads(cli("verify", DEPOT, "a.jsonl", "--json")[1])["done"] == 7
    assert cli("verify", WITH_EXIT, "a.jsonl")[1].endswith("no lane leads that way.\n")
    assert "the record of a shift" in cli("solve", "a.jsonl")[2]


def test_names_stay_text(cli):
    Path("tasks.csv").write_text("task,stops\n=1+1,P1\n\x1b[31m,dock")
    _, out, _ = cli("simulate", DEPOT, "--robots", 1, "--tasks", "tasks.csv", "--table", "-")
    assert [row[0] for row in csv.reader(out.splitlines())] == ["task", "'=1+1", "\\x1b[31m"]


def test_a_terminal_gets_a_bar(cli, monkeypatch):
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setattr("pebblemotion.cli.progress._PATIENCE_SECONDS", 0)
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    cli("simulate", DEPOT, "--robots", 1, "--steps", 5)
    assert "1 steps, 0 tasks done" in terminal.getvalue()


def test_a_study_runs_each_layout_count_and_seed(cli):
    options = ["--stations", "dock,parking", "--dwell", 2, "--steps", 150]
    study = ["--compare", WITH_EXIT, "--robots", "1,5,20", "--seeds", 2, "--seed", 4, "--jobs", 1]
    outputs = ["--json", "--table", "runs.csv", "--plot", "runs.svg"]
    status, out, err = cli("simulate", DEPOT, *options, *study, *outputs)
    runs = {(run["layout"], run["robots"], run["seed"]): run for run in json.loads(out)["runs"]}
    assert (status, "[12/12]" in err) == (0, True)
    assert [*runs] == [(a, b, c) for a in (DEPOT, WITH_EXIT) for b in (1, 5, 20) for c in (4, 5)]
    assert "room for 19" in runs[DEPOT, 20, 4]["reason"]
    assert runs[WITH_EXIT, 5, 5]["done"] > 1.3 * runs[DEPOT, 5, 5]["done"]
    alone = json.loads(
        cli("simulate", WITH_EXIT, *options, "--robots", 5, "--seed", 5, "--json")[1]
    )
    assert alone["service"] == runs[WITH_EXIT, 5, 5]["service"]
    assert [row["done"] for row in rows_of("runs.csv")] == [
        str(r.get("done", "")) for r in runs.values()
    ]
    line = draw_study([*runs.values()]).axes[0].lines[0]
    means = [sum(runs[DEPOT, n, seed]["done"] for seed in (4, 5)) / 300 for n in (1, 5)]
    assert ([*line.get_xdata()], [*line.get_ydata()]) == ([1, 5], pytest.approx(means))
    assert Path("runs.svg").read_text("utf-8").startswith("<?xml")


def test_compared_layouts_get_the_same_tasks_on_the_stops_they_share():
    layouts = [pm.Board([("a", "b"), ("b", "c")]), pm.Board([("d", "c"), ("c", "b"), ("b", "a")])]
    inputs = [ShiftInputs(Contents(each), 30, pm.Vehicle(), ShiftOptions()) for each in layouts]
    one, other = (each.scenario(1, 0, inputs).demand.listed for each in inputs)
    assert one == other
    assert {stop.at for task in one for stop in task.stops} == {"a", "b", "c"}


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--robots", "1,2", "-o", "a.jsonl"], "a study has no record"),
        (["--robots", "3:1"], "the range '3:1' of --robots is empty"),
        (["--robots", "tugs.csv", "--table", "tugs.csv"], "would replace an input"),
        (["--robots", "2", "-o", "a.csv"], "see --table"),
        (["--robots", "2", "-o", "a", "--table", "a"], "two outputs"),
        (["--robots", "2", "--stations", "dock,dokc"], "in --stations, a stop is 'dokc'"),
        (
            ["--robots", "2,3", "--tasks", "deliveries.csv"],
            "deliveries.csv: line 8: there is no robot 'bo'",
        ),
        (["--robots", "2", "--turning"], "need a grid"),
    ],
)
def test_bad_options_are_named(cli, options, words):
    status, _, err = cli("simulate", DEPOT, *options)
    assert (status, words in err) == (2, True), err


def test_analyze_points_here(cli):
    assert "about solvability. `pebblemotion simulate`" in cli("analyze", DEPOT)[1]
