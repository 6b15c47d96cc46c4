import json
import shutil
from pathlib import Path

import pytest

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
