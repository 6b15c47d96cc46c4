import json
import re
import sys

import pytest

from pebblemotion.batch.plot import draw
from pebblemotion.batch.results import appending, as_cells
from pebblemotion.batch.selection import listed_counts


def test_a_folder_gives_a_row_each_and_a_second_run_resumes(cli, folder, results):
    command = ("batch", "set", "set/siding.json", "-o", "out.csv", "--jobs", 2)
    status, out, err = cli(*command)
    assert (status, "2 solved, 1 unsolvable, 0 limit, 1 error" in out) == (0, True)
    assert "[4/4]" in err
    assert "1 .txt" in err
    bad, corridor, scenario, siding = results()
    assert (bad["status"], corridor["status"]) == ("error", "unsolvable")
    assert "set/bad.json: line 2: edge 1" in bad["reason"]
    alone = json.loads(cli("solve", "set/scen/open.scen", "--json")[1])
    for cost in ("moves", "makespan", "sum_of_costs", "lower_bound", "pebbles"):
        assert scenario[cost] == str(alone[cost])

    written = (folder / "out.csv").read_bytes()
    assert "Added 0 rows" in cli(*command)[1]
    assert (folder / "out.csv").read_bytes() == written

    (folder / "out.csv").write_bytes(written + b'set/bad.json,,solved,4,"half a ro')
    (folder / "set/bad.json").write_bytes((folder / "set/siding.json").read_bytes())
    assert "Added 1 rows" in cli(*command)[1]
    mended, *others = results()
    assert (mended["status"], others) == ("solved", [corridor, scenario, siding])


def test_counts_options_and_the_plot(cli, folder, results):
    command = ("batch", "set/scen/open.scen", "set/open.map", "-o", "out.csv", "-j", 1)
    assert cli(*command, "--agents", "1:5:2", "--plot", "plot.svg")[0] == 0
    assert [(row["agents"], row["status"]) for row in results()] == [
        *[("1", "solved"), ("3", "solved"), ("5", "solved")],
        *[("1", "solved"), ("3", "solved"), ("5", "error")],
    ]
    assert b"<svg" in (folder / "plot.svg").read_bytes()
    assert "keeps 6 rows" in cli(*command, "--agents", 3, "--max-moves", 1)[2]
    assert [row["options"] for row in results() if row["status"] == "limit"] == ["max_moves=1"] * 2


def test_the_objective_and_following_reach_the_solver(cli, results):
    arguments = ("set/scen/open.scen", "--objective", "makespan", "--no-following", "--seed", 3)
    cli("batch", *arguments, "-o", "out.csv")
    (row,), alone = results(), json.loads(cli("solve", *arguments, "--json")[1])
    assert (row["objective"], row["seed"], row["options"]) == ("makespan", "3", "following=False")
    assert all(row[cost] == str(alone[cost]) for cost in ("moves", "makespan", "sum_of_costs"))


def test_batch_has_every_option_of_solve_but_those_for_one_plan(cli):
    of_solve, of_batch = (
        set(re.findall(r"--[a-z-]+", cli(name, "--help")[1])) for name in ("solve", "batch")
    )
    assert of_solve - of_batch == {"--scenario", "--json"}


def test_a_missing_file_is_a_row_and_its_name_no_formula(cli, results):
    assert cli("batch", "=1+1\x1b[2J.json", "-o", "out.csv")[0] == 0
    assert "Added 0 rows" in cli("batch", "=1+1\x1b[2J.json", "-o", "out.csv")[1]
    (row,) = results()
    assert (row["instance"], row["status"]) == (r"'=1+1\x1b[2J.json", "error")
    assert row["reason"].startswith("'=")


def test_a_row_of_a_lost_worker_is_tried_again(cli, folder, results):
    cli("batch", "set/siding.json", "-o", "out.csv")
    with appending(folder / "out.csv", [results()[0] | {"status": "error", "digest": ""}]):
        assert "another batch" in cli("batch", "set/siding.json", "-o", "out.csv")[2]
    cli("batch", "set/siding.json", "-o", "out.csv")
    assert [row["status"] for row in results()] == ["solved"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("set -o set/README.txt", "not a batch's results"),
        ("set/bad.json -o set/bad.json", "cannot also be"),
        ("set -o out.csv --method fastest", "unknown method"),
        ("set -o out.csv --objective speed", "unknown objective"),
        ("set -o out.csv --time-limit 0", "time limit"),
        ("set -o out.csv --encoding klingon", "unknown encoding"),
        ("set -o out.csv --board none.gml", "none.gml"),
        ("set -o out.csv --agents 9:1", "is empty"),
        ("set -o out.csv --agents many", "not 'many'"),
        ("set -o out.csv --plot a.doc", ".png"),
        ("set -o out.csv --plot a.png", ".[plot]"),
        ("set -o out.csv --scheduler tcp://127.0.0.1:0", ".[dask]"),
    ],
)
def test_a_refusal_comes_before_any_work(cli, folder, monkeypatch, arguments, message):
    for extra in ("matplotlib", "distributed"):
        monkeypatch.setitem(sys.modules, extra, None)
    before = {path: path.read_bytes() for path in folder.rglob("*.*")}
    status, _, err = cli("batch", *arguments.split())
    assert (status, message in err) == (2, True)
    assert {path: path.read_bytes() for path in folder.rglob("*.*")} == before


def test_agent_counts():
    assert listed_counts("7, 10:30:10,2..3,20", "--agents") == [7, 10, 20, 30, 2, 3]


def test_the_plot_shows_the_share_solved_and_their_mean_cost():
    rows = [
        {"pebbles": 10, "status": "solved", "moves": 30, "lower_bound": 20},
        {"pebbles": 10, "status": "solved", "moves": 50, "lower_bound": 30},
        {"pebbles": 20, "status": "solved", "moves": 90, "lower_bound": 60},
        {"pebbles": 20, "status": "limit"},
        {"status": "error"},
    ]
    figure = draw([as_cells(row | {"board": "_$a$.map"}) for row in rows], "moves")
    assert [line.get_xydata().tolist() for axes in figure.axes for line in axes.lines] == [
        [[10, 100], [20, 50]],
        [[10, 40], [20, 90]],
        [[10, 25], [20, 60]],
    ]
    assert [text.get_text() for text in figure.legends[0].get_texts()] == ["_$a$.map"]


def test_counts_saved_again_as_decimals_are_not_repeated(cli, folder, results):
    command = ("batch", "set/scen/open.scen", "--agents", "1,2", "-o", "out.csv", "-j", 1)
    cli(*command)
    path = folder / "out.csv"
    path.write_text(re.sub(r",(\d+)(?=,)", r",\1.0", path.read_text()))
    assert "Added 0 rows" in cli(*command)[1]
    assert [row["agents"] for row in results()] == ["1", "2"]


def test_lengths_get_their_columns_when_asked_for_and_earlier_rows_stay(cli, folder, results):
    (folder / "lane.edges").write_text("a b 3\nb c 5\n")
    (folder / "job.csv").write_text("pebble,start,goal\np,a,c\n")
    command = ("batch", "job.csv", "--board", "lane.edges", "-o", "out.csv", "-j", 1)
    cli(*command)
    assert "distance" not in (folder / "out.csv").read_text()
    cli(*command, "--objective", "distance", "--speed", 2)
    assert "Added 0 rows" in cli(*command)[1]
    plain, measured = results()
    assert (plain["moves"], plain["distance"]) == ("2", "")
    assert (float(measured["distance"]), float(measured["duration"])) == (8, 4)


def test_a_batch_starts_from_a_folder_of_plans(cli, folder, results):
    (folder / "plans").mkdir()
    cli("solve", "set/scen/open.scen", "--solver", "bubble-swap", "-o", "plans/open.npz")
    command = ("batch", "set/scen", "set/siding.json", "--start-from", "plans", "-o", "out.csv")
    assert cli(*command, "--effort", 0, "-j", 1)[0] == 0
    given, missing = results()
    assert (missing["status"], "no plan named siding" in missing["reason"]) == ("error", True)
    assert given["options"] == "effort=0.0 start_from=plans"
    cli(*command, "--solver", "reinsertion", "-j", 1)
    better = results()[1]
    assert int(given["cost"]) > int(better["cost"]) >= int(better["bound"]) == 20
    assert cli("batch", "set", "--solver", "best", "-o", "out.csv")[0] == 2
