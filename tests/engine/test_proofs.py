"""Bounds in a default solve, plans within a factor, and proofs that are cut short."""

import json
import pickle
import signal
import subprocess
import sys

import networkx as nx
import pytest

import pebblemotion as pm
from naive_optima import random_case
from pebblemotion.batch.results import read_results
from pebblemotion.engine import needs
from pebblemotion.engine.catalogue import SOLVER_NAMED

FLOOR = pm.generate("grid", 12, pebbles=24, walls=0.15, seed=3)
CROWD = pm.generate("grid", 10, pebbles=60, seed=1)
TIGHT = pm.generate("grid", 5, pebbles=22, seed=1)


def twice(instance):
    """Two copies of it, on a board of two components."""
    edges = [((side, u), (side, v)) for side in "ab" for u, v in instance.board.edges()]
    start, goal = (
        {(side, pebble): (side, at) for side in "ab" for pebble, at in places.items()}
        for places in (instance.start, instance.goal)
    )
    return pm.Instance(edges, start, goal)


def test_a_default_solve_reports_more_than_the_distances():
    plan = pm.solve(CROWD, objective="sum-of-costs")
    assert plan.schedule().sum_of_costs_lower_bound < plan.bound < plan.cost
    assert plan.history[-1].solver == "cbs"


def test_a_default_solve_finds_the_least_makespan_of_a_small_crowd():
    plan = pm.solve(TIGHT, objective="makespan")
    assert plan.cost == plan.bound == plan.schedule().makespan
    assert {"sat", "sat-windows"} & set(plan.solvers)


@pytest.mark.parametrize(
    ("instance", "objective", "copies"), [(FLOOR, "sum-of-costs", 2), (TIGHT, "makespan", 1)]
)
def test_the_proofs_of_components_add_up(instance, objective, copies):
    alone, both = (
        pm.solve(each, "optimal", objective, effort=0) for each in (instance, twice(instance))
    )
    assert both.cost == both.bound == copies * alone.cost


@pytest.mark.parametrize("objective", ["moves", "distance", "makespan", "sum-of-costs"])
@pytest.mark.parametrize("factor", [1, 1.1, 1.5])
def test_a_plan_is_within_its_factor_of_a_true_bound(objective, factor):
    for seed in range(25):
        case = random_case(f"{seed} {objective} {factor}")
        if (best := case.optimum(objective)) is not None:
            options = case.options() | {"objective": objective, "effort": seed % 2}
            plan = pm.solve(case.instance(), suboptimality=factor, **options)
            assert plan.bound <= best <= plan.cost <= factor * plan.bound, seed


@pytest.mark.parametrize("instance", [CROWD, twice(CROWD)])
def test_the_work_goes_on_until_the_factor_is_met_and_no_longer(instance):
    usual = pm.solve(instance, objective="sum-of-costs")
    for factor in (0.98 * usual.cost / usual.bound, 1.1 * usual.cost / usual.bound):
        plan = pm.solve(instance, objective="sum-of-costs", suboptimality=factor)
        is_within = [each.cost <= factor * each.bound for each in plan.history]
        assert is_within == [False] * (len(is_within) - 1) + [True]


def test_a_search_for_the_fewest_moves_stops_at_the_factor():
    puzzle = pm.generate("puzzle", 4, seed=5)
    plan = pm.solve(puzzle, solver="ida-star", start_from=pm.solve(puzzle), suboptimality=1.3)
    assert plan.bound < plan.cost <= 1.3 * plan.bound


@pytest.mark.parametrize("factor", [0.05, 0, -1, float("nan"), float("inf"), "1.1"])
def test_a_factor_is_a_number_from_one(factor):
    with pytest.raises(pm.InputError, match=r"a factor from 1, such as 1\.05"):
        pm.solve(FLOOR, suboptimality=factor)


def test_the_bounded_method_takes_no_factor():
    with pytest.raises(pm.InputError, match="runs no prover"):
        pm.solve(FLOOR, "bounded", suboptimality=2)


@pytest.mark.parametrize("objective", ["makespan", "sum-of-costs"])
@pytest.mark.parametrize("options", [{}, {"idle": 20}, {"groups": 3}])
def test_the_bounded_method_runs_no_heuristic_under_a_timed_objective(objective, options):
    plan = pm.solve(pm.generate("grid", 8, pebbles=40, **options), "bounded", objective)
    assert plan.solvers
    assert all(SOLVER_NAMED[name].is_bounded for name in plan.solvers)


@pytest.mark.parametrize("instance", [CROWD, twice(CROWD)])
@pytest.mark.parametrize("aim", [{"method": "optimal"}, {"suboptimality": 1.01}])
def test_a_proof_that_runs_out_of_time_keeps_its_plan_and_bound(ticking, instance, aim):
    with pytest.raises(pm.LimitReached, match="time limit") as caught:
        pm.solve(instance, objective="sum-of-costs", effort=0, time_limit=3, **aim)
    error = pickle.loads(pickle.dumps(caught.value))
    pm.verify(instance, error.plan)
    schedule = error.plan.schedule()
    assert (
        schedule.sum_of_costs_lower_bound < error.bound < error.plan.cost == schedule.sum_of_costs
    )
    assert f"costs {error.plan.cost:,}, and no plan costs less than {error.bound:,}" in str(error)


def test_a_limit_before_any_plan_carries_none():
    with pytest.raises(pm.LimitReached) as caught:
        pm.solve(CROWD, "optimal", max_moves=5, time_limit=0.2)
    assert (caught.value.plan, caught.value.bound) == (None, None)


def test_the_command_prints_and_saves_an_unproven_plan(ticking, cli, tmp_path):
    pm.save_instance(CROWD, path := tmp_path / "crowd.json")
    command = ("solve", path, "--method", "optimal", "--objective", "sum-of-costs", "--effort", 0)
    command += ("--time-limit", 2, "-o", tmp_path / "plan.npz")
    status, out, err = cli(*command, "--json")
    fields = json.loads(out)
    assert (status, fields["status"]) == (3, "limit")
    assert "sum_of_costs" not in fields["optimal_for"]
    assert fields["reason"] in err
    saved = pm.load_plan(tmp_path / "plan.npz", CROWD).schedule()
    assert (
        fields["sum_of_costs_lower_bound"] < fields["bound"] < fields["cost"] == saved.sum_of_costs
    )
    status, out, _ = cli(*command)
    assert (status, "unproven" in out, "from search" in out) == (3, True, True)


def test_a_proof_shows_in_the_command_and_in_a_batch(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pm.save_instance(FLOOR, "floor.json")
    pm.save_instance(CROWD, "crowd.json")
    options = ("--objective", "sum-of-costs", "--suboptimality", 1)
    fields = json.loads(cli("solve", "floor.json", *options, "--json")[1])
    assert fields["sum_of_costs_lower_bound"] < fields["bound"] == fields["cost"]
    assert "sum_of_costs" in fields["optimal_for"]
    more = ("--time-limit", 1, "-o", "out.csv", "--plans", "plans", "-j", 1)
    assert cli("batch", "floor.json", "crowd.json", *options, *more)[0] == 0
    floor, crowd = read_results(tmp_path / "out.csv")
    assert (floor["status"], crowd["status"]) == ("solved", "limit")
    assert floor["cost"] == floor["bound"] == str(fields["cost"])
    saved = pm.load_plan("plans/crowd.json-all.npz", CROWD).schedule()
    assert int(crowd["bound"]) < int(crowd["cost"]) == saved.sum_of_costs


def test_without_a_sat_solver_the_others_go_on(monkeypatch):
    monkeypatch.setattr(needs, "_is_installed", lambda package: False)
    assert not {"sat", "sat-windows"} & set(pm.solve(TIGHT, objective="makespan").solvers)
    with pytest.raises(pm.InputError, match="it needs the package python-sat"):
        pm.solve(TIGHT, objective="makespan", solver="sat")


def test_the_sat_solver_is_imported_only_when_it_is_used():
    program = """if True:
        import sys, pebblemotion as pm
        pm.solve(pm.generate("grid", 6, pebbles=30))
        pm.solve(pm.generate("grid", 20, pebbles=200), objective="makespan")
        assert "pysat" not in sys.modules
        pm.solve(pm.generate("grid", 4, pebbles=13), objective="makespan", solver="sat")
        assert "pysat" in sys.modules
    """
    subprocess.run([sys.executable, "-c", program], check=True)


@pytest.mark.skipif(sys.platform == "win32", reason="a process cannot be sent Ctrl-C there")
def test_ctrl_c_ends_a_sat_search_each_time():
    program = """if True:
        import pebblemotion as pm
        puzzle = pm.generate("puzzle", 6)
        def tell(progress):
            if progress.seconds > 0.3 and not told:
                told.append(print(flush=True))
        for told in [], []:
            try:
                pm.solve(puzzle, objective="makespan", solver="sat", progress=tell)
            except KeyboardInterrupt:
                pass
    """
    with subprocess.Popen([sys.executable, "-c", program], stdout=subprocess.PIPE) as child:
        try:
            for _ in range(2):
                child.stdout.readline()
                child.send_signal(signal.SIGINT)
            assert child.wait(30) == 0
        finally:
            child.kill()


def test_a_long_corridor_is_still_proven_by_the_joint_search():
    """Neither conflict-based search nor SAT comes near this in a test's time."""
    tee = nx.path_graph(13)
    tee.add_edge(6, 13)
    plan = pm.solve(pm.Instance(tee, [0, 1, 2, 3, 4], [4, 3, 2, 1, 0]), "optimal", "sum-of-costs")
    assert (plan.cost, plan.history[-1].solver) == (plan.bound, "operator-decomposition")


def test_a_proof_that_no_prover_can_give_says_so():
    with pytest.raises(pm.LimitReached, match="no prover applies; the best plan found") as caught:
        pm.solve(CROWD, objective="sum-of-costs", solver="push-chains", suboptimality=1.01)
    assert caught.value.plan.solvers[0] == "push-chains"
