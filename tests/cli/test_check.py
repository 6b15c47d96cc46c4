import json

import pytest


@pytest.fixture
def passing(tmp_path):
    path = tmp_path / "passing.json"
    ends = {"start": {"red": "a", "blue": "c"}, "goal": {"red": "c", "blue": "a"}}
    path.write_text(json.dumps({"edges": [["a", "b"], ["b", "c"]]} | ends))
    return path


def test_a_no_names_the_pebbles_and_exits_with_1(cli, passing):
    status, out, _ = cli("check", passing)
    assert status == 1
    assert out.startswith("The instance is unsolvable: pebbles 'red' and 'blue'")


def test_json_has_the_fields(cli, passing):
    status, out, _ = cli("check", passing, "--json")
    fields = json.loads(out)
    assert (status, fields["solvable"], fields["vertices"]) == (1, False, ["a", "b", "c"])
    assert "corridor" in fields["reason"]


def test_unlabelled_makes_it_a_yes(cli, passing):
    assert cli("check", passing, "--unlabelled") == (0, "The instance is solvable.\n", "")
