import json
import shutil
from pathlib import Path

import pytest

import pebblemotion as pm

EXAMPLES = Path(__file__).parents[2] / "examples"
WAREHOUSE, SIDING = EXAMPLES / "warehouse.scen", EXAMPLES / "siding.json"


def test_the_compiled_path_runs(cli):
    assert "(compiled)" in cli("--version")[1]


@pytest.mark.parametrize("name", ["plan.npz", "plan.json"])
def test_solve_then_verify(cli, tmp_path, name):
    status, out, err = cli("solve", WAREHOUSE, "--agents", 30, "-o", tmp_path / name, "--json")
    summary = json.loads(out)
    assert (status, err, summary["status"], summary["pebbles"]) == (0, "", "solved", 30)
    assert summary["moves"] >= summary["lower_bound"] > 0
    status, out, _ = cli("verify", WAREHOUSE, tmp_path / name, "--agents", 30)
    assert status == 0
    assert f"{summary['moves']:,}   lower bound" in out


def test_an_invalid_plan_exits_1(cli, tmp_path):
    (tmp_path / "plan.json").write_text('{"version": 1, "moves": [["red", "west", "siding"]]}')
    status, out, _ = cli("verify", SIDING, tmp_path / "plan.json")
    assert status == 1
    assert "move 0" in out


def test_a_limit_exits_3_and_writes_nothing(cli, tmp_path):
    status, out, _ = cli("solve", WAREHOUSE, "--max-moves", 9, "--json", "-o", tmp_path / "p.npz")
    assert (status, json.loads(out)["status"], list(tmp_path.iterdir())) == (3, "limit", [])


def test_a_missing_map_exits_2(cli, tmp_path):
    status, out, err = cli("solve", shutil.copy(WAREHOUSE, tmp_path))
    assert (status, out) == (2, "")
    assert "warehouse.map" in err


def test_the_instance_is_never_overwritten(cli, tmp_path):
    path = Path(shutil.copy(SIDING, tmp_path))
    assert cli("solve", path, "-o", path)[0] == 2
    assert path.read_text() == SIDING.read_text()


def test_escape_codes_in_names_are_shown_not_sent(cli, tmp_path):
    path = tmp_path / "\x1b[2J.json"
    path.write_text(json.dumps({"edges": [[0, 1]], "start": {"\x1b[31m": 0}, "goal": {}}))
    status, _, err = cli("solve", path)
    assert status == 2
    assert "has no goal" in err
    assert "\x1b" not in err


@pytest.mark.parametrize("rule", [[], ["--no-following"]])
@pytest.mark.parametrize("name", ["plan.txt", "plan.paths", "plan.yaml", "plan.csv"])
def test_a_timed_plan_verifies_at_the_costs_that_solve_printed(cli, tmp_path, name, rule):
    common = [*rule, "--agents", 20, "--json"]
    solved = json.loads(
        cli("solve", WAREHOUSE, "--objective", "makespan", "-o", tmp_path / name, *common)[1]
    )
    verified = json.loads(cli("verify", WAREHOUSE, tmp_path / name, *common)[1])
    assert (verified["valid"], verified["needs_rotation"]) == (True, False)
    assert all(solved[cost] == verified[cost] for cost in ("moves", "makespan", "sum_of_costs"))


def test_verify_on_a_map_alone_says_which_rules_are_needed(cli, tmp_path):
    board, plan = tmp_path / "square.map", tmp_path / "plan.txt"
    board.write_text("height 2\nwidth 2\nmap\n..\n..\n")
    plan.write_text("0:(0,0),(1,0),(1,1),(0,1),\n1:(1,0),(1,1),(0,1),(0,0),\n")
    status, out, _ = cli("verify", board, plan)
    assert (status, "needs following and rotation" in out) == (0, True)
    for rule in ("--no-rotation", "--no-following"):
        status, out, _ = cli("verify", board, plan, rule, "--json")
        assert (status, json.loads(out)["step"], json.loads(out)["pebble"]) == (1, 1, 0)


def test_unsolvable_is_a_status_with_its_reason_and_unlabelled_lifts_it(cli, tmp_path):
    path, plan = tmp_path / "line.json", tmp_path / "plan.json"
    path.write_text(
        '{"edges": [[0, 1], [1, 2]], "start": {"a": 0, "b": 1}, "goal": {"a": 2, "b": 0}}'
    )
    status, out, _ = cli("solve", path, "--json")
    assert (status, json.loads(out)["status"]) == (1, "unsolvable")
    assert "'a'" in json.loads(out)["reason"]
    assert json.loads(cli("solve", path, "--unlabelled", "-o", plan, "--json")[1])["optimal"]
    assert (cli("verify", path, plan)[0], cli("verify", path, plan, "--unlabelled")[0]) == (1, 0)


def test_effort_a_solver_and_a_plan_to_start_from(cli, tmp_path):
    path, first = tmp_path / "grid.json", tmp_path / "first.txt"
    pm.save_instance(pm.generate("grid", 8, pebbles=32), path)

    def solved(*options):
        status, out, _ = cli("solve", path, "--objective", "sum-of-costs", "--json", *options)
        assert status == 0
        return json.loads(out)

    poor = solved("--solver", "bubble-swap", "--effort", 0, "-o", first)
    assert (poor["solvers"], poor["cost"]) == (["bubble-swap"], poor["sum_of_costs"])
    assert solved("--start-from", first, "--effort", 0)["cost"] == poor["cost"]
    better = solved("--start-from", first, "--solver", "lns", "--effort", 0.1)
    assert better["bound"] == better["sum_of_costs_lower_bound"] < better["cost"] < poor["cost"]
    status, _, err = cli("solve", path, "--solver", "theta-sort")
    assert (status, "does not apply: it needs one hole" in err) == (2, True)
    first.write_text("".join(first.read_text().splitlines(keepends=True)[:5]))
    assert cli("solve", path, "--start-from", first)[0] == 1


def test_the_solvers_are_listed_with_their_sources_and_needs(cli):
    listed = {each["name"]: each for each in json.loads(cli("solvers", "--json")[1])["solvers"]}
    assert "Theorem 7" in listed["roomy-sort"]["source"]
    assert "exactly one hole" in listed["ida-star"]["needs"]
    assert "one-way edges" in listed["push-chains"]["supports"]
    assert all(f"{name} ({each['role']})" in cli("solvers")[1] for name, each in listed.items())
