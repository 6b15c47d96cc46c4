"""Submissions to the MAPF Tracker, replayed from its definitions."""

import random

import pytest

import pebblemotion as pm
from submissions import replayed, rows_of

NAME = "tee-random-7"
GRID = pm.Board.from_grid([[1, 1, 1], [0, 1, 0]])
TEE = pm.Instance(GRID, [(0, 0), (2, 0)], [(2, 0), (0, 0)])


@pytest.fixture
def submit(tmp_path):
    def row_for(plan, **options):
        pm.save_plan(plan, tmp_path / "a.csv", "tracker", **{"scenario": NAME} | options)
        (row,) = rows_of(tmp_path / "a.csv")
        return row

    return row_for


@pytest.fixture
def scenario(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pm.save_instance(TEE, "tee.scen")
    (tmp_path / f"{NAME}.scen").write_bytes((tmp_path / "tee.scen").read_bytes())
    return f"{NAME}.scen"


def test_a_row_has_runs_and_counts_one_wait_for_an_agent_that_stays(submit):
    paths = [[(0, 0), (0, 0), (0, 0), (1, 0), (2, 0), (2, 1), (2, 1), (1, 1), (1, 0)], [(0, 1)]]
    instance = pm.Instance(pm.Board.from_grid([[1] * 3] * 2), [(0, 0), (0, 1)], [(1, 0), (0, 1)])
    row = submit(pm.TimedPlan.from_paths(instance, paths), scenario="s/=a-8-8-even-12.scen")
    assert row == {
        **{"map_name": "'=a-8-8", "scen_type": "even", "type_id": "12", "agents": "2"},
        **{"lower_cost": "1", "solution_cost": "9", "flip_up_down": "FALSE"},
        "solution_plan": "2w2rdwlu\nw",
    }


@pytest.mark.parametrize("seed", range(12))
def test_a_plan_replays_and_comes_back(seed, submit, tmp_path):
    rng, board = random.Random(seed), pm.Board.from_grid([[1] * 4] * 3)
    count, rotation = rng.randint(1, 9), seed % 2 == 1
    instance = pm.Instance(board, *(rng.sample(list(board.vertices), count) for _ in range(2)))
    plan = pm.solve(instance, objective="sum-of-costs", rotation=rotation, effort=0)
    following = seed % 4 > 0
    row = submit(plan, following=following)
    assert int(row["lower_cost"]) <= replayed(row, instance) == int(row["solution_cost"])
    back = pm.load_timed_plan(tmp_path / "a.csv", instance)
    pm.verify(instance, back, following=following)
    assert back.sum_of_costs == plan.schedule(following).sum_of_costs


@pytest.mark.parametrize(
    ("options", "is_used"),
    [
        ({"objective": "sum-of-costs", "rotation": True}, True),
        ({"objective": "sum-of-costs"}, False),
        ({"objective": "sum-of-costs", "following": False}, False),
        ({"objective": "moves", "rotation": True}, False),
    ],
)
def test_only_a_bound_under_the_trackers_rules_is_used(options, is_used, submit):
    plan = pm.solve(TEE, "optimal", **options)
    assert plan.bound > 4
    assert submit(plan)["lower_cost"] == str(plan.bound if is_used else 4)


@pytest.mark.parametrize(
    ("plan", "options", "words"),
    [
        (pm.Plan(pm.Instance([(0, 1)], [0], [0]), []), {}, "grid map"),
        (pm.Plan(pm.Instance(GRID, [], []), []), {}, "without agents"),
        (pm.Plan(pm.Instance(GRID, [(0, 0)], [pm.ANYWHERE]), []), {}, "idle"),
        (pm.Plan(pm.Instance(GRID, [(0, 0)], [(0, 0)], pinned=[0]), []), {}, "pinned"),
        (pm.Plan(TEE, [], unlabelled=True), {}, "unlabelled"),
        (pm.Plan(TEE, []), {}, "goal"),
        (pm.Plan(TEE, []), {"scenario": None}, "scenario="),
        (pm.Plan(TEE, []), {"scenario": "empty-8-8"}, "not 'empty-8-8'"),
        (pm.Plan(TEE, []), {"scenario": 7}, "not 7"),
    ],
)
def test_what_the_format_cannot_hold_is_refused(plan, options, words, submit, tmp_path):
    with pytest.raises((pm.InputError, pm.InvalidPlan), match=words):
        submit(plan, **options)
    assert not any(tmp_path.iterdir())


def test_solve_and_convert_name_the_scenario(cli, scenario, tmp_path):
    saving = ("-o", "a.csv", "--format", "tracker")
    cli("solve", scenario, "-o", "a.paths")
    for command, name in [
        (("solve", scenario), ["tee", "random", "7"]),
        (("solve", "tee.scen", "--scenario", "t-even-1"), ["t", "even", "1"]),
        (("convert", "a.paths", "--board", scenario), ["tee", "random", "7"]),
        (("convert", "a.paths", "--map", "tee.map", "--scenario", "t-even-2"), ["t", "even", "2"]),
    ]:
        assert cli(*command, *saving)[0] == 0
        (row,) = rows_of(tmp_path / "a.csv")
        assert [*row.values()][:3] == name
        assert replayed(row, TEE) == int(row["solution_cost"])
        assert cli("verify", scenario, "a.csv", "--format", "tracker")[0] == 0


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("solve tee.scen --format tracker", "--scenario"),
        ("solve other-even-1.scen --format tracker", "its map's name"),
        ("solve tee.scen --format tracker --scenario tee", "not 'tee'"),
        (f"solve {NAME}.scen --format tracker --unlabelled", "--unlabelled"),
        (f"solve {NAME}.scen --format tracker --speed 1", "vehicles"),
        (f"solve tee.scen --scenario {NAME}", "needs --format tracker"),
        (f"convert tee.scen --scenario {NAME}", "is for a plan"),
    ],
)
def test_commands_refuse_to_guess(arguments, words, cli, scenario, tmp_path):
    (tmp_path / "other-even-1.scen").write_bytes((tmp_path / scenario).read_bytes())
    status, _, complaint = cli(*arguments.split(), "-o", "a.csv")
    assert (status, words in complaint, (tmp_path / "a.csv").exists()) == (2, True, False)
